#ifndef TARGETSPREAD_GLUE_PROBLEM_H
#define TARGETSPREAD_GLUE_PROBLEM_H

#include "glue.h"
#include "search/search.h"

ts_problem glue_problem(ts_host *host, SEXP sources, SEXP settings);
ts_pool glue_pool(SEXP site, SEXP settings);
ts_goal glue_goal(SEXP goal);
ts_proof glue_proof(SEXP proof);

#endif
