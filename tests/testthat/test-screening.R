days <- seq(as.Date("1981-01-01"), as.Date("2020-12-31"), 1)
month <- as.POSIXlt(days)$mon + 1
year <- as.POSIXlt(days)$year + 1900
normal <- 15 + 10 * cos(2 * pi * (as.POSIXlt(days)$yday - 197) / 365.25)
heat <- withr::with_seed(1, round(stats::rnorm(length(days), normal, 3), 1))
rain <- withr::with_seed(3, round(
  (stats::runif(length(days)) < 0.35) * (0.1 + stats::rgamma(length(days), 0.7, scale = 9)), 1
))

fit_of <- function(x, time = days) fit_generator(x, time = time, window = 14)
number_after <- function(condition, words) {
  as.double(sub(paste0(".*", words, " (\\S+) .*"), "\\1", conditionMessage(condition)))
}
first_warning <- function(expr) tryCatch(expr, tlets_warning = identity)
refusal <- function(expr) tryCatch(expr, tlets_error_screen = identity)

test_that("codes are set aside with one warning, and the fit is that of the gaps", {
  x <- replace(heat, c(5:50, 900), c(rep(9999, 46), -999))
  expect_warning(
    fit <- fit_of(x), "9999 \\(46 times\\), -999 \\(once\\).*screen = FALSE",
    class = "tlets_warning_code"
  )
  expect_identical(coef(fit), coef(fit_of(replace(heat, c(5:50, 900), NA))))
  expect_identical(nrow(suppressWarnings(find_spells(x, 100, time = days))), 0L)
  expect_silent(kept <- find_spells(x, 100, time = days, screen = FALSE))
  expect_identical(kept$peak, 9999)
})

test_that("a code is printed in full, so that the advice removes it", {
  single <- readBin(writeBin(999.9, raw(), size = 4), "double", size = 4)
  for (code in c(-999999 * 0.3048^3, single, 9.969209968386869e36, -9999)) {
    at <- 100L * 5:50
    x <- replace(heat, at, code)
    expect_identical(which(x == number_after(first_warning(fit_of(x)), "set aside:")), at)
    lines <- paste0(days, ",", sprintf("%.6f", x))
    said <- number_after(first_warning(read_lines(lines)), "The value")
    expect_identical(expect_silent(read_lines(lines, na = said))$value, replace(heat, at, NA))
  }
})

test_that("a slipped point stops every way in but reading, and goes as advised", {
  x <- replace(heat, 5000, 310.2)
  told <- refusal(fit_of(x))
  expect_match(conditionMessage(told), paste0("on ", days[5000], ".*NA.*screen = FALSE"))
  expect_silent(fit_of(replace(x, x == number_after(told, "The value"), NA)))
  expect_error(fit_margins(x, time = days, window = 14), "310.2 is far above")
  expect_error(find_spells(x, 30, time = days), "310.2 is far above")
  expect_error(fit_generator(-x, time = days, window = 14, side = "lower"), "-310.2 is far below")
  expect_silent(fit_margins(x, time = days, window = 14, screen = FALSE))
  expect_warning(read_lines(paste0(days, ",", x)), "310.2 is far above.*`na`")
})

test_that("a stretch in another unit stops, with its dates", {
  july <- year == 1990 & month == 7
  for (x in list(ifelse(july, 10 * heat, heat), ifelse(july, 32 + 1.8 * heat, heat))) {
    expect_error(fit_of(x), "from 1990-07-01 to 1990-07-31.*another unit")
  }
  inches <- ifelse(year > 2010, rain / 25.4, rain)
  expect_error(fit_of(inches), "from 201[01]-.* to 2020-12-31.*smaller.*another unit")
  expect_error(fit_of(ifelse(year < 1995, 32 + 1.8 * heat, heat)), "to 1994-12-31.*another unit")
})

test_that("a record of wet days only stops, until its dry days are given", {
  wet <- rain > 0
  expect_error(fit_of(rain[wet], days[wet]), "wet days only", class = "tlets_error_screen")
  expect_error(fit_of(replace(rain, !wet, NA)), "wet days only")
  expect_silent(fit_of(rain))
  expect_silent(fit_of(heat[wet], days[wet]))
})

test_that("monthly steps, a ts and named seasons are placed in their own terms", {
  totals <- c(tapply(rain, list(month, year), sum))
  x <- replace(totals, 121:132, 0)
  expect_error(fit_margins(x, time = days[format(days, "%d") == "01"]), "from 1991-01 to 1991-12")
  expect_error(fit_margins(ts(x, 1981, frequency = 12)), "zeros from time 1991.042 to time 1991.9")
  summers <- matrix(heat[month %in% 6:8], 92, dimnames = list(NULL, 1981:2020))
  summers[, "1990"] <- summers[, "1983"]
  expect_error(fit_margins(summers), "step 1 of season 1990 to step 92 of season 1990 repeat")
})

test_that("a peak season that most years lack is told of, and stays with the answer", {
  risk <- function(kept) {
    season_risk(fit_of(heat[kept], days[kept]), 30, 3, nsim = 500, replicates = 3)
  }
  withr::local_seed(1)
  expect_warning(answer <- risk(!month %in% 6:8 | year <= 1992), "seldom observed: 3[0-9]%")
  expect_output(print(answer), "rests on few years")
  expect_silent(risk(!month %in% 6:8 | year <= 2010))
  expect_silent(risk(!month %in% c(12, 1, 2) | year <= 1992))
})

test_that("faults in only some years stop too", {
  kept <- rain > 0 | year < 1990
  expect_error(fit_of(rain[kept], days[kept]), "stretch from 19(89|90)-.*wet days only")
  mild <- round(heat / 2 + 15, 1)
  expect_error(fit_of(ifelse(year == 2001, 32 + 1.8 * mild, mild)), "another unit")
})

test_that("no real record is suspected, or loses a true value", {
  files <- Sys.glob(file.path(data_file(""), c("*/*_*.csv", "colorado_rain.csv")))
  tables <- lapply(grep("_sites.csv", files, invert = TRUE, value = TRUE), read.csv)
  expect_gt(sum(lengths(tables) - 1), 170)
  for (table in tables) {
    time <- if (all(nchar(table$date) == 10) && !is.null(table$date)) as.Date(table$date)
    for (x in lapply(table[-1], as.double)) {
      kinds <- engine("screen", list(x = x), warn = FALSE)$notices$kind
      expect_false(any(kinds %in% c("gross", "dry")))
      if (names(table)[1] %in% c("date", "index")) {
        options <- list(time = time, window = FALSE, covariate = FALSE)
        kept <- suppressWarnings(as_study(x, options))$data$values
        expect_identical(sum(!is.na(kept)), sum(x != -999, na.rm = TRUE))
      }
    }
  }
})

test_that("a value that looks like no code is suspected if it returns, far from all others", {
  heat <- station_column("tmax")
  heat$tmax <- heat$tmax + 30
  zeros <- replace(heat$tmax, c(400, 9000), 0)
  expect_refusal(fit_margins(zeros, heat$date), "0 occurs 2 times, on 1962-02-04", "screen")
  smog <- withr::with_seed(1, round(rlnorm(nrow(heat), 3, 0.5), 1))
  expect_refusal(fit_margins(replace(smog, 1:4 * 1000, 317), heat$date), "317 occurs 4", "screen")
  expect_silent(fit_margins(replace(smog, 1000, 317), heat$date))
})

test_that("rain that was entered as a week's or a month's total is refused, with its dates", {
  rain <- station_column("rain")
  some <- format(rain$date, "%Y") %in% 1971:1973
  spans <- list(week = seq_len(sum(some)) %/% 7, month = format(rain$date[some], "%Y-%m"))
  for (span in names(spans)) {
    totals <- stats::ave(rain$rain[some], spans[[span]], FUN = function(x) c(0 * x[-1], sum(x)))
    own <- replace(rain$rain, some, totals)
    expect_refusal(fit_margins(own, rain$date), paste("day a", span, "from 19(70|71).* to 197[34]"))
  }
  # Weekly samples, between gaps, are sound.
  sampled <- replace(rain$rain, some & seq_along(some) %% 7 > 0, NA)
  expect_silent(fit_margins(sampled, rain$date))
})

test_that("years that are offset and then return are refused, but a lasting step is not", {
  heat <- station_column("tmax")
  year <- as.integer(format(heat$date, "%Y"))
  offset <- heat$tmax - 5 * (year %in% 1981:1985)
  expect_refusal(fit_margins(offset, heat$date), "from 19(79|80|81).*lower", "screen")
  expect_silent(fit_margins(heat$tmax - 5 * (year > 1980), heat$date))
})

test_that("a mild climate's dip towards 0 degrees is no slipped decimal point", {
  dates <- whole_years(1991:2020)
  weather <- withr::with_seed(1, unit_ar(length(dates), 0.6))
  mild <- 20 + 8 * peak_at(day_of(dates), 200) + 2 * weather
  expect_silent(fit_margins(replace(mild, 370:372, c(5, 0.5, 5)), dates))
})

test_that("a river's yearly melt is no stretch of gross values", {
  withr::local_seed(1)
  day <- rep(1:365, 50)
  melt <- ifelse(abs(day - 140) < 40, 30 * exp(0.2 * unit_ar(length(day), 0.9)), 0)
  expect_silent(fit_margins(matrix(melt + exp(0.1 * rnorm(length(day))), 365)))
})
