/* The text in the columns of a table, as numbers.
 *
 * Making one of R's strings for every cell takes longer than all the rest of
 * reading a file. So cells are numbered here, straight from the file's bytes,
 * and only the distinct ones become strings. */
#ifndef TS_WORDS_H
#define TS_WORDS_H

#include "ids.h"

typedef struct {
  const char *start;
  size_t length;
} ts_word;

/* Numbers words from 1 in the order they are first met. Zeroed, it is empty. */
typedef struct {
  ts_dictionary hashes;
  ts_buffer stops; /* size_t: where in `bytes` each word stops, after a 0 */
  ts_buffer bytes;
} ts_lexicon;

/* Writes the numbers of `count` words, adding the new ones. */
void ts_number_words(ts_host *host, ts_lexicon *lexicon, const ts_word *words,
                     int32_t count, int32_t *numbers);

ts_word ts_word_at(const ts_lexicon *lexicon, int32_t number);

/* Cuts `text` into `rows` lines of `width` cells, written column by column. It
 * gives false unless they are all plain: one `separator` between cells, none
 * padded with spaces, and quotes only around a whole cell on one line. A line
 * feed must follow the text in memory. */
bool ts_cut_plain(ts_word text, char separator, int32_t rows, int32_t width,
                  ts_word *cells);

/* The same for a table that holds only whole numbers from 0 to INT32_MAX, as a
 * program writes them. It gives false at the first cell that is not one. */
bool ts_cut_integers(ts_word text, char separator, int32_t rows, int32_t width,
                     int32_t *const *columns);

#endif
