/* Routines that turn columns of ids into numbers. */
#include "glue.h"

#include "graph/ids.h"

#include <string.h>

static int32_t *add_integers(SEXP list, R_xlen_t place, R_xlen_t count) {
  return INTEGER(glue_add(list, place, INTSXP, count));
}

static ts_end end_of(SEXP ids, int32_t *nodes) {
  const bool whole = TYPEOF(ids) == INTSXP;
  return (ts_end){whole ? INTEGER(ids) : NULL, whole ? NULL : REAL(ids), nodes};
}

/* The ids are integers if both ends are. */
SEXP r_number_ends(SEXP handle, SEXP from, SEXP to) {
  ts_host *host = glue_host(handle);
  const int32_t edges = Rf_length(from);
  const char *names[] = {"ids", "from", "to", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  const ts_end ends[] = {end_of(from, add_integers(result, 1, edges)),
                         end_of(to, add_integers(result, 2, edges))};
  const ts_ids ids = ts_number_ends(host, ends, edges);
  if (TYPEOF(from) == INTSXP && TYPEOF(to) == INTSXP) {
    int32_t *values = add_integers(result, 0, ids.count);
    for (int32_t i = 0; i < ids.count; i++) {
      values[i] = (int32_t)ids.values[i];
      ts_tick(host, 1);
    }
  } else {
    SET_VECTOR_ELT(result, 0, glue_doubles(ids.values, ids.count));
  }
  UNPROTECT(1);
  return result;
}

/* Writes the number of each string. R holds one copy of a string in each
 * encoding, so its address is the key and its text is never read. */
static void encode_strings(ts_host *host, ts_dictionary *dictionary, SEXP text,
                           int32_t *numbers) {
  const int32_t count = Rf_length(text);
  const SEXP *strings = STRING_PTR_RO(text);
  for (int32_t done = 0; done < count;) {
    uint64_t keys[TS_KEY_BATCH];
    int32_t some = 0;
    for (; some < TS_KEY_BATCH && done + some < count; some++) {
      keys[some] = (uintptr_t)strings[done + some];
    }
    ts_encode(host, dictionary, keys, some, numbers + done);
    done += some;
  }
}

/* For a list of character vectors: the `distinct` strings in the order that
 * they first appear, and each vector's `codes` among them. */
SEXP r_encode(SEXP handle, SEXP texts) {
  ts_host *host = glue_host(handle);
  ts_dictionary dictionary = {0};
  const char *names[] = {"distinct", "codes", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  SEXP codes = glue_add(result, 1, VECSXP, Rf_length(texts));
  for (int32_t k = 0; k < Rf_length(texts); k++) {
    SEXP text = VECTOR_ELT(texts, k);
    encode_strings(host, &dictionary, text,
                   add_integers(codes, k, Rf_length(text)));
  }
  SEXP distinct = glue_add(result, 0, STRSXP, dictionary.count);
  for (int32_t k = 0, found = 0; found < dictionary.count; k++) {
    SEXP text = VECTOR_ELT(texts, k);
    const int32_t count = Rf_length(text);
    const int32_t *code = INTEGER(VECTOR_ELT(codes, k));
    for (int32_t i = 0; i < count; i++) {
      if (code[i] > found) {
        SET_STRING_ELT(distinct, found++, STRING_ELT(text, i));
      }
      ts_tick(host, 2);
    }
  }
  UNPROTECT(1);
  return result;
}

static size_t longest_string(SEXP text) {
  int32_t longest = 0;
  for (int32_t i = 0; i < Rf_length(text); i++) {
    const int32_t length = Rf_length(STRING_ELT(text, i));
    longest = length > longest ? length : longest;
  }
  return (size_t)longest;
}

/* paste0(heads[head], tails[tail]) for text in UTF-8, without the two vectors
 * of strings between, which the garbage collector would scan again and again.
 */
SEXP r_join_text(SEXP handle, SEXP heads, SEXP head, SEXP tails, SEXP tail) {
  ts_host *host = glue_host(handle);
  const int32_t count = Rf_length(head);
  const int32_t *places[] = {INTEGER(head), INTEGER(tail)};
  const SEXP *pieces[] = {STRING_PTR_RO(heads), STRING_PTR_RO(tails)};
  char *text =
      TS_NEW(host, char, longest_string(heads) + longest_string(tails) + 1);
  SEXP result = PROTECT(Rf_allocVector(STRSXP, count));
  for (int32_t i = 0; i < count; i++) {
    size_t length = 0;
    for (int32_t side = 0; side < 2; side++) {
      SEXP piece = pieces[side][places[side][i] - 1];
      memcpy(text + length, CHAR(piece), (size_t)Rf_length(piece));
      length += (size_t)Rf_length(piece);
    }
    SET_STRING_ELT(result, i, Rf_mkCharLenCE(text, (int)length, CE_UTF8));
    ts_tick(host, 32);
  }
  UNPROTECT(1);
  return result;
}

/* values[index] for integers, where `index` may be a factor. R's own would copy
 * a factor first, and could not be interrupted. */
SEXP r_look_up(SEXP handle, SEXP values, SEXP index) {
  ts_host *host = glue_host(handle);
  const int32_t count = Rf_length(index);
  SEXP result = PROTECT(glue_vector(INTSXP, count));
  const int32_t *table = INTEGER(values);
  const int32_t *places = INTEGER(index);
  int32_t *found = INTEGER(result);
  for (int32_t i = 0; i < count; i++) {
    found[i] = table[places[i] - 1];
    ts_tick(host, 1);
  }
  UNPROTECT(1);
  return result;
}

/* `sums`, with each of `values` added at its place, from 1, in `places`. */
SEXP r_add_at(SEXP handle, SEXP sums, SEXP places, SEXP values) {
  ts_host *host = glue_host(handle);
  const int32_t count = Rf_length(values);
  const int32_t *place = INTEGER(places);
  const double *value = REAL(values);
  SEXP result = PROTECT(glue_doubles(REAL(sums), Rf_xlength(sums)));
  double *sum = REAL(result);
  for (int32_t i = 0; i < count; i++) {
    sum[place[i] - 1] += value[i];
    ts_tick(host, 1);
  }
  UNPROTECT(1);
  return result;
}
