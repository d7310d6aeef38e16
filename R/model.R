# A model is one file here, R/model-*.R, and one in src/core/world. Its method
# of model_rules() checks what stands as `beta`, and gives a list of:
#
# * `beta`: that object, checked.
# * `name`: that of its ts_rules. `title` heads its print(), and `noun` names it
#   in a message.
# * `values`: its chances, if it has any. Several numbers are a sweep.
# * `setting`: what print() says of them.
# * `has_period`: whether it takes `gamma` and `recovery`.
# * `fill(process, graph, single)`: adds `beta`, `chances` or the `sweep` from
#   which at_beta() takes them, and any `parameters` for its C file. It also
#   sets `random` if more is left to chance than `chances` and the starts.
# * `at(process)`: optional. Completes a process once at_beta() has its value.
# * `words(values, gamma, recovery)`: a sentence for a paper's methods.
# * `offers`: those of `model_uses` that it has. Also "probes" if
#   src/core/simulate/rare.h can run it, and "monotone" if more starts never
#   infect fewer nodes in a world. Without those two, less is claimed.
# * `messages(process, seeds, settings)`: only if it offers them.
model_rules <- function(beta) {
  UseMethod("model_rules")
}

# What needs more of a model than its outbreaks: how each is refused, and what
# to do instead.
model_uses <- list(
  search = c(
    "The optimizer can't choose seeds under",
    "Choose them under another model or by {.fn select_seeds}, and test them
     under this one with {.fn compare_seeds}."
  ),
  messages = c(
    "Message passing can't describe", "Simulate it with {.fn infection_risk}."
  ),
  paper = c(
    "The paper's equations can't describe",
    "Use {.code equations = \"cavity\"}."
  ),
  likelihood = c(
    "There is no likelihood here for",
    "Fit a graph without times, or compare simulated outbreaks with the data."
  ),
  log = c(
    "A log of contacts can't be followed by",
    "Give {.arg beta} as a chance, or read the table without {.arg time}."
  )
)

offers <- function(process, use) {
  use %in% process$rules$offers
}

need_offer <- function(process, use) {
  if (!offers(process, use)) {
    words <- model_uses[[use]]
    fail(paste(words[[1]], "{process$rules$noun}."), i = words[[2]])
  }
}
