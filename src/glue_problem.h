#ifndef TARGETSPREAD_GLUE_PROBLEM_H
#define TARGETSPREAD_GLUE_PROBLEM_H

#include "glue.h"
#include "sample/sample.h"
#include "search/goal.h"
#include "search/prove.h"
#include "search/selection.h"

ts_roles *glue_roles(ts_host *host, SEXP roles);
ts_design glue_design(ts_host *host, SEXP design);
ts_goal glue_goal(ts_host *host, SEXP goal);
ts_proof glue_proof(ts_host *host, SEXP proof);

/* glue_optimize.c */
ts_selection *selection_of(SEXP sample);
ts_nodes vertices_of(const ts_selection *selection, SEXP seeds);

#endif
