#' Measured speed and quality
#'
#' Each section names the scripts in `inst/bench` that measure it, which
#' `Rscript tools/bench.R NAME` runs in the package's sources. The machine has
#' two cores of an AMD EPYC, R 4.2.2 and GCC 12. Times are for one thread unless
#' said. It is a virtual machine, on which seconds vary by a third from run to
#' run, so trust ratios more.
#' [spread-limits] has the coverage of the limits. The optimizer's seconds are
#' the processor's, beside other jobs, which can double them.
#'
#' @section How good the seeds are (`seeds`, `rules`):
#' The natural groups are the five largest departments of SNAP's `email-Eu-core`
#' (Yin, Benson, Leskovec and Gleich), and a cluster of 500 in its
#' `p2p-Gnutella08`, with and without direction. A directed graph's threshold
#' here is that of the undirected graph beneath, which is lower than its own.
#' With 5 seeds on Gnutella at 1.5, 3 and 6 times the [epidemic_threshold()], no
#' call of [optimize_seeds()] had a higher ratio than `links`, `link_share`,
#' `delta_ci1` or `hd`, on fresh runs.
#'
#' The next table has 5 seeds on each department, and 4 on each of five clusters
#' of 10 targets in each [paper_network()], at 0.5, 1, 1.5 and 3 times the
#' threshold. It gives each score's ratio as a multiple of the optimizer's, as a
#' geometric mean. [targeted_ci()] is at its better level in each case.
#'
#' | Network | `delta_ci` | `link_share` |
#' |---|---|---|
#' | E-mail, undirected | 1.21 | 1.02 |
#' | E-mail, directed | 1.30 | 1.03 |
#' | `netscience` | 2.60 | 1.05 |
#' | `power` | 1.77 | 1.19 |
#' | `webbase` | 2.87 | 1.04 |
#' | `amazon` | 1.28 | 1.11 |
#'
#' In none of these 120 cases did a score beat the optimizer by 0.5%. With only
#' five clusters a network, another draw can move a factor by half. The
#' optimizer in this table is that of version 0.3.0.
#'
#' @section The certificate (`gap`, `seeds`, `enumeration`):
#' A call stops once the `gap` is within the tolerance of 5%. This is the gap of
#' the ratio with those 4 or 5 seeds, at 0.25, 0.5 and 0.75 times the threshold,
#' and then with many seeds on the departments, at half of it: 20, 100 and 200,
#' and 60 where targets may be seeds.
#'
#' | Network | Seeds | Within 5% | Largest gap | Median seconds |
#' |---|---|---|---|---|
#' | E-mail, undirected | 5 | 15 of 15 | 4.5% | 1.1 |
#' | E-mail, directed | 5 | 14 of 15 | 5.1% | 2.3 |
#' | `netscience` | 4 | 14 of 15 | 5.6% | 0.2 |
#' | `power` | 4 | 15 of 15 | 4.9% | 0.3 |
#' | `webbase` | 4 | 12 of 15 | 8.7% | 1.4 |
#' | `amazon` | 4 | 15 of 15 | 4.8% | 0.5 |
#' | E-mail, undirected | Many | 19 of 20 | 5.5% | 1.2 to 7.8 |
#' | E-mail, directed | Many | 18 of 20 | 7.6% | 1.1 to 3.0 |
#'
#' Higher up the gap is wider, most of all near the threshold of a directed
#' graph. These are single calls on one group, with 5 seeds and then 20, in
#' percent. They take 3 to 14 seconds.
#'
#' | Times the threshold | 1.5 | 3 | 6 |
#' |---|---|---|---|
#' | E-mail, undirected | | 7 | |
#' | E-mail, directed | 64; 85 | 13; 18 | 5 |
#' | Gnutella, undirected | 18 | 22 | 45 |
#' | Gnutella, directed | 5 | 25 | 100 |
#' | `amazon` | | 100 | |
#'
#' Of 70 random problems small enough to enumerate, with every model and kind of
#' pool, there are 10 each with constraints, directed giants, rare hits, rare
#' large outbreaks, separate sites, and refusals and a background. At an
#' `effort` of 1 and of 0.05, `bound` and `gap` held in all, no result broke a
#' constraint, and the seeds were within 2% of the best. The check is sensitive:
#' a bound moved 3% towards the seeds would have failed in 34 and 28 of them.
#'
#' @section Caps, frontiers and giant outbreaks (`tradeoff`):
#' The most targets under a budget and `max_others`, where targets may be seeds
#' and seeds don't count. Twitter has 22,405 users (Conover and others 2011), of
#' whom the left are the targets. On the directed e-mail network they are five
#' departments. The prices are invented. Each row has ten calls, and all kept
#' their cap.
#'
#' | Network | Cap | Fewest targets | Median `gap` | Most seconds |
#' |---|---|---|---|---|
#' | Twitter | 1 | 30.2 | 30% | 12 |
#' | Twitter | 3 | 44.2 | 18% | 13 |
#' | Twitter | None | 54.2 | 3% | 5 |
#' | E-mail | 0.3 | 2.46 | 21% | 9 |
#' | E-mail | 3 | 6.46 | 13% | 8 |
#'
#' On five other segments, prices and goals, the worst of three calls beat plain
#' greedy choice by 9% or more. [seed_frontier()] takes 1.2 to 2.4 times one
#' call. At six of seven caps it reached 98% or more of what one call does, and
#' at the other 89%. A cap can be too small for the runs to show that a set
#' keeps it: on Twitter at 0.02, one call reached a third fewer than the
#' frontier.
#'
#' On `amazon` at 3 times the threshold, two calls for each of two clusters gave
#' ratios of 1,358 and 1,365, and of 153 and 156. The better of `links` and
#' `link_share` has 1,530 and 246.
#'
#' @section The worst-served group (`fair`):
#' On 100 small problems the seeds were within 2% of the best, and `bound` and
#' `gap` held, in all. The table has the worst of three calls, and the best of
#' four rules, among them the seeds for the most targets.
#'
#' | Groups | Seeds | Least share | By a rule | `gap` | Seconds |
#' |---|---|---|---|---|---|
#' | A high school's 9 classes | 20 | 0.129 | 0.086 | 13% | 2 |
#' | E-mail departments, at half the threshold | 20 | 0.038 | 0.023 | 31% | 6 |
#' | The same at 1.5 times | 20 | 0.193 | 0.132 | 15% | 7 |
#' | 43 villages | 200 | 0.059 | 0.053 | 18% | 5 |
#'
#' A thousand groups of 50 take 2.4 times the time of a hundred, and 1.6 times
#' the memory, since the effort is capped. The gap is then 92%, against 34%.
#'
#' @section Many sites (`sites`):
#' The villages, targets and models are those of the survey's section below. One
#' call chooses all 482 seeds, and meets every quota.
#'
#' | Objective | `beta` | `gap` | Seconds |
#' |---|---|---|---|
#' | `"targets"` | 0.04 | 3.5% | 0.8 |
#' | `"targets"` | 0.1 | 3.0% | 3.4 |
#' | `"ratio"` | 0.04 | 3.0% | 1.7 |
#'
#' For the first row, ten copies of the villages take about 12 times as long.
#'
#' @section The classic problem, and others (`search`, `versions`):
#' On NetHEPT (Chen, Wang and Yang) with the weighted cascade, 50 seeds and
#' everyone a target, over 20 calls with `runs = 2`. SUBSIM (Guo and others
#' 2020) reaches 1,276 there, in the time of about 1,800 runs of the baseline
#' under "Simulation", which are what we time. This table and the regrets below
#' are from version 0.3.0.
#'
#' | `tolerance` | Least reached | Mean | Largest `gap` | Times SUBSIM's time |
#' |---|---|---|---|---|
#' | 0.05 | 1,294 | 1,295 | 4.6% | 1.2 |
#' | 0.35 | 1,276 | 1,285 | 15% | 0.5 |
#'
#' On generated graphs, beside version 0.2.0 in the same run. The first has a
#' threshold of 0.25 and a `beta` of 0.15, and the last has hubs and a
#' `tolerance` of 0.35.
#'
#' | Case | Nodes | Seconds | By 0.2.0 | `gap` | By 0.2.0 |
#' |---|---|---|---|---|---|
#' | The ratio, 50 seeds for 1,000 targets | 1,000,000 | 9.7 | 3.6 | 9% | 39% |
#' | 1,000 seeds for everyone | 100,000 | 6.4 | 4.4 | 6% | 13% |
#' | The classic problem | 100,000 | 0.40 | 0.32 | 16% | 11% |
#'
#' Ten times the nodes take 2.2 and 10 times as long, in the first and the last
#' case, and 2.8 and 4.5 times the memory.
#'
#' For `beta` of 0.005, 0.01 and 0.02 on the ten departments, with 5 seeds, the
#' robust set's worst regret was 2.6% to 7.8%. That of a set tuned to one value
#' was 3.2% to 50%. The robust set's was the least, or equal to it, in all ten.
#'
#' @section Was the survey worth it? (`survey`):
#' The comparison of `vignette("field-study")`, on the 43 villages of Banerjee,
#' Chandrasekhar, Duflo and Jackson (2013). The targets are the 3,700 households
#' with no private electricity, and 482 others are seeds: 5% of each village.
#' The models are assumed, not fitted. "Trial" has `beta` 0.04, `accept` 0.5, a
#' `background` of 0.01 and a deadline of 6, and counts the targets added.
#'
#' | Targets reached | `beta` 0.04 | `beta` 0.1 | Trial |
#' |---|---|---|---|
#' | [optimize_seeds()] | 276 | 1,172 | 123 |
#' | `links` | 274 | 1,152 | 122 |
#' | Highest degree | 243 | 1,104 | 109 |
#' | [optimize_seeds()], 30% of ties missing | 268 | 1,160 | 119 |
#' | `links`, 30% of ties missing | 267 | 1,147 | 119 |
#' | `friend`, with no survey | 175 | 1,071 | 74 |
#' | Random | 123 | 999 | 50 |
#' | Random, 10% of each village | 215 | 1,146 | 93 |
#' | Random seeds that match the optimizer's | 1,530 | 1,370 | 1,490 |
#'
#' Ties are hidden at random, 5 times, and the seeds are judged on the whole
#' network. Rules that use no survey are drawn 20 times. Each set gets at least
#' 1,000 runs, and the standard errors are at most 1.5 targets. The last row is
#' the `random_equivalent` of [explain_seeds()], which has no quotas.
#'
#' So **the rule `links` does as well as the optimizer, to within 2%**, whose
#' worth here is that it proves so. The survey is worth about a thousand more
#' random seeds. Against friends it gains about 60% at the lower `beta`, and 9%
#' at the higher, where the news goes far from any start. Ties that go missing
#' at random cost 1 to 3%, but a cap on nominations or a sample of people costs
#' far more: see [impute_ties()]. All this takes the model and the surveyed ties
#' for the truth.
#'
#' @section Immunization (`immunize`):
#' On 200 small problems with every option mixed, at an `effort` of 0.05, the
#' set was always the best. All 181 bounds held, with a median gap of 1.9%. The
#' rest were logs with recovery.
#'
#' The table has the targets that are left infected, from one call each. Seconds
#' are the processor's, beside other jobs. The schools have about 400 pupils
#' (Add Health, through Guilbeault and Centola 2021), and a threshold near 0.1.
#' The e-mail network has 1,005 people. Unless sources are known, 25 are
#' immunized.
#'
#' | Case | Left | By the best rule | Gap | Seconds |
#' |---|---|---|---|---|
#' | School 7, `beta` 0.15 | 2.16 | 2.32 | 6.7% | 12 |
#' | School 11, `beta` 0.15 | 1.71 | 1.85 | 4.7% | 9 |
#' | School 7, `beta` 0.25 | 31.8 | 35.9 | 32% | 27 |
#' | School 11, `beta` 0.25 | 22.6 | 35.2 | 15% | 22 |
#' | School 7, 0.25, 3 sources, 15 immunized | 30.4 | 30.8 | 4.2% | 24 |
#' | School 11, the same | 26.2 | 27.9 | 8.0% | 24 |
#' | E-mail, at the threshold | 0.0446 | 0.0452 | 3.3% | 4 |
#' | E-mail, at 1.5 times that | 0.301 | 0.314 | 4.2% | 12 |
#' | E-mail, 10 sources, 10 immunized | 74.8 | 75.0 | 5.7% | 13 |
#' | The same, 50 immunized | 44.2 | 45.6 | 3.8% | 11 |
#'
#' The last two are the case of SandIMIN (Wang and others 2024), which leaves
#' 74.9 and 44.9 in a fourteenth and a twentieth of that time. With a
#' `tolerance` of 0.25 we leave 75.1 and 45.2 in twice its time, with gaps of
#' 10% and 13%.
#'
#' Choosing 100 among a million nodes, at 0.8 times the threshold, takes 23
#' seconds and 0.6 GiB. There the sample is too thin to improve on the best
#' rule, and the gap is 88% or more.
#'
#' @section Simulation (`speed`, `speed-real`, `speed-sizes`):
#' Each row times a baseline and the package in turns, as a median of the
#' processor's time, after checking that their answers agree. The baseline,
#' "plain C", is the obvious loop on R's `unif_rand()` for the same model,
#' compiled with the same flags. "Portable" is the time without AVX2, as on
#' Windows, over the time with it. ER is a random graph of 10,000 nodes and mean
#' degree 4, and SF a scale-free one of 20,000 nodes. Hubs has 37,000 nodes, a
#' mean degree of 10 and degrees of over a thousand. There are 10 targets, and 4
#' seeds unless said.
#'
#' | Work | Seconds | Times as fast | Portable |
#' |---|---|---|---|
#' | 1,000,000 runs, ER, `beta` 0.15 | 0.091 | 6.8 | 1.0 |
#' | 300,000, SF, 0.05 | 0.084 | 10 | 1.0 |
#' | 10,000, ER, 0.35 | 0.059 | 50 | 1.3 |
#' | 10,000, SF, 0.3 | 0.098 | 48 | 1.2 |
#' | 2,000,000, SF, weighted cascade | 0.19 | 4.5 | 1.1 |
#' | 4,096, ER, 0.2, geometric period of 3 | 0.068 | 34 | 1.2 |
#' | 2,048, Hubs, 0.017, geometric period of 3 | 0.25 | 9.8 | 1.1 |
#' | 1,000,000, ER, 0.15, values | 0.11 | 6.9 | 1.0 |
#' | 10,000, ER, 0.35, values | 0.067 | 46 | 1.2 |
#' | 1,000,000, ER, 0.35, deadline 3 | 0.088 | 20 | 1.3 |
#' | 200,000, ER, 0.15, `gamma` 3, deadline 6 | 0.11 | 9.7 | 1.0 |
#' | 300,000, ER, threshold model | 0.086 | 6.8 | 1.2 |
#' | 1,000,000, SF, threshold model | 0.12 | 4.1 | 1.2 |
#' | 10,000, SF, threshold model, 50 hubs | 0.19 | 14 | 1.2 |
#' | 1,000,000, ER, 0.15, `accept` 0.5 | 0.054 | 7.0 | 1.0 |
#' | 4,096, ER, 0.15, `background` 0.01, deadline 6 | 0.064 | 16 | 1.2 |
#' | 20,000, the same with 0.0001 | 0.056 | 66 | 1.0 |
#' | [compare_methods()], 1,000 runs a cell | 0.081 | 119 | 1.0 |
#' | The same, 10,000 | 0.52 | 185 | 0.9 |
#' | CI, level 2, SF of 100,000 nodes | 0.10 | 3.2 | 1.0 |
#' | [nb_eigen()] on `amazon`, against RSpectra | 0.29 | 6.9 | |
#'
#' The comparison has nine methods, 2 to 6 seeds and seven `beta`. The baseline
#' runs each cell alone, and only our time includes scoring. With a background,
#' the baseline tosses a coin for each node at each step, and finds only the
#' totals.
#'
#' On real networks, where the villages have 482 seeds, `beta` 0.04 and a
#' deadline of 6:
#'
#' | Work | Seconds | Times as fast | Portable |
#' |---|---|---|---|
#' | 100,000 runs, e-mail, `beta` 0.01 | 0.053 | 19 | 1.1 |
#' | 20,000, e-mail, 0.007, geometric period of 3 | 0.23 | 9.5 | 1.0 |
#' | 20,000, NetHEPT, weighted cascade, 50 hubs | 0.076 | 8.0 | 1.1 |
#' | 20,000, NetHEPT, threshold model, 50 hubs | 0.12 | 7.1 | 1.3 |
#' | 300,000, `amazon`, 0.5 | 0.046 | 2.0 | 1.0 |
#' | 20,000, villages, `accept` 0.5 | 0.067 | 12 | 1.0 |
#' | 4,096, villages, `background` 0.01 | 0.12 | 14 | 1.2 |
#' | 2,048, villages, both, no recovery | 0.17 | 11 | 1.4 |
#'
#' The gain is least where outbreaks are a dozen nodes of low degree, as on
#' `amazon`: the baseline then has few coins to toss, and a quarter of our time
#' goes on the limits.
#'
#' On two threads, outbreaks gain 1.8 to 1.9, and 1.9 to 2.2 when built with
#' Clang 14. In the comparison at 1,000 runs, R's own work and one eigenvector
#' take a third of the time and are serial, so its gain can be as low as 1.5.
#'
#' Outbreaks a second on ER. epiworldR draws at most one infector for a node in
#' a step, which makes its outbreaks 3% smaller.
#'
#' | `beta` | targetspread | igraph's `components()` | epiworldR |
#' |---|---|---|---|
#' | 0.15 | 8,300,000 | 580 | 4,200 |
#' | 0.35 | 150,000 | 460 | 120 |
#'
#' Nanoseconds for each infection, on random graphs of mean degree 4. At `beta`
#' 0.35, from a million nodes up, that is 43 to 55 times as fast as plain C.
#'
#' | Nodes | 1e4 | 3e4 | 1e5 | 3e5 | 1e6 | 2e6 | 3e6 | 1e7 |
#' |---|---|---|---|---|---|---|---|---|
#' | `beta` 0.15 | 7.4 | 9.0 | 9.0 | 12 | 15 | 15 | 15 | 23 |
#' | 0.22 | 7.3 | 7.8 | 8.7 | 13 | 22 | 28 | 32 | 52 |
#' | 0.35 | 1.4 | 1.6 | 2.6 | 3.1 | 4.7 | 4.8 | 5.6 | 6.9 |
#' | 0.8 | 0.52 | 0.60 | 1.1 | 1.3 | 1.7 | 1.9 | 2.4 | 3.2 |
#' | Values | 1.9 | 2.3 | 3.4 | 3.7 | 5.3 | 5.4 | 6.6 | 8.6 |
#' | Deadline 5 | 5.4 | 5.8 | 6.6 | 7.8 | 9.9 | 14 | 17 | 28 |
#' | Geometric period | 4.7 | 4.9 | 5.7 | 6.6 | 7.7 | 8.7 | 9.8 | 12 |
#' | Weighted cascade | 7.7 | 10 | 14 | 20 | 31 | 36 | 42 | 57 |
#' | Threshold model | 8.4 | 12 | 15 | 31 | 48 | 50 | 66 | 90 |
#'
#' @section Logs of contacts (`speed-logs`):
#' Times as fast as a plain C replay, which has each pair's contacts in a step
#' as one, and stops when nobody is infectious. The ward is igraphdata's `rfid`,
#' and the school has 188,508 contacts (SocioPatterns; Mastrandrea, Fournet and
#' Barrat 2015). The seeds are the three with the most neighbours.
#'
#' | Step | `beta` | Infectious for | Ward | School |
#' |---|---|---|---|---|
#' | An hour | 0.003 | Ever | 25 | 14 |
#' | An hour | 0.012 | Ever | 15 | 13 |
#' | An hour | 0.003 | A day | 23 | 10 |
#' | An hour | 0.0003 | Four hours | 4.9 | 7.6 |
#' | 20 seconds | 0.003 | Ever | 35 | 17 |
#' | 20 seconds | 0.003 | A day | 28 | 14 |
#'
#' The gain is least where the seeds seldom infect anyone. A random log takes
#' the same time with its steps a million apart. With a background, runs go one
#' at a time, and these figures do not apply.
#'
#' Ten million contacts with date-times as text, from the file to 256 runs, take
#' 36 seconds of processor time and 1.1 GiB among 10,000 nodes, and 58 seconds
#' and 1.9 GiB among a million. Most of that is reading the times. All of these
#' were timed beside other jobs.
#'
#' @section Reading (`read`):
#' Random edges among a quarter as many nodes, each read in a new process. The
#' peak is the memory beside R's own, over the graph's size.
#'
#' | Ids | Edges | Seconds | Over `fread()` alone | Peak |
#' |---|---|---|---|---|
#' | Numbers | 3 million | 0.73 | 5.4 | 2.2 |
#' | Numbers | 30 million | 5.1 | 3.6 | 1.8 |
#' | Sparse numbers | 3 million | 0.93 | 5.2 | 2.3 |
#' | Sparse numbers | 30 million | 9.0 | 5.0 | 1.7 |
#' | Text | 3 million | 2.5 | 0.85 | 1.8 |
#' | Text | 30 million | 39 | 0.70 | 1.7 |
#'
#' A million nominations in 1,000 sites, read with `within`, as seconds and over
#' the time for the same list with unique numbers for ids. Each person's id
#' becomes one of R's strings, so the cost grows with the people.
#'
#' | Layout | From | 200,000 people | A million people |
#' |---|---|---|---|
#' | Edges | A file | 0.23 (1.6) | 0.42 (2.9) |
#' | Edges | A data frame | 0.07 (2.1) | 0.19 (7.8) |
#' | A roster | A file | 0.46 (1.2) | 0.76 (2.2) |
#' | A roster | A data frame | 0.28 (1.3) | 0.59 (3.2) |
#'
#' @section Scale (`scale`):
#' From a CSV file of random edges, of mean degree 8, to 4 seeds for 10 targets
#' at `beta` 0.1. Times are in seconds, and memory is the peak of the whole R
#' process.
#'
#' | Edges | Read | [select_seeds()] | Optimize | 1,000 runs | MiB |
#' |---|---|---|---|---|---|
#' | 10 million | 2.4 | 2.0 | 12 | 0.07 | 1,045 |
#' | 100 million | 28 | 14 | 62 | 0.8 | 5,781 |
#'
#' At 100 million edges, beside another job, Ctrl-C waited at most 0.4 seconds
#' in reading, scores and outbreaks of every size, and 1.6 in the optimizer.
#' [targetspread-limits] has the exceptions.
#'
#' @name targetspread-performance
NULL
