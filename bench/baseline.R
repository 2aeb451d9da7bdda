# The plain-R baseline that every speed ratio is taken against: the paper's recipe in lean,
# vectorised R. Radial pairs at 0.95, 20 lags, and 22 models by optim() from starts at 0.1, with
# numerical gradients and Hessians. It uses nothing from the package.

# The MA(15) of the paper's selection study.
paper_ma15 <- c(
  0.3998, 0.2426, 0.2444, 0.1361, 0.1678, 0.1168, 0.0928, 0.0687,
  0.0720, 0.0852, 0.1246, 0.0868, 0.1065, 0.0987, 0.1613
)

baseline_log_density <- function(x1, x2, lambda) {
  u <- log(x1 / x2)
  a1 <- lambda - u / lambda
  p1 <- pnorm(a1)
  p2 <- pnorm(lambda + u / lambda)
  b <- p1 * p2 + x2^2 * dnorm(a1) / (2 * lambda)
  -p1 / x1^2 - p2 / x2^2 + log(4) - 3 * log(x1 * x2) + log(pmax(b, 1e-300))
}

baseline_pairs <- function(x, max_lag = 20) {
  lapply(seq_len(max_lag), function(h) {
    x1 <- head(x, -h)
    x2 <- tail(x, -h)
    norm <- sqrt(x1^2 + x2^2)
    keep <- norm > quantile(norm, 0.95)
    x1 <- x1[keep]
    x2 <- x2[keep]
    list(x1 = x1, x2 = x2, independent = sum(log(4) - 3 * log(x1 * x2) - x1^-2 - x2^-2))
  })
}

baseline_nll <- function(sigma, pairs) {
  total <- 0
  for (h in seq_along(pairs)) {
    lag <- pairs[[h]]
    total <- total - if (sigma[h] <= 0) {
      lag$independent
    } else {
      sum(baseline_log_density(lag$x1, lag$x2, sqrt(-2 * log(sigma[h]))))
    }
  }
  total
}

baseline_ma_tpd <- function(theta, max_lag = 20) {
  psi <- c(1, pmax(theta, 0))
  padded <- c(psi, numeric(max_lag))
  vapply(seq_len(max_lag), function(h) sum(psi * padded[seq_along(psi) + h]), 0) / sum(psi^2)
}

baseline_arma_tpd <- function(par, max_lag = 20) {
  phi <- par[1]
  theta <- par[2]
  phi^(seq_len(max_lag) - 1) * (phi + theta) * (1 + phi * theta) / (1 + 2 * phi * theta + theta^2)
}

# The negative log-likelihood of each of the 22 models, named as in the package.
baseline_library <- function(x) {
  pairs <- baseline_pairs(x)
  fit <- function(tpd, size, upper) {
    optim(
      rep(0.1, size), function(par) baseline_nll(tpd(par), pairs),
      method = if (size == 1) "Brent" else "L-BFGS-B", lower = 0, upper = upper, hessian = TRUE
    )$value
  }
  nll <- c(
    fit(function(phi) phi^(1:20), 1, 0.995),
    vapply(1:20, function(q) fit(baseline_ma_tpd, q, 1), 0),
    fit(baseline_arma_tpd, 2, 0.995)
  )
  setNames(nll, c("AR(1)", sprintf("MA(%d)", 1:20), "ARMA(1,1)"))
}
