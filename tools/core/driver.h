/* What the parts of the driver share. */
#ifndef DRIVER_H
#define DRIVER_H

#include "world/model.h"

enum { NODES = 600 };

/* Made from integers alone, so that every system starts from the same bits. */
typedef struct {
  ts_graph graph; /* undirected, with hubs */
  ts_nodes seeds;
  ts_nodes targets;
  const double *worth;   /* for each node */
  const double *chances; /* for each arc; those into a node sum to under 1 */
} network;

typedef struct {
  const char *name;
  ts_model model;
} named_model;

/* Prints a line with a hash of every bit of `values`. */
void print_hash(const char *subject, const char *what, const double *values,
                size_t count);

/* answers.c */
void print_network_answers(ts_host *host, const network *net);
void print_model_answers(ts_host *host, const network *net,
                         const named_model *named);

/* search.c */
void print_search(ts_host *host, const network *net, const named_model *named);

#endif
