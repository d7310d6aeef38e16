# Every tuned number of the search's R code, with its origin. They decide how
# fast good seeds are found and how close the bound is, never whether it holds.
# src/core/sample/tuning.h has those of the C code.

tuning <- list(
  # Work is counted in steps of about a nanosecond. This is the most for a
  # round's sample, and again for its bound, so that a call takes about ten
  # seconds. It grows with the seeds beyond the next number.
  round_work = 1.5e9,
  many_seeds = 2000,
  # The rounds of sampling. A third was seldom needed in the benchmarks.
  rounds = 3,
  # What a lesser step gets of a round's work: a search, or a set's evaluation.
  # Twice as much changed no benchmark by 0.1%.
  part = 1 / 4,
  # Where others count, the bound needs this work for each byte of its sample.
  # With a larger sample it was the looser on the e-mail network and on Twitter.
  byte_work = 9,
  # Each node may have this many more, about one hyperedge of its own.
  node_bytes = 128,
  # Enough work to enumerate a problem of ten nodes.
  least_search = 1e6,
  # Each pilot, of a sample or of runs, is this many times the last. A sum of
  # this many draws is also about the least that can be searched by.
  growth = 32,
  # The tolerance is shared among the sample's error, the bound and the runs.
  tolerance_parts = 3,
  # A smaller tolerance than this costs more than any effort allows.
  least_tolerance = 1e-3,
  # Each seed needs draws of its own, or the search follows the noise. With this
  # many over the tolerance, it loses a tenth of the tolerance on NetHEPT.
  draws_a_seed = 24,
  # A round can afford about a thousand reverse searches of this many nodes,
  # and an interrupt can wait for a world of the next.
  largest_search = 2^14,
  largest_world = 2^21,
  # Whole worlds gave the closer bound on the directed e-mail network and on
  # Gnutella once a typical reverse-reachable set had this many nodes.
  giant_size = 30,
  # Worlds for a standard error of a sixteenth of the tolerance, where an
  # outbreak's variance is about its mean.
  worlds = 256,
  # A short list takes twice the seeds, and this many more, from each ranking.
  spare = 16,
  # Costs of an other, in the rankings, as multiples of the ratio of the seeds
  # with the most reach. They span the frontiers of the benchmarks.
  costs = c(0, 4^(-1:3)),
  # The constraints are tightened by each of these shares, since a set that only
  # just keeps one on a sample often breaks it in truth.
  margins = c(0.1, 0.035, 0.012, 0.004, -0.01),
  # Twice the reach is worth this share of a ratio.
  tie = 0.01,
  # Each set of a frontier reaches at most this share less than the next, unless
  # that would take more than this many sets.
  frontier_step = 0.03,
  frontier_sets = 100,
  # The steps of a walk, at least and at most, and the work for each arc.
  walk_steps = c(3, 24),
  walk_work = 50,
  # An amount this many times another swamps it in a sum's error, and its square
  # in a sum's rounding.
  uneven = 1000,
  # With fewer draws than this that link seeds to a target, and a chance of a
  # hit below the next, a sample can't rank the candidates. Nor can fewer runs.
  least_hits = 16,
  rare_hit = 0.01,
  # The work of a run, and of an infection beside its arcs, from profiles.
  run_work = 16,
  infection_work = 5,
  # An unseen outbreak is worth a warning if it could add this share or more.
  large_unseen = 0.05,
  # Immunization, from the two schools. Each sample of stored outbreaks is this
  # many times the last. Its search must afford the fewer rounds of swaps, and
  # gets up to the more. It gets this work besides, for small problems.
  outbreak_growth = 5,
  swap_rounds = c(1.5, 10),
  outbreak_search = 2e7,
  # The bound's error is this part of the tolerance. The search needs this share
  # of the bound's outbreaks: four times as many found no better sets.
  averted_part = 1 / 4,
  search_share = 1 / 8,
  # The runs for `estimate`: enough for this many hits, within this range.
  hits = 400,
  runs = c(1e4, 5e5)
)

round_work <- function(problem) {
  problem$effort * tuning$round_work *
    max(problem$pool$size / tuning$many_seeds, 1)
}

# The tolerance that the draws and the runs are planned for.
planned_tolerance <- function(problem) {
  max(problem$tolerance, tuning$least_tolerance)
}
