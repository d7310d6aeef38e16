/* Routines that turn bytes and columns of ids into numbers. */
#include "glue.h"

#include "graph/ids.h"

/* How often each of the 256 bytes occurs in a raw vector, up to and including
 * its last line feed if it has one. */
SEXP r_tally_lines(SEXP raw) {
  const Rbyte *bytes = RAW(raw);
  int32_t count = Rf_length(raw);
  while (count > 0 && bytes[count - 1] != '\n') {
    count--;
  }
  count = count > 0 ? count : Rf_length(raw);
  /* Four tallies, so that a run of one byte does not wait on one counter. */
  int32_t tally[4][256] = {{0}};
  int32_t i = 0;
  for (; count - i >= 4; i += 4) {
    tally[0][bytes[i]]++;
    tally[1][bytes[i + 1]]++;
    tally[2][bytes[i + 2]]++;
    tally[3][bytes[i + 3]]++;
  }
  for (; i < count; i++) {
    tally[0][bytes[i]]++;
  }
  for (int32_t byte = 0; byte < 256; byte++) {
    tally[0][byte] += tally[1][byte] + tally[2][byte] + tally[3][byte];
  }
  return glue_integers(tally[0], 256, 0);
}

static ts_end end_of(SEXP ids, SEXP nodes) {
  const bool whole = TYPEOF(ids) == INTSXP;
  return (ts_end){whole ? INTEGER(ids) : NULL, whole ? NULL : REAL(ids),
                  INTEGER(nodes)};
}

/* The ids are integers if both ends are. */
SEXP r_number_ends(SEXP handle, SEXP from, SEXP to) {
  ts_host *host = glue_host(handle);
  const int32_t edges = Rf_length(from);
  const char *names[] = {"ids", "from", "to", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  const ts_end ends[] = {end_of(from, glue_add(result, 1, INTSXP, edges)),
                         end_of(to, glue_add(result, 2, INTSXP, edges))};
  const ts_ids ids = ts_number_ends(host, ends, edges);
  if (TYPEOF(from) == INTSXP && TYPEOF(to) == INTSXP) {
    int32_t *values = INTEGER(glue_add(result, 0, INTSXP, ids.count));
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

/* An empty dictionary, which lasts while the host is open. */
SEXP r_dictionary(SEXP handle) {
  return R_MakeExternalPtr(TS_NEW(glue_host(handle), ts_dictionary, 1),
                           R_NilValue, handle);
}

/* The `code` of each string, and those that are `new` to the dictionary, which
 * the caller must keep alive. R holds one copy of a string in each encoding, so
 * its address is the key and its text is never read. */
SEXP r_encode(SEXP pointer, SEXP text) {
  ts_host *host = glue_host(R_ExternalPtrProtected(pointer));
  ts_dictionary *dictionary = R_ExternalPtrAddr(pointer);
  const int32_t known = dictionary->count;
  const int32_t count = Rf_length(text);
  const SEXP *strings = STRING_PTR_RO(text);
  const char *names[] = {"code", "new", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  int32_t *code = INTEGER(glue_add(result, 0, INTSXP, count));
  for (int32_t done = 0; done < count;) {
    uint64_t keys[TS_KEY_BATCH];
    int32_t some = 0;
    for (; some < TS_KEY_BATCH && done + some < count; some++) {
      keys[some] = (uintptr_t)strings[done + some];
    }
    ts_encode(host, dictionary, keys, some, code + done);
    done += some;
  }
  SEXP fresh = glue_add(result, 1, STRSXP, dictionary->count - known);
  for (int32_t i = 0, next = known; next < dictionary->count; i++) {
    if (code[i] > next) {
      SET_STRING_ELT(fresh, next++ - known, strings[i]);
    }
    ts_tick(host, 1);
  }
  UNPROTECT(1);
  return result;
}
