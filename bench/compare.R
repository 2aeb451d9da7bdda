# The size and the power of compare_tpd() at level 5%: Rscript bench/compare.R (about 8 minutes).
source("bench/common.R")
set.seed(2026)
pairs <- 400

#' @param model A list of `ar` and `ma`.
#' @param seasonal TRUE for 20 seasons of 153 days, or FALSE for one series of 10,000.
fit_one <- function(model, seasonal) {
  order <- c(length(model$ar), length(model$ma))
  x <- if (seasonal) {
    replicate(20, rtlets(153, model$ar, model$ma, "raw"))
  } else {
    rtlets(1e4, model$ar, model$ma, "raw")
  }
  fit_tlets(x, order)
}

ar6 <- list(ar = 0.6)
ma3 <- list(ma = c(0.6, 0.4, 0.2))
arma <- list(ar = 0.85, ma = -0.4)
designs <- list(
  "AR(1), both 0.6; n = 10,000" = list(ar6, ar6, FALSE),
  "MA(3), both (0.6, 0.4, 0.2); n = 10,000" = list(ma3, ma3, FALSE),
  "ARMA(1,1), both (0.85, -0.4); 20 seasons of 153" = list(arma, arma, TRUE),
  "The same, debiased" = list(arma, arma, TRUE),
  "AR(1), 0.6 against 0.7; n = 10,000" = list(ar6, list(ar = 0.7), FALSE),
  "AR(1), 0.6 against 0.7; 20 seasons of 153" = list(ar6, list(ar = 0.7), TRUE)
)
rejected <- vapply(names(designs), function(name) {
  design <- designs[[name]]
  p_value <- function() {
    fits <- lapply(design[1:2], fit_one, design[[3]])
    if (grepl("debiased", name)) fits <- lapply(fits, debias, nsim = 10)
    compare_tpd(fits[[1]], fits[[2]], replicates = 39)$p_value
  }
  count <- if (grepl("against", name)) pairs / 4 else pairs
  share <- mean(repeat_experiment(count, function() suppressWarnings(p_value()), name)[[1]] <= 0.05)
  message(name, ": ", share)
  share
}, 0)
show_table(
  paste("Rejections at level 5%, over", pairs, "equal pairs or", pairs / 4, "unequal ones"),
  data.frame(Design = names(designs), "Rejected (%)" = 100 * rejected, check.names = FALSE)
)
