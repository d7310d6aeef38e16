# Rewrites the stored results on the paper's real networks, which must be at
# hand: see ?paper_network.

source(file.path("tools", "setup.R"))
need_packages(declared("Imports"))
install_targetspread()
source(file.path("inst", "paper", "real.R"))
results <- rounded(fresh_real_results())
connection <- xzfile(
  file.path("inst", "paper", "real.csv.xz"), "wb",
  compression = 9
)
utils::write.csv(results, connection, row.names = FALSE)
close(connection)
utils::write.csv(
  fresh_real_sizes(), file.path("inst", "paper", "sizes.csv"),
  row.names = FALSE
)
