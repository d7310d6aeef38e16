/* R's vectors for the edges of a large graph. */
#ifndef TARGETSPREAD_GLUE_VECTORS_H
#define TARGETSPREAD_GLUE_VECTORS_H

#include "glue.h"

/* Unset integers or doubles. First touching small pages would take as long as
 * the work that fills them. */
static inline SEXP glue_long_vector(SEXPTYPE type, R_xlen_t count) {
  SEXP vector = Rf_allocVector(type, count);
  if (type == INTSXP) {
    ts_prefer_huge_pages(INTEGER(vector), (size_t)count * sizeof(int32_t));
  } else {
    ts_prefer_huge_pages(REAL(vector), (size_t)count * sizeof(double));
  }
  return vector;
}

#endif
