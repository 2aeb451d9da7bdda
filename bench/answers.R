# From raw data to an answer: HEAD against version 0.1.0, in turns.
#
#   TLETS_DATA_DIR=folder Rscript bench/answers.R [answer] [debias] [library] [wide]
source("bench/common.R")
source("bench/side-by-side.R")
released <- "61f4717"
parts <- commandArgs(TRUE)
wanted <- function(part) length(parts) == 0 || part %in% parts
folder <- file.path(Sys.getenv("TLETS_DATA_DIR"), "records")

sides <- open_sides(released, bquote({
  read <- function(name) read.csv(file.path(.(folder), paste0(name, ".csv")))
  set.seed(1)
  x <- rtlets(1e4, ma = .(paper_ma15))
}))

#' One row of a table: the median times, and the median of the rounds' ratios
#' @param task A string.
#' @param times A result of time_sides().
speed_row <- function(task, times) {
  ratios <- times["release", ] / times["head", ]
  data.frame(
    Task = task, "Release (s)" = signif(median(times["release", ]), 3),
    "Now (s)" = signif(median(times["head", ]), 3), "Times faster" = signif(median(ratios), 3),
    Range = paste(signif(range(ratios), 2), collapse = " to "), check.names = FALSE
  )
}

#' The whole way for one record, with text dates and default settings
#' @param name A string.
#' @param above,days Numbers: the event.
whole_way <- function(name, above, days) {
  lapply(sides, run_on, bquote(is.null(d <- read(.(name)))))
  way <- function(fit) {
    bquote(suppressWarnings({
      margins <- fit_margins(d$value, d$date, window = 14)
      season_risk(.(fit), .(above), .(days))$nsim
    }))
  }
  old <- way(quote(debias(select_tlets(margins))))
  new <- way(quote(fit_generator(margins)))
  times <- time_sides(sides, old, new, rounds = 4)
  rbind(
    speed_row(paste0(name, ", first time"), times[, 1, drop = FALSE]),
    speed_row(paste0(name, ", again"), times[, -1])
  )
}

rows <- list()
if (wanted("answer")) {
  rows$answer <- rbind(whole_way("fwi_grandlake", 39.47, 14), whole_way("uccle_tmax", 30, 10))
}
if (wanted("debias")) {
  lapply(sides, run_on, quote({
    d <- read("uccle_tmax")
    is.null(fit <- fit_tlets(d$value, c(0, 20), time = d$date, window = 14))
  }))
  times <- time_sides(sides, quote(suppressWarnings(debias(fit))$tpd), rounds = 4)[, -1]
  rows$debias <- speed_row("debias() of Uccle's MA(20)", times)
}
if (wanted("library")) {
  select <- quote(select_tlets(x, margins = "frechet")$table$nll)
  nll <- lapply(sides, function(side) run_on(side, select, 300)$value)
  cat(sprintf("No optimum is worse by more than %.1g.\n", max(nll$head - nll$release)))
  rows$library <- speed_row("22 models, warm", time_sides(sides, select, rounds = 15, times = 30))
  code <- "s <- tlets::select_tlets(abs(diff(log(EuStockMarkets[, 1]))))"
  fresh <- replicate(9, vapply(c(release = released, head = "HEAD"), function(commit) {
    libraries <- paste0("R_LIBS=", build_commit(commit))
    seconds(function() system2("Rscript", c("-e", shQuote(code)), env = libraries))
  }, 0))
  rows$fresh <- speed_row("22 models, as a fresh process", fresh)
}
if (length(rows) > 0) show_table("Against the release", do.call(rbind, rows))

if (wanted("wide")) {
  index <- read.csv(file.path(folder, "index.csv"))
  show_table("The wide library against the default one", do.call(rbind, Map(function(name, cycle) {
    run_on(sides$head, bquote(suppressWarnings({
      d <- read(.(name))
      if (grepl("return", .(name))) d <- data.frame(value = abs(d$value))
      is.null(margins <- fit_margins(d$value, d$date, window = if (.(cycle)) 14))
    })))
    select <- function(...) {
      code <- bquote(suppressWarnings(select_tlets(margins, ..(list(...))))$table, splice = TRUE)
      run_on(sides$head, code, 3)
    }
    runs <- replicate(7, c(select()$seconds, select(orders = "wide")$seconds))[, -(1:2)]
    data.frame(
      Record = name, "Default (ms)" = round(1000 * median(runs[1, ])),
      "Wide over default" = round(median(runs[2, ] / runs[1, ]), 1),
      Converged = all(select(orders = "wide")$value$converged), check.names = FALSE
    )
  }, index$name, index$seasonal)))
}
