# Does the record's own count catch wrong answers? The same series meet HEAD, and a faulty
# generator, with the paper's margins, one slope, the whole year's clustering and the best fit.
#
#   TLETS_DATA_DIR=folder Rscript bench/observed-counts.R [series]
source("bench/common.R")
source("bench/side-by-side.R")
series <- as.integer(c(commandArgs(TRUE), 40)[1])

#' Installs a commit whose generator can answer with the paper's margins, and gives the library
build_faulty <- function() {
  sources <- tempfile()
  system2("git", c("archive", "-o", paste0(sources, ".tar"), "ada37bb"))
  untar(paste0(sources, ".tar"), exdir = sources)
  change <- function(file, old, new) {
    path <- file.path(sources, "java/src/main/java/org/tlets", file)
    lines <- readLines(path)
    stopifnot(sum(grepl(old, lines, fixed = TRUE)) == 1)
    writeLines(sub(old, new, lines, fixed = TRUE), path)
  }
  change("fit/FittedProcess.java", "return false;", "return true;")
  change("question/Subject.java", "Climatology.isNeeded(data)", "data.blocks() < 0")
  change("question/Subject.java", "return isFrechet(data)", "return data.blocks() >= 0")
  library <- tempfile()
  dir.create(library)
  callr::rcmd("INSTALL", c(paste0("--library=", library), sources), fail_on_status = TRUE)
  library
}

#' For each case, the median estimate over the truth, and the share that is flagged
#' @param series A whole number.
#' @param window FALSE, or NULL for a version that has no window by default.
run_cases <- function(series, window) {
  library(tlets)
  options(tlets.progress = FALSE)
  source("tests/testthat/helper-answers.R")
  read <- function(name) read.csv(file.path(Sys.getenv("TLETS_DATA_DIR"), name))
  risk <- function(fit, truth, ...) {
    r <- season_risk(fit, ..., nsim = 4000, replicates = 2)
    c(r$probability / truth, r$seen$disagrees)
  }
  degrees <- function(seasons) {
    fit <- fit_generator(matrix(round(rnorm(92 * seasons, 25, 2.5)), 92), window = window)
    risk(fit, 1 - pnorm(32.5, 25, 2.5)^92, 32, 1)
  }
  winters <- function(years) {
    day <- day_of(years_from_1941(years))
    warming <- seq_along(day) / length(day) * 2.5 * pmax(0, 0.7 - peak_at(day, 197)) / 1.7
    fit <- seasonal_fit(temperatures(day, warming), years_from_1941(years), covariate = "time")
    r <- risk_ratio(fit, above = 37, days = 1, nsim = 4000, replicates = 2)
    c(r$ratio, r$risks[[1]]$seen$disagrees)
  }
  set.seed(1)
  flood <- mean(colSums(many_years(snowmelt) > 27) > 0)
  dates <- years_from_1941(60)
  snow <- read("sites/model_snow.csv")
  snowy <- function(x) {
    r <- season_risk(seasonal_fit(x, snow$date), 10, 2, 4000, 2, consecutive = TRUE)
    c(r$seen$expected / r$seen$events, r$seen$disagrees)
  }
  river <- read("long/crowsnest_flow.csv")
  crowsnest <- function() {
    seen <- attr(return_level(seasonal_fit(river$value, river$date), 10), "details")$seen
    rbind(seen$expected / seen$events, seen$disagrees)
  }
  runs <- suppressWarnings(list(
    "Whole degrees, 60 summers" = replicate(series, degrees(60)),
    "Whole degrees, 300 summers" = replicate(series, degrees(300)),
    "Snowmelt river, 60 years" = replicate(series, {
      risk(seasonal_fit(snowmelt(day_of(dates)), dates), flood, 27, 1)
    }),
    "Only winters warm, 80 years" = replicate(series, winters(80)),
    "Only winters warm, 320 years" = replicate(series, winters(320)),
    "Model snowfall, 30 cells of 20 years" = sapply(snow[-1], snowy),
    "Crowsnest's 10-year flood" = crowsnest()
  ))
  t(sapply(runs, function(run) c(round(median(run[1, ]), 2), round(100 * mean(run[2, ])))))
}

figures <- do.call(cbind, Map(function(library, window) {
  callr::r(run_cases, list(series, window), libpath = c(library, .libPaths()))
}, c(build_faulty(), build_commit("HEAD")), list(NULL, FALSE)))
colnames(figures) <- c("Faulty / truth", "Flagged (%)", "Sound / truth", "Flagged (%)")
show_table("The observed count", data.frame(Case = rownames(figures), figures, check.names = FALSE))
