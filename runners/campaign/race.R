# Runs the race that `takt tune` has laid out in the working folder, and writes the winner to winner.txt.
# Arguments: the number of runs, the runs at a time, the seed.

if (!requireNamespace("irace", quietly = TRUE)) quit(status = 42)
arguments <- as.integer(commandArgs(trailingOnly = TRUE))
parameters <- irace::readParameters("parameters.txt", digits = 4)
scenario <- list(
  targetRunner = "./target-runner", trainInstancesDir = "", trainInstancesFile = "instances.txt",
  configurationsFile = "first.txt", maxExperiments = arguments[1], parallel = arguments[2], seed = arguments[3],
  logFile = "irace.Rdata", digits = 4
)
# irace plans more iterations for more parameters than a small budget can pay for.
rounds <- floor(2 + log2(parameters$nbVariable))
if (arguments[1] < rounds * (rounds + 1) * (rounds + 6)) {
  rounds <- max(1, floor(sqrt(arguments[1] / 15)))
  scenario <- c(scenario, list(nbIterations = rounds, minNbSurvival = 2))
}
if (utils::packageVersion("irace") >= "4") {
  scenario$digits <- NULL
  scenario$parameters <- parameters
  elites <- irace::irace(irace::checkScenario(scenario))
} else {
  elites <- irace::irace(irace::checkScenario(scenario), parameters)
}
# After its post-selection race, irace 4.2 and later may return the IDs of the elites in place of their values.
if (!is.data.frame(elites)) {
  load("irace.Rdata")
  elites <- iraceResults$allConfigurations[match(elites, iraceResults$allConfigurations$.ID.), , drop = FALSE]
}
winner <- irace::removeConfigurationsMetaData(elites[1, , drop = FALSE])
values <- vapply(winner, function(value) format(value, scientific = FALSE), "")
writeLines(paste0(names(winner), " = ", values), "winner.txt")
