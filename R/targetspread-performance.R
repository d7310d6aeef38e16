#' Measured speed and quality
#'
#' These figures come from `Rscript tools/bench.R speed optimizer scale` in the
#' package's sources, on two cores of a shared Intel Xeon at 2.6 GHz with AVX2,
#' under R 4.2.2 and GCC 12. Times are for one thread unless said.
#'
#' @section Speed:
#' Each row times a baseline and the package in one run, as the median of 5 to
#' 40 tries, after checking that their answers agree. Plain C is a breadth-first
#' loop on R's `unif_rand()`, compiled with the same flags. ER is a random graph
#' of 10,000 nodes and mean degree 4, and SF a scale-free one of 20,000 nodes.
#' There are 10 targets, and 4 seeds from [select_seeds()].
#'
#' | Work | Baseline | Seconds | Times as fast | Gain on two threads |
#' |---|---|---|---|---|
#' | 1,000,000 runs, ER, `beta` 0.15 | plain C | 0.17 | 5.8 | 1.76 |
#' | 300,000 runs, SF, 0.05 | plain C | 0.087 | 9.3 | 1.67 |
#' | 10,000 runs, ER, 0.35 | plain C | 0.069 | 48 | 1.80 |
#' | 10,000 runs, SF, 0.3 | plain C | 0.12 | 47 | 1.90 |
#' | [compare_methods()] | plain C, each cell | 0.094 | 97 | 1.71 |
#' | CI, level 2, SF of 100,000 nodes | plain C | 0.12 | 3.2 | 1.94 |
#' | [nb_eigen()], Amazon | RSpectra | 0.41 | 12 | none |
#'
#' The comparison has nine methods, 2 to 6 seeds, seven `beta` from 0.1 to 0.4
#' and 1,000 runs, at mean degree 3; only our time includes scoring. About an
#' eighth of it is serial, so its gain on two threads falls to 1.4 when the
#' machine's host is busy. RSpectra is given the Ihara-Bass matrix.
#'
#' | Outbreaks a second, on ER | `beta` 0.15 | `beta` 0.35 |
#' |---|---|---|
#' | [estimate_spread()] | 4,800,000 | 95,000 |
#' | igraph's `delete_edges()` and `components()` | 360 | 220 |
#' | epiworldR | 1,700 | 47 |
#'
#' epiworldR's large outbreaks are 2% smaller, because its model gives a node
#' with several infectious neighbours a lower chance of infection.
#'
#' @section The optimizer:
#' With 4 seeds and 10 clusters of 10 targets on each [paper_network()], judged
#' by 100,000 fresh runs, the ratio from [optimize_seeds()] is lower than that
#' of the better level of [targeted_ci()] by these factors:
#'
#' | Network | `beta` | Factor |
#' |---|---|---|
#' | `netscience` | 0.05, 0.1, 0.2, 0.3 | 1.7, 2.0, 2.0, 1.6 |
#' | `power` | 0.1, 0.2, 0.3, 0.5 | 1.5, 1.9, 2.6, 2.3 |
#' | `webbase` | 0.02, 0.05, 0.1, 0.2 | 3.7, 8.2, 8.7, 4.6 |
#' | `amazon` | 0.1, 0.3, 0.5, 0.7 | 1.2, 1.4, 1.7, 1.7 |
#'
#' Their geometric mean is 2.4. No other method beat it beyond noise on any
#' cluster. A call took at most 0.6 seconds below the epidemic threshold, and
#' 2.3 above it. On 100 graphs small enough to enumerate, every objective was
#' within 0.2% of the optimum in all.
#'
#' @section Scale:
#' Memory is the peak of the whole R process. The graphs are random.
#'
#' | Work | Seconds | MiB |
#' |---|---|---|
#' | Data frame to seeds and 1,000 runs, 2 million edges | 0.72 | 203 |
#' | The same, 20 million edges on 10 million nodes | 9.3 | 1,144 |
#' | Optimizing 50 seeds, 1,000 targets, a million nodes | 1.1 to 1.7 | 255 |
#' | [targeted_ci()] on a star of a million nodes | 0.36 | 226 |
#' | [read_network()], a million edges | 1.4 to 1.8 | 211 |
#' | The same, 10 million edges | 25 to 29 | 1,406 |
#' | `fread()` and igraph, 10 million edges | 33 to 36 | 1,371 |
#'
#' Reading is timed with numeric ids and with text ids. It grows faster than the
#' file, as the tables of ids outgrow the processor's cache. On a million nodes,
#' Ctrl-C stopped each kind of job within 0.9 seconds.
#'
#' @name targetspread-performance
NULL
