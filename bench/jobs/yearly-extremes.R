# Arguments: a file of years, values and a covariate; nothing; and the number of calls.
# extRemes' ci() has no bootstrap for a fit with a covariate, so this is its parametric one by hand.
arguments <- commandArgs(TRUE)
suppressMessages(library(extRemes))
record <- read.csv(arguments[1])
levels_of <- function(data) {
  fit <- extRemes::fevd(data$value, data, location.fun = ~gmst)
  p <- fit$results$par
  chances <- 1 - 1 / c(10, 50, 100)
  list(par = p, levels = extRemes::qevd(chances, p[[1]] + p[[2]] * 1.2, p[[3]], p[[4]]))
}
for (call in seq_len(as.integer(arguments[3]))) {
  start <- Sys.time()
  best <- levels_of(record)
  p <- best$par
  replicates <- replicate(199, suppressWarnings({
    noise <- revd(nrow(record), 0, p[[3]], p[[4]])
    levels_of(transform(record, value = p[[1]] + p[[2]] * gmst + noise))$levels
  }))
  ends <- apply(replicates, 1, quantile, c(0.025, 0.975))
  cat(as.double(Sys.time() - start, units = "secs"), best$levels, "\n")
}
