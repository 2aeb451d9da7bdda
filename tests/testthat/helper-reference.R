# A slow, plain implementation of the method, from its formulas and on top of evd. It shares no
# code with the package.

frechet_margin <- c(1, 0.5, 0.5)

ref_log_density <- function(points, lambda) {
  if (lambda == Inf) {
    return(rowSums(matrix(evd::dfrechet(points, shape = 2, log = TRUE), ncol = 2)))
  }
  evd::dbvevd(points, dep = 1 / lambda, model = "hr", mar1 = frechet_margin, log = TRUE)
}

ref_cdf <- function(points, lambda) {
  evd::pbvevd(points, dep = 1 / lambda, model = "hr", mar1 = frechet_margin)
}

ref_tpd <- function(ar = numeric(), ma = numeric(), max_lag = 20) {
  psi <- pmax(c(1, ARMAtoMA(ar, ma, 3000)), 0)
  vapply(seq_len(max_lag), function(h) sum(head(psi, -h) * tail(psi, -h)), 0) / sum(psi^2)
}

# The complete lag-h pairs of a vector or a season matrix, with the time of the first value.
ref_lag_pairs <- function(x, h) {
  x <- as.matrix(x)
  time <- which(row(x) <= nrow(x) - h)
  pairs <- data.frame(time = time, x1 = x[time], x2 = x[time + h])
  pairs[complete.cases(pairs), ]
}

ref_large_pairs <- function(x, h, quantile = 0.95) {
  pairs <- ref_lag_pairs(x, h)
  norm <- sqrt(pairs$x1^2 + pairs$x2^2)
  pairs[norm > quantile(norm, quantile), ]
}

ref_radial_terms <- function(pairs, sigma, floor = 0) {
  pmax(ref_log_density(cbind(pairs$x1, pairs$x2), sqrt(2 * abs(log(sigma)))), log(floor))
}

# A censored coordinate enters through the cdf, which is differentiated numerically in the other.
ref_euclidean_terms <- function(pairs, sigma, quantile) {
  lambda <- min(sqrt(2 * abs(log(sigma))), 50)
  cut <- evd::qfrechet(quantile, shape = 2)
  high <- pmax(pairs$x1, pairs$x2)
  above <- (pairs$x1 > cut) + (pairs$x2 > cut)
  terms <- rep(log(ref_cdf(c(cut, cut), lambda)), nrow(pairs))
  terms[above == 2] <- ref_log_density(cbind(pairs$x1, pairs$x2)[above == 2, ], lambda)
  x <- high[above == 1]
  at <- function(step) ref_cdf(cbind(x * (1 + step), cut), lambda)
  terms[above == 1] <- log((8 * (at(1e-3) - at(-1e-3)) - at(2e-3) + at(-2e-3)) / (12e-3 * x))
  terms
}

# The negative log-likelihood as a function of the TPDs; by block, if `block` maps times to blocks.
ref_objective <- function(x, max_lag, quantile = 0.95, euclidean = FALSE, floor = 0,
                          weights = rep(1, max_lag)) {
  pairs <- lapply(seq_len(max_lag), function(h) {
    if (euclidean) ref_lag_pairs(x, h) else ref_large_pairs(x, h, quantile)
  })
  function(tpd, block = function(time) 0 * time) {
    terms <- lapply(seq_len(max_lag), function(h) {
      weights[h] * if (euclidean) {
        ref_euclidean_terms(pairs[[h]], tpd[h], quantile)
      } else {
        ref_radial_terms(pairs[[h]], tpd[h], floor)
      }
    })
    times <- unlist(lapply(pairs, `[[`, "time"))
    blocks <- factor(block(times), unique(block(seq_along(x))))
    -as.vector(tapply(unlist(terms), blocks, sum, default = 0))
  }
}

ref_jacobian <- function(fun, par, step = 1e-5) {
  do.call(cbind, lapply(seq_along(par), function(k) {
    move <- step * (seq_along(par) == k)
    (fun(par + move) - fun(par - move)) / (2 * step)
  }))
}

# The calibrated penalty and covariance. `by_block` gives each block's negative log-likelihood.
ref_sandwich <- function(by_block, par) {
  scores <- ref_jacobian(by_block, par)
  hessian <- ref_jacobian(function(p) colSums(ref_jacobian(by_block, p, 1e-4)), par, 1e-4)
  spread <- nrow(scores) * cov(scores)
  list(
    scores = -scores, hessian = hessian, penalty = sum(diag(spread %*% solve(hessian))),
    covariance = solve(hessian) %*% spread %*% solve(hessian)
  )
}

ref_gpd <- function(excesses, shape = NULL) {
  control <- list(reltol = 1e-14, maxit = 5000, ndeps = rep(1e-6, 2 - length(shape)))
  start <- list(scale = mean(excesses), shape = 0.1)[seq_along(control$ndeps)]
  arguments <- list(excesses, threshold = 0, start = start, std.err = FALSE, control = control)
  fit <- do.call(evd::fpot, c(arguments, shape = shape))
  as.list(fit$param)
}

ref_tail <- function(excess, gpd, quantile) {
  quantile + (1 - quantile) * evd::pgpd(excess, 0, gpd$scale, gpd$shape)
}

ref_margins <- function(x, quantile = 0.975, shape = NULL, body = rank(x) / (length(x) + 1)) {
  cut <- quantile(x, quantile, names = FALSE)
  gpd <- ref_gpd(x[x > cut] - cut, shape)
  evd::qfrechet(ifelse(x < cut, body, ref_tail(x - cut, gpd, quantile)), shape = 2)
}

ref_seasonal_margins <- function(x, window, wraps = FALSE) {
  cuts <- p <- x
  for (day in seq_len(nrow(x))) {
    distance <- abs(seq_len(nrow(x)) - day)
    pool <- sort(x[(if (wraps) pmin(distance, nrow(x) - distance) else distance) <= window, ])
    cuts[day, ] <- pool[floor(0.975 * (length(pool) + 1))]
    p[day, ] <- match(x[day, ], pool) / (length(pool) + 1)
  }
  gpd <- ref_gpd((x - cuts)[x > cuts])
  p[x >= cuts] <- ref_tail((x - cuts)[x >= cuts], gpd, 0.975)
  (-log(p))^(-1 / 2)
}

ref_softplus <- function(y) ifelse(y > 30, y, log(1 + exp(y)))

ref_softplus_inv <- function(x) ifelse(x > 30, x, log(exp(x) - 1))

ref_script_margins <- function(x) ref_margins(x, shape = 0.5, body = ecdf(x)(x))

ref_gen_arma11 <- function(n, phi, theta) {
  z <- ref_softplus_inv(evd::rfrechet(n + 1000, shape = 2))
  y <- z
  for (t in 2:length(z)) y[t] <- phi * y[t - 1] + z[t] + theta * z[t - 1]
  ref_script_margins(ref_softplus(y[-(1:1000)]))
}

ref_gen_maq <- function(n, thetas) {
  q <- length(thetas)
  z <- ref_softplus_inv(evd::rfrechet(n + q + 1, shape = 2))
  y <- vapply(seq_len(n + 1), function(t) sum(z[t:(t + q)] * c(rev(thetas), 1)), 0)
  ref_script_margins(ref_softplus(y))
}

ref_empirical <- function(pairs) 2 * mean(pairs$x1 * pairs$x2 / (pairs$x1^2 + pairs$x2^2))

# The innovations coefficients of MA(q) are a row of the Cholesky factor of the TPD matrix.
ref_innovations <- function(tpd, q) {
  factor <- t(chol(toeplitz(c(1, tpd)[1:(q + 1)])))
  rev(factor[q + 1, 1:q] / diag(factor)[1:q])
}
