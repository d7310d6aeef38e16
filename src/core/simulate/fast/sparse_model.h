/* A model as the sparse kernel reads it. An outbreak goes in rounds, and in
 * each one every active node tries its arcs. Where time matters, a round is a
 * step. Where it does not, one try stands for a node's whole period. */
#ifndef TS_SPARSE_MODEL_H
#define TS_SPARSE_MODEL_H

#include "world/model.h"

/* How a try is decided. */
typedef enum {
  TS_BY_COIN, /* all have one chance */
  TS_BY_BYTE, /* each arc has its own: its top byte settles 255 tries of 256 */
  TS_BY_PERIOD, /* the chance follows from a period that the node draws */
  TS_BY_SLOT    /* the threshold model */
} ts_decision;

/* Beyond this many rounds for each node, tracing is the quicker way. */
enum { TS_MOST_ROUNDS = 255 };

enum { TS_SLOTS = 8 }; /* decided at once */

/* For each arc, and TS_SLOTS more: its head's number, scrambled, and the ends
 * of its slot in units of 2^-31. */
typedef struct {
  uint32_t *heads;
  uint32_t *starts;
  uint32_t *ends;
} ts_short_slots;

typedef struct {
  const ts_model *model;
  ts_decision decision;
  double steps;     /* that one try stands for */
  double rounds;    /* for which a node is active; on average if `staying` */
  uint64_t staying; /* the chance of one more round, or 0 for a fixed number */
  uint64_t threshold; /* TS_BY_COIN */
  double log_staying; /* TS_BY_PERIOD: of being infectious for one more step */
  double log_failing; /* and of one try, if all arcs have one chance */
  const int8_t *tops; /* TS_BY_BYTE: for each arc, its top byte less 128 */
  ts_short_slots slots; /* TS_BY_SLOT */
} ts_sparse_model;

enum { TS_BELOW_TOP = 55 }; /* bits of a threshold under its top byte */

static inline uint64_t ts_try_threshold(const ts_sparse_model *rules,
                                        int32_t arc) {
  return ts_threshold(ts_transmissibility(rules->model, arc, rules->steps));
}

/* NULL for a model that it does not know, or that would take too many rounds.
 * O(M) if arcs differ. */
const ts_sparse_model *ts_sparse_model_new(ts_host *host,
                                           const ts_model *model);

#endif
