# Prints the coefficients of org.tlets.hr.Normal and org.tlets.hr.Loops, with their
# largest relative errors. Each interpolates at Chebyshev nodes, computed with 300 bits by Rmpfr.
suppressMessages(library(Rmpfr))
bits <- 300

chebyshev_nodes <- function(size) cos(Const("pi", bits) * (seq_len(size) - 0.5) / size)

horner <- function(coefficients, x) Reduce(function(sum, a) sum * x + a, rev(coefficients), 0)

# Gauss-Jordan elimination on a list of rows, each ending in its right-hand side.
solve_rows <- function(rows) {
  for (k in seq_along(rows)) {
    rows[[k]] <- rows[[k]] / rows[[k]][k]
    rows[-k] <- lapply(rows[-k], function(row) row - row[k] * rows[[k]])
  }
  vapply(rows, function(row) asNumeric(row[length(row)]), 0)
}

# The ratio of polynomials with `above` and `below` coefficients that equals f at the nodes.
report <- function(name, f, nodes, above, below, checks) {
  solution <- solve_rows(lapply(seq_along(nodes), function(i) {
    x <- nodes[i]
    c(x^(seq_len(above) - 1), -f(x) * x^seq_len(below - 1), f(x))
  }))
  top <- solution[seq_len(above)]
  bottom <- c(1, solution[-seq_len(above)])
  fitted <- horner(top, checks) / horner(bottom, checks)
  error <- max(abs(asNumeric(fitted / f(mpfr(checks, bits)) - 1)))
  cat(sprintf("%s: largest relative error %.1e\n", name, error))
  for (part in list(top, bottom)) cat(paste(sprintf("%.17g", part), collapse = ", "), "\n")
}

mills <- function(t) erfc(t / sqrt(mpfr(2, bits))) * exp(t^2 / 2) * sqrt(Const("pi", bits) / 2)
z <- chebyshev_nodes(20)
report("Mills ratio", mills, 3.5 * (1 + z) / (1 - z), 10, 11, c(0, 10^seq(-3, 4, by = 0.005)))

z <- chebyshev_nodes(11)
report("exp(-(z + 1) / 4)", function(z) exp(-(z + 1) / 4), z, 11, 1, seq(-1, 1, by = 0.002))
