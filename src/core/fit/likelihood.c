/* Every weight is a logarithm: a hub that infects late has a tiny one. */
#include "likelihood.h"

#include <math.h>

enum { MOST_SWEEPS = 200 };
/* The likelihood is stationary in the messages, so its error is the square. */
static const double TOLERANCE = 1e-5;
/* Undamped, two senders of one receiver take the blame by turns for ever. */
static const double DAMPING = 0.3;

/* What a receiver tells a link: the chance of its infection if the sender has
 * lasted, and if not. */
typedef struct {
  double lasted;
  double gone;
} message;

typedef struct {
  ts_host *host;
  const ts_contacts *contacts;
  double beta;
  double failure;    /* log(1 - beta) */
  double *weights;   /* a sender's states start at its offset plus itself */
  message *messages; /* for each link */
  double *lasting;   /* for each link */
  message *scratch;
  int32_t *left;    /* for each receiver: senders that have lasted */
  int32_t *unheard; /* for each receiver: senders with no state yet */
} fit;

static double log_add(double a, double b) {
  const double low = a < b ? a : b;
  const double high = a < b ? b : a;
  return low == -INFINITY ? high : high + log1p(exp(low - high));
}

static double *weights_of(const fit *work, int32_t sender) {
  return work->weights + work->contacts->senders.offsets[sender] + sender;
}

/* The periods above `after` and up to `until`, in each step of which `tries`
 * tries fail. */
static double weigh_periods(const fit *work, double after, double until,
                            int32_t tries) {
  if (until == after) {
    return -INFINITY;
  }
  const double period = work->contacts->period;
  const double step = log1p(-1 / period) + tries * work->failure;
  return (after + 1) * step +
         log(expm1((until - after) * step) / expm1(step) / (period - 1));
}

static void weigh_states(const fit *work, int32_t sender) {
  const ts_contacts *contacts = work->contacts;
  const int32_t count = ts_degree(&contacts->senders, sender);
  const int32_t escaped = contacts->escaped[sender];
  const double watched = contacts->watched[sender];
  const double *failures =
      contacts->failures + contacts->senders.offsets[sender];
  double *weights = weights_of(work, sender);
  double past = 0; /* the failures of the links that were outlasted */
  for (int32_t j = 0; j <= count; j++) {
    const double after = j == 0 ? 0 : failures[j - 1];
    const double until = j == count ? watched : failures[j];
    past += after;
    weights[j] = past * work->failure +
                 weigh_periods(work, after, until, count - j + escaped);
  }
  if (!isinf(watched)) {
    weights[count] =
        log_add(weights[count], (past + escaped * watched) * work->failure +
                                    weigh_periods(work, watched, INFINITY, 0));
  }
}

/* The sum over the states of the senders from `sender` to `end` - 1. */
static double enumerate(const fit *work, int32_t sender, int32_t end) {
  if (sender == end) {
    return 0;
  }
  const ts_graph *senders = &work->contacts->senders;
  const int32_t *heads = senders->heads + senders->offsets[sender];
  const int32_t count = ts_degree(senders, sender);
  const double *weights = weights_of(work, sender);
  double sum = -INFINITY;
  for (int32_t i = 0; i < count; i++) {
    work->unheard[heads[i]]--;
  }
  for (int32_t j = 0; j <= count; j++) {
    double weight = weights[j];
    for (int32_t i = 0; i < count && weight > -INFINITY; i++) {
      if (work->unheard[heads[i]] == 0) {
        weight += log(-expm1(work->left[heads[i]] * work->failure));
      }
    }
    if (weight > -INFINITY) {
      sum = log_add(sum, weight + enumerate(work, sender + 1, end));
    }
    if (j < count) {
      work->left[heads[j]]++;
    }
  }
  for (int32_t i = 0; i < count; i++) {
    work->unheard[heads[i]]++;
    work->left[heads[i]]--;
  }
  ts_tick(work->host, 32 * (int64_t)count);
  return sum;
}

/* Finds each link's chance to last, from all but its own receiver's message.
 * Gives the sum over the sender's states, with all the messages. */
static double update_sender(const fit *work, int32_t sender, double *change) {
  const ts_graph *senders = &work->contacts->senders;
  const int32_t first = senders->offsets[sender];
  const int32_t count = ts_degree(senders, sender);
  const double *weights = weights_of(work, sender);
  const message *heard = work->messages + first;
  /* The states that outlast link i, and those that don't: first with the
   * messages before it, then with those after. */
  message before = {0, -INFINITY};
  for (int32_t i = 0; i < count; i++) {
    before.gone = log_add(before.gone, weights[i] + before.lasted);
    work->scratch[i] = before;
    before.lasted += heard[i].lasted;
    before.gone += heard[i].gone;
  }
  message after = {weights[count], 0};
  for (int32_t i = count - 1; i >= 0; i--) {
    const double lasted = work->scratch[i].lasted + after.lasted;
    const double gone = work->scratch[i].gone + after.gone;
    const double lasting = lasted - log_add(lasted, gone);
    *change = fmax(*change, fabs(lasting - work->lasting[first + i]));
    work->lasting[first + i] =
        lasting + DAMPING * (work->lasting[first + i] - lasting);
    after.gone += heard[i].gone;
    after.lasted =
        log_add(after.lasted + heard[i].lasted, weights[i] + after.gone);
  }
  ts_tick(work->host, 64 * (int64_t)count);
  return after.lasted;
}

/* Gives the chance that the receiver is infected. Here alone chances are plain
 * numbers, in units of the likeliest link's. */
static double update_receiver(const fit *work, int32_t receiver) {
  const ts_graph *receivers = &work->contacts->receivers;
  const int32_t *links = receivers->heads + receivers->offsets[receiver];
  const int32_t count = ts_degree(receivers, receiver);
  double likeliest = -INFINITY;
  for (int32_t i = 0; i < count; i++) {
    likeliest = fmax(likeliest, work->lasting[links[i]]);
  }
  const double log_unit = likeliest + log(work->beta);
  const double unit = exp(log_unit);
  double any = 0;
  for (int32_t i = 0; i < count; i++) {
    const double own = exp(work->lasting[links[i]] - likeliest);
    work->scratch[i] = (message){own, any};
    any += own * (1 - unit * any);
  }
  any = 0;
  for (int32_t i = count - 1; i >= 0; i--) {
    const double other = any + work->scratch[i].gone * (1 - unit * any);
    work->messages[links[i]] =
        (message){log(work->beta + (1 - work->beta) * unit * other),
                  log_unit + log(other)};
    any += work->scratch[i].lasted * (1 - unit * any);
  }
  return log_unit + log(any);
}

/* The senders from `first` on, and their receivers. */
static double propagate(const fit *work, int32_t first, bool *settled) {
  const ts_graph *senders = &work->contacts->senders;
  const ts_graph *receivers = &work->contacts->receivers;
  double sum = 0;
  double change = INFINITY;
  for (int32_t sweep = 0; sweep < MOST_SWEEPS && change > TOLERANCE; sweep++) {
    sum = change = 0;
    for (int32_t i = 0; i < receivers->nodes; i++) {
      if (receivers->heads[receivers->offsets[i]] >= senders->offsets[first]) {
        sum -= (ts_degree(receivers, i) - 1) * update_receiver(work, i);
      }
    }
    for (int32_t sender = first; sender < senders->nodes; sender++) {
      sum += update_sender(work, sender, &change);
    }
  }
  *settled = change <= TOLERANCE;
  return sum;
}

ts_likelihood ts_log_likelihood(ts_host *host, const ts_contacts *contacts,
                                double beta, double *lasting) {
  const uint64_t mark = ts_mark(host);
  const int32_t count = ts_arcs(&contacts->senders);
  const int32_t receivers = contacts->receivers.nodes;
  const fit work = {
      .host = host,
      .contacts = contacts,
      .beta = beta,
      .failure = log1p(-beta),
      .weights = TS_NEW(host, double, (int64_t)count + contacts->senders.nodes),
      .messages = TS_NEW(host, message, count),
      .lasting = lasting,
      .scratch = ts_alloc_unset(host, (size_t)count, sizeof(message)),
      .left = TS_NEW(host, int32_t, receivers),
      .unheard = TS_NEW(host, int32_t, receivers)};
  for (int32_t sender = 0; sender < contacts->senders.nodes; sender++) {
    weigh_states(&work, sender);
  }
  for (int32_t i = 0; i < receivers; i++) {
    work.unheard[i] = ts_degree(&contacts->receivers, i);
  }
  ts_likelihood found = {0, false};
  int32_t first = 0;
  for (int32_t group = 0; group < contacts->group_ends.count; group++) {
    found.value += enumerate(&work, first, contacts->group_ends.items[group]);
    first = contacts->group_ends.items[group];
  }
  found.value += propagate(&work, first, &found.settled);
  ts_release(host, mark);
  return found;
}
