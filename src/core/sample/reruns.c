#include "reruns.h"

#include "base/heap.h"
#include "tuning.h"

enum { EMPTY = 0, UNREACHED = -1 };

/* A list runs from the latest to be infected to the earliest. */
typedef struct {
  int32_t holder; /* a case */
  int32_t rank;   /* the holder's first link */
  int32_t next;
  float length; /* the shares from here on */
  double load;
} link;

struct ts_rerunner {
  const ts_reruns *all;
  const ts_case *cases;
  float *loads;
  ts_buffer links;
  int32_t count;
  int32_t *lists; /* of each case */
  int32_t *rests; /* its dominators, without itself */
  int32_t *common;
  int32_t *queue; /* a ring, of the cases that are `waiting` */
  bool *waiting;
  ts_heap heap;
  int64_t work;
};

ts_reruns ts_reruns_new(ts_host *host, const ts_outbreaks *sample, bool paths) {
  const int32_t threads = ts_thread_count(host, sample->count);
  const ts_reruns fresh = {
      .host = host,
      .sample = sample,
      .paths = paths,
      .shares = TS_NEW(host, double, sample->cover.size),
      .loads = ts_alloc_unset(host, sample->cases, sizeof(float)),
      .averted = TS_NEW(host, double, sample->count),
      .threads = TS_NEW(host, ts_rerunner *, threads + 1)};
  for (int32_t i = 0; i < threads; i++) {
    ts_rerunner *own = fresh.threads[i] = TS_NEW(host, ts_rerunner, 1);
    own->lists = TS_NEW(host, int32_t, sample->largest);
    own->rests = TS_NEW(host, int32_t, sample->largest);
    own->common = TS_NEW(host, int32_t, sample->largest);
    own->queue = TS_NEW(host, int32_t, sample->largest);
    own->waiting = TS_NEW(host, bool, sample->largest);
    ts_reserve(host, &own->links, 1, sizeof(link));
    ts_reserve(host, &own->heap.entries, 1, sizeof(ts_heap_entry));
  }
  return fresh;
}

/* If memory runs out, the host knows, and the list stays as it was. */
static inline int32_t prepend(ts_rerunner *own, link first, int32_t list) {
  const size_t count = (size_t)own->count + 1;
  if (count > own->links.capacity &&
      !ts_try_reserve(own->all->host, &own->links, count, sizeof(link))) {
    return list;
  }
  first.next = list;
  ((link *)own->links.data)[own->count] = first;
  return own->count++;
}

/* The links that lists `a` and `b` have in common: `a` itself if all its own.
 */
static inline int32_t intersect(ts_rerunner *own, int32_t a, int32_t b) {
  const link *links = own->links.data;
  const int32_t whole = a;
  int32_t count = 0;
  bool lost = false;
  for (; a != b && a != EMPTY; own->work += TS_LIST_WORK) {
    const int32_t ahead = links[a].rank - links[b].rank;
    own->common[count] = a;
    count += ahead == 0;
    lost |= ahead > 0;
    a = ahead >= 0 ? links[a].next : a;
    b = ahead <= 0 ? links[b].next : b;
  }
  while (lost && count > 0) {
    a = prepend(own, ((const link *)own->links.data)[own->common[--count]], a);
  }
  return lost ? a : whole;
}

/* Brings a `list` to a case, and tells whether its own has changed. */
static inline bool arrive(ts_rerunner *own, int32_t at, int32_t list) {
  const link *links = own->links.data;
  const int32_t vertex = own->cases[at].vertex;
  const int32_t old = own->lists[at];
  link first = {at, own->count, EMPTY, 0, 0};
  if (old == UNREACHED || own->all->paths) {
    first.length =
        links[list].length + (vertex < 0 ? 0 : (float)own->all->shares[vertex]);
    own->loads[at] = 0;
    if (first.length >=
        (old == UNREACHED ? 1 : links[old].length - TS_PATH_SLACK)) {
      return false;
    }
  } else {
    first.rank = links[old].rank;
    list = intersect(own, own->rests[at], list);
    if (list == own->rests[at]) {
      return false;
    }
  }
  own->rests[at] = own->all->paths ? UNREACHED : list;
  own->lists[at] = vertex < 0 ? list : prepend(own, first, list);
  return true;
}

static void spread(ts_rerunner *own, const ts_outbreak *outbreak) {
  own->queue[0] = 0;
  for (int32_t taken = 0, left = 1; left > 0; left--) {
    const int32_t from = own->queue[taken];
    const int32_t end = own->cases[from + 1].first_arc;
    const int32_t list = own->lists[from];
    const int32_t next = ((const link *)own->links.data)[list].next;
    for (int32_t k = own->cases[from].first_arc; k < end; k++) {
      const int32_t head = outbreak->arcs[k].head;
      /* Most arrivals in a large outbreak hold all of the head's list. */
      const int32_t rest = own->rests[head];
      const bool idle = (rest == list) | (rest == next) | (rest == EMPTY);
      if (!idle && arrive(own, head, list) && !own->waiting[head]) {
        const int32_t place = taken + left++;
        own->waiting[head] = true;
        own->queue[place - (place < outbreak->size ? 0 : outbreak->size)] =
            head;
      }
    }
    own->waiting[from] = false;
    own->work += TS_PASS_WORK * (1 + end - own->cases[from].first_arc);
    taken = taken + 1 < outbreak->size ? taken + 1 : 0;
  }
}

/* An entry of the heap is an arrival, whose source is a list. */
static void spread_in_time(ts_rerunner *own, const ts_outbreak *outbreak) {
  const ts_outbreaks *sample = own->all->sample;
  ts_heap_entry now = {sample->dated ? -1 : 0, 0, EMPTY};
  for (bool changed = true; changed;) {
    const int32_t first = own->cases[now.node].first_arc;
    const int32_t end = own->cases[now.node + 1].first_arc;
    const bool room = ts_try_reserve(own->all->host, &own->heap.entries,
                                     own->heap.count + (size_t)(end - first),
                                     sizeof(ts_heap_entry));
    for (int32_t k = first; room && k < end; k++) {
      const ts_case_arc arc = outbreak->arcs[k];
      const double step = arc.time + (sample->dated ? 0 : now.key);
      if (step <= sample->deadline && (step > now.key || !sample->dated)) {
        ts_heap_push(&own->heap,
                     (ts_heap_entry){step, arc.head, own->lists[now.node]});
      }
    }
    own->work += TS_PASS_WORK * (1 + end - first);
    for (changed = false; !changed && own->heap.count > 0;) {
      now = ts_heap_pop(&own->heap);
      changed = arrive(own, now.node, now.source);
      own->work += TS_STORE_WORK;
    }
  }
}

static void rerun(void *data, int32_t thread, int64_t unit) {
  const ts_reruns *all = data;
  const ts_outbreak *outbreak = all->sample->list + all->which[unit];
  ts_rerunner *own = all->threads[thread];
  own->all = all;
  own->cases = outbreak->cases;
  own->loads = all->loads + outbreak->first;
  for (int32_t i = 0; i < outbreak->size; i++) {
    own->lists[i] = own->rests[i] = UNREACHED;
    own->loads[i] = -1;
  }
  own->count = 0;
  own->lists[0] = prepend(own, (link){0}, EMPTY);
  if (isinf(all->sample->deadline)) {
    spread(own, outbreak);
  } else {
    spread_in_time(own, outbreak);
  }
  link *links = own->links.data;
  double averted = 0;
  for (int32_t i = 0; i < outbreak->size; i++) {
    if (own->lists[i] == UNREACHED) {
      averted += own->cases[i].value;
    } else {
      links[own->lists[i]].load += own->cases[i].value;
    }
  }
  for (int32_t i = own->count - 1; i > EMPTY; i--) {
    links[links[i].next].load += links[i].load;
    own->loads[links[i].holder] += (float)links[i].load;
  }
  all->averted[all->which[unit]] = averted;
  own->work += TS_DRAW_WORK + 2 * TS_LIST_WORK * (outbreak->size + own->count);
}

void ts_rerun(ts_reruns *reruns, ts_nodes which) {
  reruns->which = which.items;
  ts_parallel(reruns->host, which.count, 1 + which.count / TS_BATCHES, rerun,
              reruns);
  for (ts_rerunner **own = reruns->threads; *own != NULL; own++) {
    reruns->work += (*own)->work;
    (*own)->work = 0;
  }
}
