#' Measured speed and quality
#'
#' Each section names the scripts in `inst/bench` that measure it, which
#' `Rscript tools/bench.R NAME` runs in the package's sources. The machine has
#' two cores of an AMD EPYC, R 4.2.2 and GCC 12. Times are for one thread unless
#' said. Other jobs often shared the cores, so trust ratios more than seconds.
#' [spread-limits] has the coverage of the limits.
#'
#' @section How good the seeds are (`seeds`, `rules`):
#' The natural groups are the five largest departments of SNAP's `email-Eu-core`
#' (Yin, Benson, Leskovec and Gleich), a cluster of 500 in its `p2p-Gnutella08`,
#' and a block of 200 in two generated networks. The real ones are taken with
#' and without direction. Each gets 5 and 20 seeds, at 0.5, 1, 1.5, 3 and 6
#' times the [epidemic_threshold()], and five calls of [optimize_seeds()]. Fresh
#' runs judge the ratio to about 0.4%.
#'
#' | Worst call | Behind the best score | Behind its own best | Seconds |
#' |---|---|---|---|
#' | E-mail, undirected | 0.5% | 0.7% | 10.9 |
#' | E-mail, directed | 0.8% | 1.1% | 9.1 |
#' | Blocks | 0.2% | 0.4% | 4.5 |
#' | Blocks with hubs | 0.4% | 0.7% | 5.3 |
#' | Gnutella, undirected | 0.2% | 1.4% | 7.8 |
#' | Gnutella, directed | 0.5% | 0.5% | 4.9 |
#'
#' The scores are `links`, `link_share` and the [paper_methods()]. Most calls
#' take 2 to 3 seconds. The longest are at the threshold, where the gap nearly
#' closes.
#'
#' The next table has 5 seeds on each department, and 4 on each of five clusters
#' of 10 targets in each [paper_network()], at 0.5, 1, 1.5 and 3 times the
#' threshold. It gives each score's ratio as a multiple of the optimizer's, as a
#' geometric mean. [targeted_ci()] is at its better level in each case.
#'
#' | Network | `delta_ci` | `link_share` |
#' |---|---|---|
#' | E-mail, undirected | 1.22 | 1.02 |
#' | E-mail, directed | 1.31 | 1.03 |
#' | `netscience` | 2.65 | 1.07 |
#' | `power` | 2.42 | 1.15 |
#' | `webbase` | 3.85 | 1.07 |
#' | `amazon` | 1.44 | 1.23 |
#'
#' In one of these 120 cases, on `amazon` at three times the threshold, a score
#' beat the optimizer by more than 0.2%: `link_share` did, by 2.2%.
#'
#' @section The certificate (`gap`):
#' The `gap` of the ratio, with those numbers of seeds, at 0.25, 0.5 and 0.75
#' times the threshold:
#'
#' | Network | Within 5%, of 15 | Largest gap | Median seconds |
#' |---|---|---|---|
#' | E-mail, undirected | 15 | 4.7% | 1.4 |
#' | E-mail, directed | 15 | 4.8% | 1.3 |
#' | `netscience` | 15 | 4.9% | 0.5 |
#' | `power` | 15 | 4.1% | 0.5 |
#' | `webbase` | 11 | 10.2% | 1.4 |
#' | `amazon` | 15 | 4.2% | 0.6 |
#'
#' A directed graph's threshold here is that of the undirected graph beneath,
#' which is lower than its own. Higher up, and with more seeds, the gap is wide.
#' These are in percent, for 5 seeds and then 20, on one group in each network:
#'
#' | Times the threshold | 0.5 | 1 | 1.5 | 3 | 6 |
#' |---|---|---|---|---|---|
#' | E-mail, undirected | 4; 13 | 14; 49 | 72; 61 | 100; 67 | 100; 100 |
#' | E-mail, directed | 5; 14 | 38; 58 | 94; 86 | 100; 100 | 100; 100 |
#' | Blocks | 3; 27 | 56; 66 | 100; 84 | 100; 99 | 100; 99 |
#' | Blocks with hubs | 3; 36 | 20; 60 | 97; 83 | 100; 98 | 100; 99 |
#' | Gnutella, undirected | 3; 18 | 24; 44 | 39; 68 | 100; 100 | 100; 99 |
#' | Gnutella, directed | 3; 4 | 3; 8 | 3; 18 | 17; 50 | 99; 98 |
#'
#' On 200 random problems small enough to enumerate, with every model, objective
#' and demand, 50 with rare hits and 50 with rare large outbreaks, `bound` and
#' `gap` held in all, and the seeds were within 2% of the best in all. A bound
#' 3% bolder would have held in 75.
#'
#' @section The classic problem, and others (`search`):
#' On NetHEPT (Chen, Wang and Yang) with the weighted cascade, 50 seeds and
#' everyone a target, over 20 calls with `runs = 2`. SUBSIM (Guo and others
#' 2020) reaches 1,276 there, in the time of about 1,800 plain C runs, which are
#' what we time.
#'
#' | `tolerance` | Least reached | Mean | Largest `gap` | Times SUBSIM's time |
#' |---|---|---|---|---|
#' | 0.05 | 1,287 | 1,295 | 4.8% | 2.5 |
#' | 0.35 | 1,281 | 1,287 | 9.8% | 0.5 |
#'
#' With 50 seeds for 1,000 scattered targets, on a random graph of a million
#' nodes whose threshold is 0.25:
#'
#' | Objective | `beta` | Seconds | `gap` | MiB |
#' |---|---|---|---|---|
#' | `"ratio"` | 0.15 | 4.5 | 38% | 438 |
#' | `"targets"` | 0.15 | 2.5 | 11% | 273 |
#' | `"hit"` | 0.15 | 1.7 | 1% | 238 |
#' | `"net"` | 0.15 | 8.5 | 417% | 426 |
#' | `"ratio"` | 0.35 | 21 | 100% | 496 |
#'
#' For `beta` of 0.005, 0.01 and 0.02 on the ten departments, with 5 seeds, the
#' robust set's worst regret was 2.8% to 8.8%. That of a set tuned to one value
#' was 2.8% to 50%. The robust set's was the least, or equal to it, in nine; in
#' the tenth it was 6.3% against 6.1%, which the judging runs can't tell apart.
#'
#' @section Simulation (`speed`, `speed-sizes`):
#' Each row times a baseline and the package in turns, as a median, after
#' checking that their answers agree. The baseline is a plain C loop on R's
#' `unif_rand()` for the same model, compiled with the same flags. ER is a
#' random graph of 10,000 nodes and mean degree 4, and SF a scale-free one of
#' 20,000 nodes. There are 10 targets, and 4 seeds unless said.
#'
#' | Work | Seconds | Times as fast | Gain on two threads |
#' |---|---|---|---|
#' | 1,000,000 runs, ER, `beta` 0.15 | 0.15 | 6.8 | |
#' | 300,000, SF, 0.05 | 0.25 | 11 | |
#' | 10,000, ER, 0.35 | 0.073 | 50 | 1.8 |
#' | 10,000, SF, 0.3 | 0.11 | 46 | 1.9 |
#' | ER of a million nodes, 0.35 | | 47 | |
#' | The same at 2, 3 and 10 million | | 53 to 63 | |
#' | 2,000,000, SF, weighted cascade | 0.22 | 3.9 | |
#' | 4,096, ER, 0.2, geometric period of 3 | 0.14 | 17 | 1.9 |
#' | 1,000,000, ER, 0.15, values | 0.13 | 7.0 | |
#' | 10,000, ER, 0.35, values | 0.091 | 37 | |
#' | 1,000,000, ER, 0.35, deadline 3 | 0.15 | 17 | |
#' | 200,000, ER, 0.15, `gamma` 3, deadline 6 | 0.19 | 11 | |
#' | 300,000, ER, threshold model | 0.11 | 6.2 | |
#' | 1,000,000, SF, threshold model | 0.14 | 3.6 | |
#' | 10,000, SF, threshold model, 50 hubs | 0.18 | 15 | |
#' | [compare_methods()], against each cell alone | 0.099 | 102 | 1.3 |
#' | CI, level 2, SF of 100,000 nodes | 0.092 | 3.5 | 1.9 |
#' | [nb_eigen()] on `amazon`, against RSpectra | 0.36 | 6.9 | none |
#'
#' The comparison has nine methods, 2 to 6 seeds, seven `beta` and 1,000 runs;
#' only our time includes scoring. About a fifth of it is serial. On ER,
#' igraph's `delete_edges()` and `components()` give 400 to 600 outbreaks a
#' second, against our 6.7 million at 0.15 and 135,000 at 0.35.
#'
#' Nanoseconds for each infection, on random graphs of mean degree 4:
#'
#' | Nodes | 1e4 | 3e4 | 1e5 | 3e5 | 1e6 | 3e6 | 1e7 |
#' |---|---|---|---|---|---|---|---|
#' | `beta` 0.15 | 8.8 | 12 | 13 | 16 | 20 | 19 | 37 |
#' | 0.22 | 12 | 10 | 13 | 18 | 28 | 44 | 64 |
#' | 0.35 | 1.8 | 2.2 | 3.8 | 3.6 | 5.1 | 6.2 | 12 |
#' | 0.8 | 0.63 | 0.73 | 1.4 | 1.6 | 2.8 | 2.7 | 4.3 |
#' | Values | 2.2 | 3.2 | 6.8 | 4.4 | 8.1 | 8.6 | 13 |
#' | Deadline 5 | 8.7 | 6.9 | 7.8 | 9.6 | 18 | 25 | 43 |
#' | Geometric period | 5.9 | 5.4 | 6.9 | 8.5 | 10 | 10 | 15 |
#' | Weighted cascade | 10 | 15 | 24 | 32 | 61 | 75 | 87 |
#' | Threshold model | 11 | 20 | 24 | 44 | 77 | 107 | not measured |
#'
#' @section Reading (`read`):
#' Random edges among a quarter as many nodes, each read in a new process. The
#' peak is the memory beside R's own, over the graph's size.
#'
#' | Ids | Edges | Seconds | Over `fread()` alone | Peak |
#' |---|---|---|---|---|
#' | Numbers | 3 million | 1.4 | 5.7 | 2.1 |
#' | Numbers | 30 million | 8.4 | 3.8 | 1.7 |
#' | Sparse numbers | 3 million | 1.6 | 5.5 | 2.2 |
#' | Sparse numbers | 30 million | 13 | 4.9 | 1.7 |
#' | Text | 3 million | 4.3 | 0.89 | 1.8 |
#' | Text | 30 million | 42 | 0.50 | 1.7 |
#'
#' @section Scale (`scale`):
#' From a CSV file of random edges, of mean degree 8, to 4 seeds for 10 targets
#' at `beta` 0.1. Times are the processor's seconds, and memory is the peak of
#' the whole R process.
#'
#' | Edges | Read | [select_seeds()] | Optimize | 1,000 runs | MiB |
#' |---|---|---|---|---|---|
#' | 10 million | 2.3 | 2.0 | 8.7 | 0.04 | 836 |
#' | 100 million | 24 | 19 | 64 | 0.55 | 4,887 |
#'
#' At 100 million edges, Ctrl-C stops reading or an outbreak within 0.8 seconds.
#' It can wait up to 4 seconds while a search is set up, and up to 18 while a
#' formula for `beta` is worked out.
#'
#' @name targetspread-performance
NULL
