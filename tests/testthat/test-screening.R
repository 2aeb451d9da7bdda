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

test_that("a code is printed in full, so that the advice removes it", {
  single <- readBin(writeBin(999.9, raw(), size = 4), "double", size = 4)
  for (code in c(-999999 * 0.3048^3, single, 9.969209968386869e36, -9999)) {
    x <- replace(heat, 5:50, code)
    said <- number_after(first_warning(fit_of(x)), "The value")
    expect_identical(which(x == said), 5:50)
    lines <- paste0(days, ",", sprintf("%.6f", x))
    said <- number_after(first_warning(read_lines(lines)), "The value")
    expect_identical(expect_silent(read_lines(lines, na = said))$value, replace(heat, 5:50, NA))
  }
})

test_that("a slipped point is told of by every way in, and goes as advised", {
  x <- replace(heat, 5000, 310.2)
  told <- first_warning(fit_of(x))
  expect_s3_class(told, "tlets_warning_gross")
  expect_silent(fit_of(replace(x, x == number_after(told, "The value"), NA)))
  expect_warning(fit_margins(x, time = days, window = 14), "310.2 is far above")
  expect_warning(find_spells(x, 30, time = days), "310.2 is far above")
  expect_warning(fit_generator(-x, time = days, window = 14, side = "lower"), "-310.2 is far below")
  expect_warning(read_lines(paste0(days, ",", x)), "310.2 is far above.*`na`")
})

test_that("a stretch in another unit is told of", {
  july <- year == 1990 & month == 7
  for (x in list(ifelse(july, 10 * heat, heat), ifelse(july, 32 + 1.8 * heat, heat))) {
    told <- first_warning(fit_of(x))
    expect_match(conditionMessage(told), "^31 values.*about 24% of the way.*another unit")
    expect_identical(x > number_after(told, "values above"), july)
  }
  told <- first_warning(fit_of(ifelse(year > 2010, rain / 25.4, rain)))
  expect_match(conditionMessage(told), "from 75% to 100%.*smaller.*another unit")
  told <- first_warning(fit_of(ifelse(year < 1995, 32 + 1.8 * heat, heat)))
  expect_match(conditionMessage(told), "from 0% to 35%.*another unit")
})

test_that("a record of wet days only is told of, until its dry days are given", {
  wet <- rain > 0
  expect_warning(fit_of(rain[wet], days[wet]), "wet days only", class = "tlets_warning_dry")
  expect_warning(fit_of(replace(rain, !wet, NA)), "wet days only")
  expect_silent(fit_of(rain))
  expect_silent(fit_of(heat[wet], days[wet]))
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

test_that("faults in only some years are told of", {
  kept <- rain > 0 | year < 1990
  told <- first_warning(fit_of(rain[kept], days[kept]))
  expect_match(conditionMessage(told), "stretch from 2[23]% to 100%.*wet days only")
  mild <- round(heat / 2 + 15, 1)
  told <- first_warning(fit_of(ifelse(year == 2001, 32 + 1.8 * mild, mild)))
  expect_match(conditionMessage(told), "another unit")
})

test_that("no real record is suspected", {
  files <- Sys.glob(file.path(data_file(""), c("*/*_*.csv", "colorado_rain.csv")))
  tables <- lapply(grep("_sites.csv", files, invert = TRUE, value = TRUE), read.csv)
  records <- do.call(c, lapply(tables, function(table) as.list(table[-1])))
  expect_gt(length(records), 170)
  for (x in records) {
    kinds <- engine("screen", list(x = as.double(x)), warn = FALSE)$notices$kind
    expect_false(any(kinds %in% c("gross", "dry")))
  }
})
