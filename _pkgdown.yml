template:
  bootstrap: 5

articles:
  - title: Using it
    navbar: ~
    contents: [targetspread, field-study, choosing-seeds, immunization]
  - title: Why it works
    navbar: Why it works
    contents: [certificate, method, reproducing-the-paper]

reference:
  - title: Start here
    contents: [targetspread-package, targetspread-command]
  - title: Read a network
    contents:
      - read_network
      - surveys
      - as_spread_graph
      - subset.spread_graph
      - giant_component
      - impute_ties
      - as.igraph.spread_graph
  - title: Look at it
    contents:
      [graph-methods, graph_nodes, network_summary, epidemic_threshold,
       plot-network]
  - title: State the problem
    desc: What counts, who can be asked, and how it spreads.
    contents:
      - naming-nodes
      - audience
      - seed_pool
      - spread-models
      - spread_model
      - count_threshold
      - contact-logs
  - title: Learn the model from data
    contents: [fit_spread, fit-results, fit-method, estimate_beta]
  - title: Choose seeds
    contents: [optimize_seeds, select_seeds, seed_frontier]
  - title: Judge seeds
    contents:
      - estimate_spread
      - compare_seeds
      - compare_methods
      - optimize_immunization
      - compare_immunization
      - seed_sensitivity
      - infection_risk
      - trace_sir
      - spread-limits
  - title: Report them
    contents: [explain_seeds, summary.spread_seeds, plots, print.spread_table]
  - title: The paper and its theory
    desc: Targeted collective influence, by Zhang, Wang and Pei (2022).
    contents:
      - targeted_ci
      - collective_influence
      - target_subgraphs
      - message_passing
      - nb_eigen
      - sample_targets
      - paper_network
      - paper_results
  - title: Large jobs
    contents:
      - targetspread-limits
      - targetspread-parallel
      - targetspread-performance
