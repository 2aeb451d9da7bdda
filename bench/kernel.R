# The kernel against vectorised R and evd, and then the engine's stages by JMH:
# Rscript bench/kernel.R (about three minutes; needs Maven).
source("bench/common.R")
stopifnot(system2("mvn", "-q -B -Pjmh -Dmaven.test.skip=true package") == 0)

#' @param pattern A string: which benchmarks to run.
#' @param ... Strings: further options for JMH.
jmh <- function(pattern, ...) {
  path <- tempfile(fileext = ".csv")
  options <- c("-jar bench/jmh/target/benchmarks.jar", pattern, "-rf csv -rff", path, ...)
  stopifnot(system2("java", options, stdout = FALSE) == 0)
  read.csv(path)
}

#' The mean time for one pair over a second or so, in nanoseconds
#' @param work A function of no arguments, which handles 10,000 pairs.
per_pair <- function(work) 1e9 * mean(seconds(work, 400)) / 1e4

set.seed(1)
pairs <- baseline_pairs(rtlets(200001, ma = paper_ma15), 1)[[1]]
points <- cbind(pairs$x1, pairs$x2)

# The rounds alternate between R and Java, so that both meet the same load on a shared machine.
rounds <- repeat_experiment(5, function() {
  c(
    r = per_pair(function() sum(baseline_log_density(pairs$x1, pairs$x2, 1.3))),
    evd = per_pair(function() {
      sum(evd::dbvevd(points, dep = 1 / 1.3, model = "hr", mar1 = c(1, 0.5, 0.5), log = TRUE))
    }),
    kernel = jmh("KernelBenchmark", "-wi 2 -i 2")$Score
  )
}, "Timing the kernel")
ratios <- rounds$r / rounds
show_table("The log-density, on one thread: medians of five rounds", data.frame(
  Code = c("Vectorised R", "evd::dbvevd", "Kernel", "Kernel, with two derivatives"),
  "ns a pair" = signif(sapply(rounds, median), 3),
  "Times faster than R" = signif(sapply(ratios, median), 3),
  Range = sapply(ratios, function(ratio) paste(signif(range(ratio), 3), collapse = " to ")),
  check.names = FALSE
))

stages <- jmh("StageBenchmark")
show_table("Stages of the library at n = 10,000, on one thread", data.frame(
  Stage = sub(".*\\.", "", stages$Benchmark), Microseconds = signif(stages$Score, 3)
))
