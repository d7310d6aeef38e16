/* Every tuned number of the samplers and the search, with its origin. They
 * decide how fast a good set is found and how close its bound is, never whether
 * the bound holds: certify/ may not include this file. R/optimize-tuning.R has
 * those of the R code. */
#ifndef TS_TUNING_H
#define TS_TUNING_H

/* Work is counted in steps of about a nanosecond, so that no result depends on
 * the clock. These costs are from profiles on the e-mail network. */
enum {
  TS_DRAW_WORK = 25,       /* to start a draw */
  TS_VISIT_WORK = 12,      /* to visit a node that is in the cache */
  TS_MISS_WORK = 200,      /* the most that cache misses add to that */
  TS_NODES_A_MISS = 10000, /* nodes of the graph for each step of those */
  TS_MERGE_WORK = 70,      /* to merge a hyperedge into a sample */
  TS_STORE_WORK = 20,      /* to store one of its vertices */
  TS_PASS_WORK = 12,       /* to pass over a hyperedge, a vertex or a pair */
  TS_LIST_WORK = 2         /* to pass over an entry of a list */
};

/* Peak bytes, from the draws to the end of the bound, by the host's count. */
enum { TS_HYPEREDGE_BYTES = 170, TS_ENTRY_BYTES = 14 };

enum {
  /* Two milliseconds of draws, whose hyperedges stay in the cache. */
  TS_UNIT_WORK = 1 << 21,
  /* Units drawn between two merges: enough to keep a few threads busy. */
  TS_WAVE = 8,
  /* A trial of a sample's cost takes at most this part of it. */
  TS_TRIAL_PART = 32,
  /* Entries to look ahead when prefetching: a memory latency's worth. */
  TS_AHEAD = 8
};

enum {
  /* A smaller outbreak is quicker to search again than to prune. */
  TS_LEAST_GIANT = 32,
  /* A pivot has this part of the outbreak beneath it, so it is well inside. */
  TS_PIVOT_PART = 8
};

enum {
  /* Vertices that share one cached best gain: a few cache lines of them. */
  TS_BLOCK = 32,
  /* Perturbations with no gain, enough to enumerate a problem of ten nodes. */
  TS_PATIENCE = 150,
  /* Steps of a constraint's multiplier, each by this factor until they turn,
   * and then by its roots. Together they span 1,000 times, to within 5%. */
  TS_MULTIPLIER_STEPS = 10,
  TS_MULTIPLIER_FACTOR = 4,
  /* The power of the smooth minimum of several scores. On the high school's
   * classes, half or twice as much did little worse. */
  TS_SHARPNESS = 16
};

/* Differences below this share of a total are rounding, which builds up as
 * seeds come and go. */
#define TS_ROUNDING 1e-10
/* The weight of the other scores beside the least: enough to settle ties. */
#define TS_TIE_WEIGHT 1e-5

/* The bound's dual variables. These were chosen on the e-mail network, where
 * half or twice as much did little worse. */
enum {
  TS_DUAL_STEPS = 96,  /* at most */
  TS_STALL_STEPS = 16, /* must gain this part of what is left to gain */
  TS_PAIR_ROUNDS = 8,  /* on the pairs' duals, in each step */
  TS_PAIRING_PART = 4, /* of the work: the most for summing the pairs once */
  TS_FIRST_DUAL_PART =
      50 /* of a vertex's largest coefficient: its first step */
};
/* How a step grows while its gradient keeps its sign, and shrinks when that
 * changes: about as Riedmiller and Braun (1993) advise. */
#define TS_STEP_GROWTH 1.2
#define TS_STEP_SHRINKAGE 0.6
/* A multiplier's first value and step, as a share of the score over the
 * constraint. */
#define TS_FIRST_MULTIPLIER 0.25
/* How much of the way a crowd moves to what is seen, and the steps after which
 * a hyperedge's dual moves half as fast. */
#define TS_CROWD_PACE 0.8
#define TS_DUAL_PACE 4.0
/* A ratio's trial score rises by at most this share at first, and each step in
 * the same direction is this many times the last. */
#define TS_SCORE_PACE 0.1
#define TS_SCORE_GROWTH 1.5
/* A share that every vertex is taken to have, so that a poor one too sheds the
 * pairs that it can't use. */
#define TS_LEAST_SHARE 1e-3

/* Immunization. The shares' numbers were chosen on the two schools, where half
 * or twice as much did little worse. */
enum {
  TS_CASE_BYTES = 40,   /* of a stored case, with the search and the bound */
  TS_BATCHES = 256,     /* of outbreaks, to share among threads */
  TS_PATH_BATCHES = 64, /* steps of the shares, in a pass over the outbreaks */
  TS_PATH_PASSES = 8,   /* at most */
  TS_SHARE_GROWTH = 2,  /* the most that a step adds, as a multiple */
  TS_SHARE_BISECTIONS = 12
};
#define TS_SHARE_PACE 1.0
/* No share falls below this part of the mean, so that each can come back. */
#define TS_SHARE_FLOOR 0.01
/* A path must be this much shorter to be followed in place of another. */
#define TS_PATH_SLACK 0.004F

#endif
