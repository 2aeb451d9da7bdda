# Trains the generator's emulator. Run it from the repository's root after any change to Generator
# or Targets; it takes a few minutes.
#
#   Rscript tools/emulator.R
stopifnot(system("mvn -q -B -f java/pom.xml -DskipTests package") == 0)
classes <- paste("java/target/tlets.jar", "java/target/test-classes", sep = .Platform$path.sep)
program <- "org.tlets.process.generator.EmulatorTable 50000"
simulation <- pipe(paste("java -Xmn256m -cp", classes, program))
table <- unname(as.matrix(read.table(simulation, colClasses = "numeric")))
points <- table[, 1:7]
centre <- colMeans(table[, -(1:7)])
spread <- 1 / 4
targets <- sweep(table[, -(1:7)], 2, centre) / spread

#' The units of each layer, and the slopes of the hidden ones
#' @param layers A list of matrices, each with its biases in the last row.
#' @param x A matrix of points.
forward <- function(layers, x) {
  pass <- list(units = list(cbind(x, 1)), slopes = list())
  for (k in 1:2) {
    z <- pass$units[[k]] %*% layers[[k]]
    root <- sqrt(z * z + 1)
    ramp <- (z + root) / 2
    pass$units[[k + 1]] <- cbind(ramp, 1)
    pass$slopes[[k]] <- ramp / root
  }
  c(pass, list(output = pass$units[[3]] %*% layers[[3]]))
}

# Least squares by Adam, with a rate that warms up and then falls to 0.
set.seed(1)
sizes <- c(7, 64, 48, ncol(targets))
layers <- lapply(1:3, function(k) {
  rbind(matrix(rnorm(sizes[k] * sizes[k + 1], sd = sizes[k]^-0.5), sizes[k]), 0)
})
means <- squares <- lapply(layers, `*`, 0)
held_out <- 1:1000
steps <- 120000
for (step in seq_len(steps)) {
  rows <- length(held_out) + sample.int(nrow(points) - length(held_out), 128, replace = TRUE)
  pass <- forward(layers, points[rows, ])
  error <- pass$output - targets[rows, ]
  rate <- 0.015 * min(step / 300, 1) * (1 - step / steps)
  for (k in 3:1) {
    gradient <- crossprod(pass$units[[k]], error)
    if (k > 1) {
      error <- tcrossprod(error, layers[[k]][seq_len(sizes[k]), ]) * pass$slopes[[k - 1]]
    }
    means[[k]] <- 0.9 * means[[k]] + 0.1 * gradient
    squares[[k]] <- 0.99 * squares[[k]] + 0.01 * gradient * gradient
    layers[[k]] <- layers[[k]] - rate * means[[k]] / (sqrt(squares[[k]]) + 1e-8)
  }
}
missed <- spread * (forward(layers, points[held_out, ])$output - targets[held_out, ])
cat("Root mean square error on held-out rows, with their own noise:", sqrt(mean(missed^2)), "\n")

layers[[3]] <- spread * layers[[3]]
layers[[3]][sizes[3] + 1, ] <- layers[[3]][sizes[3] + 1, ] + centre
lines <- lapply(layers, function(layer) {
  c(apply(layer, 2, function(unit) paste(sprintf("%.0f", 1e6 * unit), collapse = " ")), "")
})
file <- "java/src/main/resources/org.tlets.process.generator/emulator.txt"
writeLines(head(unlist(lines), -1), file)
