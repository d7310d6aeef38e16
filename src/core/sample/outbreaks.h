/* Stored outbreaks: the sample on which immunization is searched and bounded.
 *
 * An outbreak is a world's live arcs among those whom it infects when nobody is
 * immunized, less any that lead to no target. Immunizing a set removes its
 * vertices, and averts the value of the targets that are then out of reach by
 * the deadline. reruns.h finds what each vertex would avert, search/averted.h
 * keeps that up for the search, and paths.h gives the cover for the bound. */
#ifndef TS_OUTBREAKS_H
#define TS_OUTBREAKS_H

#include "cover.h"
#include "world/live_edges.h"

/* A node in one outbreak. The first case is the outside, with an arc to each
 * start. */
typedef struct {
  int32_t vertex; /* -1 if it is no candidate, or if the vaccine would fail */
  int32_t first_arc;
  float value;
} ts_case;

typedef struct {
  int32_t head;
  int32_t time; /* its delay, or in a log its step */
} ts_case_arc;

typedef struct {
  ts_case *cases; /* one more ends the arcs */
  const ts_case_arc *arcs;
  size_t first; /* of its cases, among all the sample's */
  int32_t size;
  double value; /* with nobody immunized */
} ts_outbreak;

typedef struct {
  const ts_model *model;
  const ts_roles *roles;
  const double *values;   /* of each node */
  const double *efficacy; /* see ts_vaccine_takes() */
  ts_nodes sources;
  bool one_source; /* of those, at random */
  int32_t worlds;
  uint64_t key;
} ts_outbreak_design;

typedef struct {
  ts_cover cover; /* the vertices, with no hyperedge */
  ts_outbreak *list;
  int32_t count; /* the worlds in which a target is infected */
  int32_t worlds;
  size_t cases;
  int32_t largest; /* size */
  double deadline;
  bool dated; /* whether times are steps */
  double work;
  double bytes; /* with those of the search */
} ts_outbreaks;

/* The nodes in `kept` are among the vertices. Included nodes are immunized
 * already: no arc leads to them where the vaccine takes. */
ts_outbreaks ts_draw_outbreaks(ts_host *host, const ts_outbreak_design *design,
                               ts_nodes kept);

#endif
