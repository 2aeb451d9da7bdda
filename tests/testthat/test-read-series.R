days <- as.Date("2001-01-25") + 0:29
values <- replace(round(1000 * sin(1:30), 2), 4, NA)
clean <- data.frame(time = days, value = values)
rows <- paste0(days, ",", values)

test_that("ordinary forms of a file give the clean series", {
  date <- as.POSIXlt(days)
  commas <- chartr(".", ",", values)
  forms <- list(
    c("date,value", rows), rows, c("# date,value", rows[1:9], "", "# a note", rows[-(1:9)]),
    c("Station 7; daily", "Latitude,40.25", "", "Date,Flow", ",m3/s", rows, ",", "Source: us"),
    c("date,value", rows[1:9], "date,value", rows[-(1:9)], "Total,99"),
    c("sep=;", "Datum;Wert", paste0(format(days, "%d.%m.%Y"), ";", commas)),
    c("d\tv", paste0(format(days, "%m/%d/%Y"), "\t", sub("NA", "n/a", values))),
    c("day|v|flag", paste0(date$mday, " ", month.name[date$mon + 1], " 2001|", values, "|ok")),
    c("date,v", paste0('"', format(days, "%Y%m%d"), '","', commas, '"')),
    c("year month day v", paste(2001, date$mon + 1, " ", date$mday, values)),
    c("YEAR,DOY,station,v", paste0("2001,", date$yday + 1, ",17,", sub("NA", "", values))),
    c('"","when","v"', paste0(1:30, ",", days, "T00:00:00Z,", values, ",")),
    c("date,value", rev(rows))
  )
  for (lines in forms) {
    expect_equal(read_lines(lines), clean, ignore_attr = "row.names")
  }
  for (encoding in c("latin1", "UTF-16LE", "UTF-16BE", "UTF-16", "UTF-32")) {
    for (end in c("\r\n", "\r")) {
      expect_equal(read_lines(c("date,\u00b0C", rows), "\u00b0C", saved_in = encoding, end = end),
        clean)
    }
  }
  expect_identical(rownames(read_lines(rev(rows))), as.character(30:1))
})

test_that("times of day, and a model's dates, are read", {
  hours <- as.POSIXct("2001-01-25", "UTC") + 3600 * 0:29
  twelve <- paste0((0:29 - 1) %% 12 + 1, ":00 ", ifelse(0:29 %% 24 < 12, "AM", "PM"))
  lines <- paste(format(hours, "%d/%m/%Y"), twelve, values, sep = ",")
  expect_equal(read_lines(c("date,time,v", lines))$time, hours)
  model <- sprintf("%d-02-%02d", rep(2001:2002, each = 15), 16:30)
  expect_identical(read_lines(paste0(model, ",", values))$time, model)
})

test_that("a doubt names its cause, and the argument that settles it", {
  refused <- function(lines, pattern, ...) expect_refusal(read_lines(lines, ...), pattern)
  swapped <- c("date,v", "01/02/2001,1", "02/02/2001,2")
  refused(swapped, "day-first or month-first.*date_order")
  expect_equal(read_lines(swapped, date_order = "mdy")$time[1], as.Date("2001-01-02"))
  wide <- c("date,low,high", paste0(rows, ",", 30:1))
  refused(wide, '"low", "high".*`value`')
  expect_equal(read_lines(wide, "LOW"), clean)
  refused(wide, 'one column "mean"', value = "mean")
  refused(c("a,b,v", paste0(days + 1, ",", rows)), "could be the time.*`time`")
  thousands <- c("date;v", "2001-01-01;1,234", "2001-01-02;987")
  refused(thousands, "ambiguous.*`decimal")
  expect_identical(read_lines(thousands, decimal = ".")$value, c(1234, 987))
  refused(c("date,v", chartr(".", ",", rows)), "more fields in data row 1")
  refused(c("date,v", rows, "2001-03-01,void"), '"void" in data row 31.*`na`')
  refused(c("date,v", "2001-13-45,1", rows), "2001-13-45")
  refused(c("date,v", rows[1:3], ",5", rows[-(1:3)]), "no date in data row 4")
  refused(c(rows, "2001-01-26,0"), "duplicate dates: 2001-01-26")
  refused(character(), "is empty")
  refused("PK\003\004", "packed, but damaged")
  expect_warning(expect_equal(read_lines(c(rows, rows[2])), clean), "duplicate rows")
  expect_warning(expect_identical(read_lines(sub("NA", "T", rows))$value[4], 0), "trace")
  coded <- sub("NA", "-9999.0", rows)
  expect_warning(read_lines(coded), "-9999 occurs once.*`na`")
  expect_equal(read_lines(coded, na = -9999), clean)
})

test_that("a path is never a command, a URL or data", {
  withr::local_dir(withr::local_tempdir())
  for (path in c("touch made", "http://localhost/a.csv", "date,v\n2001-01-01,1\n", ".")) {
    expect_refusal(read_series(path), "does not exist", "file")
  }
  for (name in c("touch made", "stdin", "a.gz")) {
    writeLines(rows, file.path(".", name))
    expect_equal(read_quietly(name), clean)
  }
  expect_false(file.exists("made"))
})

test_that("a date of another form far down a column of ISO dates is judged as text", {
  dates <- format(as.Date("2001-01-01") + 0:1499)
  read <- function(late) {
    path <- withr::local_tempfile(lines = c("date,x", paste0(c(dates, late), ",", 1:1501 %% 17)))
    suppressWarnings(suppressMessages(read_series(path)))$time
  }
  expect_identical(read("2005-02-09"), as.Date("2001-01-01") + 0:1500)
  expect_identical(read("2005/02/09"), as.Date("2001-01-01") + 0:1500)
  # The parser would take the first for a day of the year 9.
  expect_error(read("09-02-05"), "09-02-05", class = "tlets_error")
  expect_error(read("2005-02-39"), "2005-02-39", class = "tlets_error")
  expect_error(read("20005-02-09"), "20005-02-09", class = "tlets_error")
})
