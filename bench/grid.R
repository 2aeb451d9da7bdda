# risk_many() on a grid: its agreement with one series at a time, and what ten times the cells of a
# raster on disk cost. Rscript bench/grid.R (about six minutes; needs Linux and terra).
source("bench/common.R")
source("bench/processes.R")
options(tlets.progress = FALSE)
set.seed(1)
grid <- simulate_cells(200)
cells <- grid$cells
dates <- grid$dates
risks <- function(xs, ...) {
  suppressWarnings(risk_many(xs, 2, 4, TRUE, time = dates, window = FALSE, ...))
}

# Each seed's errors are shared by all cells, so each cell gets a seed of its own here.
gaps <- vapply(1:60, function(cell) {
  fit <- fit_generator(cells[, cell], time = dates, window = FALSE)
  alone <- suppressWarnings(season_risk(fit, 2, 4, consecutive = TRUE))
  p <- alone$probability
  gap <- risks(cells[, cell, drop = FALSE])$probability - p
  gap / sqrt(p * (1 - p) * (1 / 2000 + 1 / alone$nsim))
}, 0)
cat(sprintf(
  "Against one series at a time, in Monte Carlo errors: root mean square %.2f, largest %.1f.\n",
  sqrt(mean(gaps^2)), max(abs(gaps))
))

#' The seconds and the peak memory, in MB, of a new process that maps a raster from disk
#' @param rows A whole number: the raster's rows of 100 cells.
#' @param cells A matrix of 200 series, which the raster repeats.
#' @param time Their dates or years.
#' @param days A whole number: the length of the spell.
cost <- function(rows, cells, time, days) {
  path <- tempfile(fileext = ".tif")
  on.exit(unlink(path))
  values <- t(cells)[rep_len(1:200, 100 * rows), ]
  raster <- terra::rast(nrows = rows, ncols = 100, nlyrs = ncol(values), vals = values)
  terra::writeRaster(raster, path)
  callr::r(function(path, time, days) {
    options(tlets.progress = FALSE, warn = -1)
    terra::gdalCache(16)
    raster <- terra::rast(path)
    time <- system.time(tlets::risk_many(raster, 2, days, TRUE, time = time))[["elapsed"]]
    peak <- grep("^VmHWM", readLines("/proc/self/status"), value = TRUE)
    c(time, as.double(gsub("[^0-9]", "", peak)) / 1024)
  }, list(path, time, days))
}

used <- cbind(
  vapply(c(10, 100), cost, numeric(2), cells, dates, 4),
  vapply(c(30, 300), cost, numeric(2), matrix(-log(rexp(50 * 200)), 50), 1971:2020, 1)
)
show_table("A raster on disk, with 16 MB of cache for GDAL", data.frame(
  Values = rep(c("2,760 days", "50 maxima"), each = 2),
  Cells = c("1,000", "10,000", "3,000", "30,000"), Seconds = signif(used[1, ], 3),
  "The process's peak (MB)" = round(used[2, ]), check.names = FALSE
))
