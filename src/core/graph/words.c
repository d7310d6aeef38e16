#include "words.h"

#include <string.h>

static uint64_t hash_of(ts_word word) {
  uint64_t hash = word.length;
  size_t done = 0;
  for (; word.length - done > 8; done += 8) {
    uint64_t eight = 0;
    memcpy(&eight, word.start + done, 8);
    hash = (hash ^ eight) * UINT64_C(0x9e3779b97f4a7c15);
    hash ^= hash >> 32;
  }
  uint64_t rest = 0;
  if (word.length >= 8) {
    memcpy(&rest, word.start + word.length - 8, 8);
  } else {
    for (; done < word.length; done++) {
      rest = rest << 8 | (unsigned char)word.start[done];
    }
  }
  return hash * UINT64_C(0xbf58476d1ce4e5b9) ^ rest;
}

ts_word ts_word_at(const ts_lexicon *lexicon, int32_t number) {
  const size_t *stops = lexicon->stops.data;
  return (ts_word){(const char *)lexicon->bytes.data + stops[number - 1],
                   stops[number] - stops[number - 1]};
}

static void store(ts_host *host, ts_lexicon *lexicon, int32_t number,
                  ts_word word) {
  size_t *stops =
      ts_reserve(host, &lexicon->stops, (size_t)number + 1, sizeof(size_t));
  stops[0] = 0;
  stops[number] = stops[number - 1] + word.length;
  char *bytes = ts_reserve(host, &lexicon->bytes, stops[number], 1);
  memcpy(bytes + stops[number - 1], word.start, word.length);
}

static bool is_stored(const ts_lexicon *lexicon, int32_t number, ts_word word) {
  const ts_word stored = ts_word_at(lexicon, number);
  return stored.length == word.length &&
         memcmp(stored.start, word.start, word.length) == 0;
}

/* Numbers words by their `hashes` alone. */
static void look_up(ts_host *host, ts_lexicon *lexicon, const ts_word *words,
                    const uint64_t *hashes, int32_t count, int32_t *numbers) {
  int32_t stored = lexicon->hashes.count;
  ts_encode(host, &lexicon->hashes, hashes, count, numbers);
  for (int32_t i = 0; i < count; i++) {
    if (numbers[i] > stored) {
      store(host, lexicon, ++stored, words[i]);
    }
    __builtin_prefetch((const size_t *)lexicon->stops.data + numbers[i]);
  }
  for (int32_t i = 0; i < count; i++) {
    __builtin_prefetch(ts_word_at(lexicon, numbers[i]).start);
  }
}

void ts_number_words(ts_host *host, ts_lexicon *lexicon, const ts_word *words,
                     int32_t count, int32_t *numbers) {
  while (count > 0) {
    const int32_t some = count < TS_KEY_BATCH ? count : TS_KEY_BATCH;
    uint64_t hashes[TS_KEY_BATCH];
    for (int32_t i = 0; i < some; i++) {
      hashes[i] = hash_of(words[i]);
    }
    look_up(host, lexicon, words, hashes, some, numbers);
    for (int32_t i = 0; i < some; i++) {
      /* A word whose hash is taken by another goes by the next free one. */
      while (!is_stored(lexicon, numbers[i], words[i])) {
        hashes[i]++;
        look_up(host, lexicon, words + i, hashes + i, 1, numbers + i);
      }
    }
    words += some;
    numbers += some;
    count -= some;
  }
}

/* Gives the byte after the cell at `at`, or NULL if the cell is not plain. */
static const char *cut_cell(const char *at, const bool *stops, ts_word *cell) {
  const bool quoted = *at == '"';
  const char *start = at + quoted;
  const char *stop = start;
  if (quoted) {
    while (*stop != '"' && *stop != '\n' && *stop != '\r') {
      stop++;
    }
  } else {
    while (!stops[(unsigned char)*stop]) {
      stop++;
    }
  }
  *cell = (ts_word){start, (size_t)(stop - start)};
  if (quoted) {
    return *stop == '"' ? stop + 1 : NULL;
  }
  return stop > start && (*start == ' ' || stop[-1] == ' ') ? NULL : stop;
}

bool ts_cut_plain(ts_word text, char separator, int32_t rows, int32_t width,
                  ts_word *cells) {
  bool stops[256] = {['\n'] = true, ['\r'] = true, ['"'] = true};
  stops[(unsigned char)separator] = true;
  const char *at = text.start;
  const char *end = at + text.length;
  for (int32_t row = 0; row < rows; row++) {
    for (int32_t column = 0; column < width; column++) {
      const bool last = column == width - 1;
      const char *start = at;
      at = at > end
               ? NULL
               : cut_cell(at, stops, cells + (ptrdiff_t)column * rows + row);
      /* An empty first cell may be a blank row; others, a run of spaces. */
      if (at == NULL || (at == start && (column == 0 || separator == ' '))) {
        return false;
      }
      at += last && *at == '\r';
      if (*at++ != (last ? '\n' : separator)) {
        return false;
      }
    }
  }
  return at >= end;
}

bool ts_cut_integers(ts_word text, char separator, int32_t rows, int32_t width,
                     int32_t *const *columns) {
  const char *at = text.start;
  const char *end = at + text.length;
  for (int32_t row = 0; row < rows; row++) {
    for (int32_t column = 0; column < width; column++) {
      const bool last = column == width - 1;
      const char *start = at;
      if (start >= end) {
        return false;
      }
      uint64_t value = 0;
      for (; *at >= '0' && *at <= '9'; at++) {
        value = 10 * value + (uint64_t)(*at - '0');
      }
      const ptrdiff_t digits = at - start;
      at += last && *at == '\r';
      if (digits == 0 || digits > 10 || value > INT32_MAX ||
          (*start == '0' && digits > 1) || *at++ != (last ? '\n' : separator)) {
        return false;
      }
      columns[column][row] = (int32_t)value;
    }
  }
  return at >= end;
}
