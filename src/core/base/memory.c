/* The host's allocations, in a list so that they can be freed after a jump. */
#include "host.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#endif

#ifdef __linux__
#include <sys/mman.h>
#include <unistd.h>
#endif

enum { CACHE_LINE = 64, PADDING = 2 * CACHE_LINE, LONG_BLOCK = 1 << 22 };

/* Sits just before the memory that the caller sees. */
struct ts_block {
  ts_block *newer;
  ts_block *older;
  void *start;
  size_t bytes;
  uint64_t serial;
};

/* Guards the lists of blocks and the count of bytes, for tasks that allocate.
 */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static ts_block *block_of(void *memory) {
  return (ts_block *)memory - 1;
}

void ts_prefer_huge_pages(void *memory, size_t bytes) {
#ifdef MADV_HUGEPAGE
  /* Whole pages are advised, so that a mapping stays whole and can be moved. */
  if (bytes >= LONG_BLOCK) {
    const size_t before = (uintptr_t)memory % (size_t)sysconf(_SC_PAGESIZE);
    madvise((char *)memory - before, before + bytes, MADV_HUGEPAGE);
  }
#else
  (void)memory;
  (void)bytes;
#endif
}

/* A new block, or `old` made larger and perhaps moved. NULL if there is no
 * room. realloc() moves a long block without copying it. */
static ts_block *make_block(ts_host *host, const ts_block *old, size_t count,
                            size_t size, bool zeroed) {
  const ts_block was = old != NULL ? *old : (ts_block){0};
  const ptrdiff_t old_offset =
      old != NULL ? (const char *)(old + 1) - (char *)was.start : 0;
  const double bytes = (double)count * (double)size;
  const size_t total = sizeof(ts_block) + count * size + PADDING;
  char *start = NULL;
  if (bytes < (double)(SIZE_MAX / 2) &&
      host->bytes + bytes - (double)was.bytes <= host->memory_limit) {
    start = zeroed ? calloc(total, 1) : realloc(was.start, total);
  }
  if (start == NULL) {
    host->refused = bytes + 1;
    return NULL;
  }
  ts_prefer_huge_pages(start, total);
  char *memory = start + sizeof(ts_block);
  memory += CACHE_LINE - (uintptr_t)memory % CACHE_LINE;
  if (was.bytes > 0 && memory != start + old_offset) {
    memmove(memory, start + old_offset, was.bytes);
  }
#ifdef __SANITIZE_ADDRESS__
  /* Otherwise the padding would hide a small overrun. */
  ASAN_POISON_MEMORY_REGION(memory + count * size, CACHE_LINE);
#endif
  ts_block *block = block_of(memory);
  *block = (ts_block){was.newer, was.older, start, count * size, was.serial};
  host->bytes += bytes - (double)was.bytes;
  return block;
}

/* Puts `block` between two neighbours in the list, or joins them if NULL. */
static void splice(ts_host *host, ts_block *newer, ts_block *block,
                   ts_block *older) {
  if (block != NULL) {
    block->newer = newer;
    block->older = older;
  }
  *(newer != NULL ? &newer->older : &host->blocks) = block ? block : older;
  if (older != NULL) {
    older->newer = block ? block : newer;
  }
}

static void discard(ts_host *host, ts_block *block) {
  pthread_mutex_lock(&lock);
  splice(host, block->newer, NULL, block->older);
  host->bytes -= (double)block->bytes;
  pthread_mutex_unlock(&lock);
  free(block->start);
}

/* Moves `memory`, which may be NULL, to a larger block. */
static void *enlarge(ts_host *host, void *memory, size_t count, size_t size,
                     bool zeroed) {
  pthread_mutex_lock(&lock);
  ts_block *block = make_block(host, memory != NULL ? block_of(memory) : NULL,
                               count, size, zeroed);
  if (block != NULL) {
    if (block->serial == 0) {
      block->serial = ++host->allocations;
      block->older = host->blocks;
    }
    splice(host, block->newer, block, block->older);
  }
  pthread_mutex_unlock(&lock);
  return block != NULL ? block + 1 : NULL;
}

static void *or_fail(ts_host *host, void *memory) {
  if (memory == NULL) {
    host->out_of_memory(host);
  }
  return memory;
}

void *ts_alloc(ts_host *host, size_t count, size_t size) {
  return or_fail(host, enlarge(host, NULL, count, size, true));
}

void *ts_alloc_unset(ts_host *host, size_t count, size_t size) {
  return or_fail(host, enlarge(host, NULL, count, size, false));
}

void *ts_alloc_touched(ts_host *host, size_t count, size_t size) {
  char *memory = ts_alloc_unset(host, count, size);
  for (size_t done = 0; done < count * size; done += LONG_BLOCK) {
    const size_t bytes =
        count * size - done < LONG_BLOCK ? count * size - done : LONG_BLOCK;
    memset(memory + done, 0, bytes);
    ts_tick(host, (int64_t)bytes / 8);
  }
  return memory;
}

void ts_free(ts_host *host, void *memory) {
  if (memory != NULL) {
    discard(host, block_of(memory));
  }
}

uint64_t ts_mark(const ts_host *host) {
  return host->allocations;
}

void ts_release(ts_host *host, uint64_t mark) {
  ts_block *block = host->blocks;
  while (block != NULL && block->serial > mark) {
    ts_block *older = block->older;
    discard(host, block);
    block = older;
  }
}

void *ts_try_reserve(ts_host *host, ts_buffer *buffer, size_t count,
                     size_t size) {
  if (count > buffer->capacity || buffer->data == NULL) {
    const size_t capacity = count + count / 2 + CACHE_LINE;
    void *data = enlarge(host, buffer->data, capacity, size, false);
    if (data == NULL) {
      return NULL;
    }
    *buffer = (ts_buffer){data, capacity};
  }
  return buffer->data;
}

void *ts_reserve(ts_host *host, ts_buffer *buffer, size_t count, size_t size) {
  return or_fail(host, ts_try_reserve(host, buffer, count, size));
}
