# Runs irace, version 3.5 or 4, on the files in the working directory. irace does no run itself:
# this script prints the runs that it wants, and reads their costs from standard input.
# The arguments are the number of instances, the number of runs and the seed.

say <- function(...) cat("\n@twopath ", paste(...), "\n", sep = "")

# The working directory is a temporary one, which twopath cannot remove if it is killed.
workspace <- getwd()
invisible(reg.finalizer(globalenv(), function(...) unlink(workspace, recursive = TRUE), onexit = TRUE))

if (file.exists("libraries.txt")) .libPaths(readLines("libraries.txt"))
if (!nzchar(system.file(package = "irace"))) {
  say("missing")
  quit(status = 1)
}
suppressPackageStartupMessages(library(irace))
version <- packageVersion("irace")
say("version", version)

arguments <- as.integer(commandArgs(trailingOnly = TRUE))
answers <- file("stdin", open = "r")
parameters <- readParameters("parameters.txt")

values_of <- function(configuration) {
  text_of <- function(name) format(configuration[[name]], digits = 15, scientific = FALSE)
  paste(vapply(parameters$names, text_of, ""), collapse = " ")
}

ask_for_costs <- function(experiments, ...) {
  for (experiment in experiments) {
    say("run", experiment$instance, experiment$seed, values_of(experiment$configuration))
  }
  say("wait")
  flush(stdout())
  line <- readLines(answers, n = 1)
  # The line is missing if twopath has gone.
  if (length(line) == 0) quit(status = 1)
  costs <- as.numeric(strsplit(line, " ")[[1]])
  lapply(costs, function(cost) list(cost = cost, time = NA))
}

scenario <- list(
  instances = as.character(seq_len(arguments[1])),
  maxExperiments = arguments[2],
  seed = arguments[3],
  configurationsFile = "first.txt",
  targetRunnerParallel = ask_for_costs,
  logFile = ""
)
elites <- if (version >= "4") {
  irace(c(scenario, list(parameters = parameters)))
} else {
  irace(scenario, parameters)
}
for (rank in seq_len(nrow(elites))) say("elite", values_of(elites[rank, , drop = FALSE]))
say("end")
