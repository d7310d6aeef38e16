/* Routines that read a block of a file: see R/read-blocks.R. Each gives NULL if
 * the file no longer has those bytes. */
#include "glue.h"

#include "graph/words.h"

#include <stdio.h>

/* The block's bytes, followed by a line feed, until the host is released. If
 * it says `untab`, tabs become spaces. */
static ts_word read_block(ts_host *host, SEXP block) {
  const size_t size = (size_t)glue_double(block, "size");
  char *bytes = ts_alloc_unset(host, size + 1, 1);
  bytes[size] = '\n';
  SEXP path = STRING_ELT(glue_field(block, "path"), 0);
  int64_t ahead = (int64_t)glue_double(block, "start");
  FILE *file = fopen(Rf_translateChar(path), "rb");
  if (file == NULL) {
    return (ts_word){NULL, 0};
  }
  bool fine = true;
  /* In steps, because a long may have only 32 bits. */
  for (; fine && ahead > 0; ahead -= INT32_MAX) {
    const long step = (long)(ahead < INT32_MAX ? ahead : INT32_MAX);
    fine = fseek(file, step, SEEK_CUR) == 0;
  }
  fine = fine && fread(bytes, 1, size, file) == size;
  fine = fclose(file) == 0 && fine;
  if (fine && Rf_asLogical(glue_field(block, "untab")) == TRUE) {
    for (size_t i = 0; i < size; i++) {
      bytes[i] = (char)(bytes[i] == '\t' ? ' ' : bytes[i]);
    }
  }
  return (ts_word){fine ? bytes : NULL, size};
}

static void tally_bytes(ts_word text, int32_t *total) {
  /* Four tallies, so that a run of one byte does not wait on one counter. */
  int32_t tally[4][256] = {{0}};
  const unsigned char *bytes = (const unsigned char *)text.start;
  size_t i = 0;
  for (; text.length - i >= 4; i += 4) {
    tally[0][bytes[i]]++;
    tally[1][bytes[i + 1]]++;
    tally[2][bytes[i + 2]]++;
    tally[3][bytes[i + 3]]++;
  }
  for (; i < text.length; i++) {
    tally[0][bytes[i]]++;
  }
  for (int32_t byte = 0; byte < 256; byte++) {
    total[byte] =
        tally[0][byte] + tally[1][byte] + tally[2][byte] + tally[3][byte];
  }
}

/* The `tally` of each of the 256 bytes, and the number of `lines`. Unless the
 * block is the `last`, what follows its last line feed is left out. */
SEXP r_tally_block(SEXP handle, SEXP block, SEXP last) {
  ts_host *host = glue_host(handle);
  const uint64_t mark = ts_mark(host);
  ts_word text = read_block(host, block);
  if (text.start == NULL) {
    return R_NilValue;
  }
  size_t whole = text.length;
  while (whole > 0 && text.start[whole - 1] != '\n') {
    whole--;
  }
  text.length = Rf_asLogical(last) ? text.length : whole;
  const char *names[] = {"tally", "lines", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  int32_t *tally = INTEGER(glue_add(result, 0, INTSXP, 256));
  tally_bytes(text, tally);
  *INTEGER(glue_add(result, 1, INTSXP, 1)) =
      tally['\n'] + (text.length > whole);
  ts_release(host, mark);
  ts_tick(host, (int64_t)text.length);
  UNPROTECT(1);
  return result;
}

SEXP r_block_text(SEXP handle, SEXP block) {
  const ts_word text = read_block(glue_host(handle), block);
  return text.start == NULL
             ? R_NilValue
             : Rf_ScalarString(Rf_mkCharLen(text.start, (int)text.length));
}

/* Copies the block to a file of its own, which fread() takes in less time than
 * R needs to make a string of it. */
SEXP r_copy_block(SEXP handle, SEXP block, SEXP path) {
  const ts_word text = read_block(glue_host(handle), block);
  FILE *file = fopen(Rf_translateChar(STRING_ELT(path, 0)), "wb");
  if (file == NULL) {
    return R_NilValue;
  }
  const size_t size = text.length + 1;
  const bool fine =
      text.start != NULL && fwrite(text.start, 1, size, file) == size;
  return fclose(file) == 0 && fine ? path : R_NilValue;
}

/* A vector of the type of `like`, whose values must all be set before use.
 * Clearing hundreds of megabytes would hold up an interrupt. */
SEXP r_unset_vector(SEXP like, SEXP count) {
  return glue_vector(TYPEOF(like) == INTSXP ? INTSXP : REALSXP,
                     Rf_asInteger(count));
}

/* An empty lexicon, which lasts while the host is open. */
SEXP r_lexicon(SEXP handle) {
  return R_MakeExternalPtr(TS_NEW(glue_host(handle), ts_lexicon, 1), R_NilValue,
                           handle);
}

static ts_host *host_of(SEXP lexicon) {
  return glue_host(R_ExternalPtrProtected(lexicon));
}

static SEXP number_words(SEXP lexicon, const ts_word *words, int32_t count) {
  SEXP result = PROTECT(Rf_allocVector(INTSXP, count));
  ts_number_words(host_of(lexicon), R_ExternalPtrAddr(lexicon), words, count,
                  INTEGER(result));
  UNPROTECT(1);
  return result;
}

/* The numbers of some strings in UTF-8. */
SEXP r_number_words(SEXP lexicon, SEXP text) {
  const int32_t count = Rf_length(text);
  ts_word *words = TS_NEW(host_of(lexicon), ts_word, count);
  for (int32_t i = 0; i < count; i++) {
    SEXP string = STRING_ELT(text, i);
    words[i] = (ts_word){CHAR(string), (size_t)Rf_length(string)};
  }
  SEXP result = number_words(lexicon, words, count);
  ts_free(host_of(lexicon), words);
  return result;
}

static SEXP cut_integers(ts_host *host, ts_word text, char separator,
                         int32_t rows, int32_t width) {
  SEXP result = PROTECT(Rf_allocVector(VECSXP, width));
  int32_t **columns = TS_NEW(host, int32_t *, width);
  for (int32_t column = 0; column < width; column++) {
    columns[column] = INTEGER(glue_add(result, column, INTSXP, rows));
  }
  const bool plain = ts_cut_integers(text, separator, rows, width, columns);
  UNPROTECT(1);
  return plain ? result : R_NilValue;
}

/* The numbers of the cells in each column that has a lexicon, or if none has,
 * the integers that the cells spell. Also NULL if the block is not plain. */
SEXP r_cut_block(SEXP handle, SEXP block, SEXP separator, SEXP lexicons) {
  ts_host *host = glue_host(handle);
  const ts_word text = read_block(host, block);
  const int32_t rows = glue_integer(block, "lines");
  const int32_t width = Rf_length(lexicons);
  const size_t count = (size_t)rows * (size_t)width;
  if (text.start == NULL || count > text.length + 1) {
    return R_NilValue;
  }
  const char mark = *CHAR(STRING_ELT(separator, 0));
  bool worded = false;
  for (int32_t column = 0; column < width; column++) {
    worded = worded || VECTOR_ELT(lexicons, column) != R_NilValue;
  }
  if (!worded) {
    return cut_integers(host, text, mark, rows, width);
  }
  ts_word *cells = ts_alloc_unset(host, count, sizeof(ts_word));
  if (!ts_cut_plain(text, mark, rows, width, cells)) {
    return R_NilValue;
  }
  SEXP result = PROTECT(Rf_allocVector(VECSXP, width));
  for (int32_t column = 0; column < width; column++, cells += rows) {
    SEXP lexicon = VECTOR_ELT(lexicons, column);
    if (lexicon != R_NilValue) {
      SET_VECTOR_ELT(result, column, number_words(lexicon, cells, rows));
    }
  }
  UNPROTECT(1);
  return result;
}

SEXP r_lexicon_words(SEXP pointer) {
  const ts_lexicon *lexicon = R_ExternalPtrAddr(pointer);
  SEXP result = PROTECT(Rf_allocVector(STRSXP, lexicon->hashes.count));
  for (int32_t i = 0; i < lexicon->hashes.count; i++) {
    const ts_word word = ts_word_at(lexicon, i + 1);
    SET_STRING_ELT(result, i,
                   Rf_mkCharLenCE(word.start, (int)word.length, CE_UTF8));
    ts_tick(host_of(pointer), 32);
  }
  UNPROTECT(1);
  return result;
}
