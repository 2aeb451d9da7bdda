fields <- function(..., sep = ",") paste(..., sep = sep)
high <- station$x
rain <- round(pmax(0, rev(high) - 20), 1)
body <- function(sep) fields(station$day, rain, high, high - 8, sep = sep)

test_that("a header is read rightly however its names are spaced", {
  spaced <- c(
    "Date Rain (mm) Tmax Tmin", "Date Rain [mm per day] Tmax (deg C) Tmin (deg C)",
    "Date   Total rain   Tmax   Night low", "Date\tTotal rain\tTmax\tNight low",
    "# Date, Total rain, Tmax, Tmin", 'Date "Total rain" Tmax Tmin'
  )
  for (header in spaced) {
    expect_series(read_lines(c(header, body(" ")), "Tmax"))
  }
  expect_series(read_lines(c("Date,Rain (mm, daily),Tmax,Tmin", body(",")), "Tmax"))
  expect_series(read_lines(c("Date,Rain,Tmax,Tmin", body(";")), "Tmax"))
  expect_series(read_lines(c("Date\t\tRain\tTmax\tTmin", body("\t")), "Tmax"))
  expect_series(read_lines(c("Date Rain Tmax Tmin", body("\t")), "Tmax"))
  expect_series(read_lines(c("Date,Rain,Tmax,Tmin", paste0(body(","), ",")), "Tmax"))
  expect_series(read_lines(c('Date,"Rain', '(mm)",Tmax,Tmin', body(",")), "Tmax"))
  expect_series(read_lines(c("Date,Rain,Tmax,Tmin", fields(7 + 1:1096, body(","))), "Tmax"))
  mixed <- fields(format(station$day, "%Y %m %d"), rain, high, sep = "\t")
  expect_series(read_lines(c("Year Month Day rain tmax", mixed), "tmax"))
  expect_series(read_lines(c("Date\train\ttmax", mixed), "tmax"))
})

test_that("names that may stand over another column are not used, but numbers are", {
  files <- list(
    c("Date Total rain Tmax Tmin", body(" ")), c("Date,Rain, total,Tmax,Tmin", body(",")),
    c("Date;Tmax;Tmin", body(";")), c("Rain Tmax Tmin", body(" ")), c("Date Tmax Tmin", body(" ")),
    c("Date\tRain\tgauge\tTmax\tTmin", body("\t")), c("Date Rain total Tmax Flag", body(" ")),
    c("Date Tmax Tmin Flag", paste(body(" "), "G")),
    c(";Date;Rain;Tmax;Tmin", paste0(body(";"), ";"))
  )
  for (lines in files) {
    expect_refusal(read_lines(lines, "Tmax"), "names of its header")
    expect_refusal(read_lines(lines), "names of its header")
    expect_series(read_lines(lines, 3))
  }
})

test_that("a time in several fields has one name, and hides no extra one", {
  timed <- sub(" ", " 09:00 ", body(" "))
  expect_series(read_lines(c("Date Rain Tmax Tmin", timed), "Tmax"))
  expect_refusal(read_lines(c("Date Rain Tmax Night low", timed), "Tmax"), "names of its header")
  split <- sub("-", " ", sub("-", " ", body(" ")))
  expect_series(read_lines(c("Date Rain Tmax Tmin", split), "Tmax"))
  expect_refusal(read_lines(c("Date Rain Tmax The night's low", split), "Tmax"), "its header")
  mixed <- sub("\t([^\t]*)$", " \\1", body("\t"))
  expect_series(read_lines(c("Date\tRain\tTmax Tmin", mixed), "Tmax"))
})

test_that("numbers without a name, beside a name without numbers, are not misread", {
  rows <- fields(station$day, rain, high, "", sep = "\t")
  expect_series(read_lines(c("Date\t\tRain\tTmax", rows), "Rain"), rain)
  apart <- fields(station$day, rain, "", high, sep = "\t")
  expect_series(read_lines(c("Date\t\tRain\tTmax", apart), "Rain"), rain)
  expect_refusal(read_lines(c("Date;;Rain;Tmax", chartr("\t", ";", rows)), "Rain"), "its header")
})

test_that("a spaced date may have its month's name", {
  rows <- with(station, paste(sprintf("%02d", d), month.abb[m], y, rain, x))
  expect_series(read_lines(c("Date  Rain mm  Tmax", rows), "Tmax"))
  expect_series(read_lines(c("Date Rain Tmax", rows[1:3]), "Tmax"), high[1:3], station$day[1:3])
  expect_refusal(read_lines(c("Date Rain mm Tmax C", rows[1:3]), "Tmax"), "its header")
  expect_series(read_lines(rows, 5, 1:3))
})

test_that("a number that was split pushes no value into another column", {
  rows <- replace(paste0(body(","), ","), 500, "2004-05-14,1,234,20.5,12.5,")
  expect_refusal(read_lines(c("Date,Flow,Tmax,Tmin,Note", rows), "Tmax"), "data row 500")
})

test_that("a name gives its own column or an error, whatever words the header has", {
  withr::local_seed(1)
  words <- c("Rain", "Rain (mm)", "Total rain", "Rain mm", "Wind, mean", "Sun [h]", "", "a b c")
  for (case in 1:60) {
    sep <- sample(c(" ", "  ", ",", ";", "\t"), 1)
    place <- sample(3, 1)
    names <- replace(sample(words, 3), place, "Tmax")
    columns <- replace(list(rain, high - 8, rev(high)), place, list(high))
    # A name too many and one too few would cancel, which nothing can show.
    names[names == "" & any(grepl(" ", names))] <- "Wind"
    lines <- c(paste(c("Date", names), collapse = sep),
      do.call(paste, c(list(station$day), columns, sep = sep)))
    got <- tryCatch(read_lines(lines[1:60], "Tmax")$value, tlets_error = function(e) high[1:59])
    expect_identical(got, high[1:59], label = lines[1])
  }
})

test_that("rows may leave out a last remark, or a last value that comes later", {
  expect_series(read_lines(c("Date,Rain,Tmax,Tmin,Flag,Remarks", body(",")), "Tmax"))
  later <- replace(body(","), 1050, paste0(body(",")[1050], ",3.5"))
  expect_series(read_lines(c("Date,Rain,Tmax,Tmin,Wind", later), "Tmax"))
  remarked <- paste(body(" "), "fine all day")
  expect_series(read_lines(c("Date Rain Tmax Tmin Remarks", remarked), "Tmax"))
})

test_that("years without a header are the times", {
  lines <- c("# simulated values, for a year", paste(1901:2000, high[1:100]))
  expect_series(read_lines(lines), high[1:100], as.double(1901:2000))
})

test_that("another code page needs its `encoding`, and the error says so", {
  flow <- "\u0420\u0430\u0441\u0445\u043e\u0434"
  lines <- c(fields("\u0414\u0430\u0442\u0430", "a", flow, "b"), body(","))
  expect_refusal(read_lines(lines, flow, saved_in = "CP1251"), "`encoding`")
  expect_series(read_lines(lines, flow, saved_in = "CP1251", encoding = "CP1251"))
  expect_series(read_lines(lines, flow, saved_in = "UTF-16", encoding = "UTF-16"))
  marked <- replace(lines, 1, paste0("\ufeff", lines[1]))
  expect_series(read_lines(marked, flow, encoding = "UTF-8-BOM"))
  for (wrong in list("Klingon", 3, c("UTF-8", "latin1"), NA_character_)) {
    expect_refusal(read_lines(lines, encoding = wrong), "iconvlist")
  }
})
