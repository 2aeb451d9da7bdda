dates <- season_dates(2001:2010)
x <- raw_series(length(dates))
clean <- essence(matrix(x, 153), window = 14)
dated <- function(time, values = x) essence(values, time = time, window = 14)

test_that("every spelling of the dates gives the result of the season matrix", {
  date <- as.POSIXlt(dates)
  spellings <- list(
    dates, date, factor(dates), data.frame(dates), as.integer(format(dates, "%Y%m%d")),
    as.POSIXct(paste(dates, "23:30"), tz = "America/Denver"),
    paste(date$mday, month.abb[date$mon + 1], date$year + 1900),
    paste0(month.name[date$mon + 1], " ", date$mday, ", ", date$year + 1900),
    paste(date$mon + 1, date$mday, date$year + 1900, sep = "/")
  )
  formats <- c(
    "%Y-%m-%d", "%Y/%m/%d", "%Y%m%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", " %Y-%m-%d ",
    "%Y-%m-%dT12:00:00Z", "%Y-%m-%d 00:00:00+02:00", "%d/%m/%Y 09:00"
  )
  for (time in c(spellings, lapply(formats, function(spelling) format(dates, spelling)))) {
    expect_identical(dated(time), clean)
  }
})

test_that("rows may come in any order", {
  shuffle <- withr::with_seed(1, sample(length(x)))
  expect_identical(dated(dates[shuffle], x[shuffle]), clean)
  expect_identical(essence(x[shuffle], time = shuffle), essence(x))
})

test_that("daylight saving makes no gap, daily or hourly", {
  plain <- essence(x)
  start <- as.POSIXct("2020-03-01", tz = "Europe/London")
  for (step in c("DSTday", "day", "hour", "6 hours")) {
    expect_identical(essence(x, time = seq(start, by = step, length.out = length(x))), plain)
  }
  hours <- seq(as.POSIXct("2020-10-01", tz = "Europe/London"), by = "hour", length.out = length(x))
  expect_identical(essence(x, time = hours), plain)
  expect_identical(essence(x, time = format(hours, "%Y-%m-%dT%H:%M:%S%z")), plain)
  utc <- seq(as.POSIXct("2020-03-01", tz = "UTC"), by = "6 hours", length.out = length(x))
  expect_identical(essence(x, time = as.POSIXct(format(utc), tz = "Europe/London")), plain)
  expect_identical(essence(x, time = as.double(format(utc, "%Y%m%d%H"))), plain)
})

test_that("months, weeks and years count as single steps", {
  kept <- -c(20, 700)
  gappy <- essence(replace(x, -kept, NA))
  months <- seq(as.Date("1880-01-01"), by = "month", length.out = length(x))
  steps <- list(
    months, months - 1, format(months, "%Y-%m"), format(months, "%m/%Y"),
    as.integer(format(months, "%Y%m")), 1880 + (seq_along(x) - 1) / 12, 400 + seq_along(x),
    months[1] + 7 * seq_along(x), months[1] + 28 * seq_along(x)
  )
  if (requireNamespace("zoo", quietly = TRUE)) steps <- c(steps, list(zoo::as.yearmon(months)))
  for (time in steps) {
    expect_identical(essence(x[kept], time = time[kept]), gappy)
  }
})

test_that("a missing day is the same whether absent or NA", {
  gone <- c(1:9, 200:230, 307:459, 1530)
  gappy <- replace(x, gone, NA)
  expected <- essence(matrix(gappy, 153), window = 14)
  expect_identical(dated(dates, gappy), expected)
  expect_identical(dated(dates[-gone], x[-gone]), expected)
  every_day <- seq(as.Date("2001-01-01"), as.Date("2010-12-31"), by = "day")
  expect_identical(dated(every_day, gappy[match(every_day, dates)]), expected)
})

test_that("seasons may cross New Year, and leap days are steps like any other", {
  winters <- season_dates(2001:2012, "11-15", "03-20")
  values <- raw_series(length(winters))
  seasons <- split(values, cumsum(c(1, diff(winters) > 1)))
  expect_setequal(lengths(seasons), 126:127)
  expect_identical(essence(values, time = winters), essence(seasons))
})

test_that("a whole-year record is unbroken, and 29 February shares the margins of the 28th", {
  days <- seq(as.Date("2001-01-01"), as.Date("2008-12-31"), by = "day")
  values <- raw_series(length(days))
  expect_identical(essence(values, time = days), essence(values))
  margins <- fit_margins(values, days, margins = "empirical", window = 0)
  pool <- sub("02-29", "02-28", format(days, "%m-%d"))
  p <- ave(values, pool, FUN = function(same) rank(same) / (length(same) + 1))
  expect_equal(to_frechet(margins), (-log(p))^(-1 / 2))
})

test_that("dates that could mislead are refused, with the cause", {
  refused <- function(time, pattern) expect_refusal(fit_tlets(x, time = time), pattern, "time")
  text <- format(dates)
  refused(replace(dates, 9, dates[4]), "duplicate dates: 2001-06-04 occurs in rows 4 and 9")
  refused(dates[-1], "length 1529 but the series has length 1530")
  refused(replace(dates, 7, NA), "missing in row 7")
  refused(replace(text, 7, "2001-06-31"), "\"2001-06-31\", which cannot be read")
  refused(replace(text, 7, "07/06/2001"), "\"07/06/2001\", which cannot be read")
  refused(format(dates, "%d/%m/%y"), "four-digit year")
  refused(replace(as.integer(format(dates, "%Y%m%d")), 7, 20010631), "20010631 \\(row 7\\)")
  refused(as.integer(format(dates, "%d%m%Y")), "looks like coded dates")
  refused(
    replace(as.POSIXct(dates), 7, as.POSIXct(dates[6]) + 3600), "not on a regular grid.*row 7"
  )
  refused(list(1), "must be a vector of dates")
  firsts <- seq(as.Date("1880-01-01"), by = "month", length.out = length(x))
  refused(format(firsts, "%d/%m/%Y"), "day-first or month-first")
  expect_refusal(fit_tlets(matrix(x, 153), time = dates), "already cut into seasons")
})

test_that("ISO dates read as any other spelling of them does", {
  days <- as.Date("1899-12-01") + withr::with_seed(1, sort(sample(80000, 3000)))
  no_leap <- grep("02-29", format(as.Date("2000-01-01") + 0:3000), value = TRUE, invert = TRUE)
  even <- sprintf("%d-%02d-%02d", rep(2001:2003, each = 360), rep(1:12, each = 30), 1:30)
  for (text in list(format(days), format(as.Date("2000-01-01") + 0:800), no_leap, even)) {
    expect_identical(clock_of_text(text), clock_of_text(chartr("-", "/", text)))
  }
  expect_identical(clock_of_text(format(days))$value, as.double(days))
  for (odd in c("2001-13-1", "2001-1-011", "2001-08-101", "2001-8-10 x", "01-08-10", "20011-8-1")) {
    expect_refusal(clock_of_text(c("2000-12-31", "2001-12-31", odd)), odd, "time")
  }
})

test_that("values that come less often than the rows have their own step", {
  days <- as.Date("1990-01-01") + seq_along(x) - 1
  hours <- rep(as.POSIXct(format(days), "UTC"), each = 4) + 21600 * 0:3
  sparse <- c(rbind(NA, x, NA, NA))
  expect_identical(essence(sparse, time = hours, window = 14), essence(x, time = days, window = 14))
  expect_identical(essence(sparse, time = seq_along(sparse)), essence(x))
  expect_identical(is.na(to_frechet(fit_margins(sparse, hours))), is.na(sparse))
  months <- seq(days[1], by = "month", length.out = length(x))
  every <- seq(days[1], max(months), by = "day")
  expect_identical(essence(x[match(every, months)], time = every), essence(x, time = months))
  expect_refusal(fit_tlets(replace(sparse, 7, 1), time = hours), "every 4 rows.*row 7", "time")
})
