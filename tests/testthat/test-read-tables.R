n <- nrow(station)
fields <- function(..., sep = ",") paste(..., sep = sep)
body <- fields(station$day, station$x)

test_that("the table is found between notes, disclaimers and dated headers", {
  prose <- rep(c("These made-up data, of 2003, come with no warranty; ask us.", "", "1) Or not"), 9)
  above <- list(
    c("Period,From,To", "2003-01-01,2005-12-31,40.5", "", "date,v"),
    c("2020-05-05,12345", "date,v"), "2020-05-05 Downloaded by us", "Station Hill",
    c("From,2003-01-01", "To,2005-12-31", "Height,40"), c(prose, "date,v"),
    c("#SITE1|*|NAMEHill|*|", "#GAP-777.0|*|NR1|*|"), c("date,v", "10d,14n"),
    c('"A note that', 'runs on"', "date,v")
  )
  below <- list(
    c("", "DISCLAIMER", '"Made up, with no warranty."'), prose, c("Mean,20.1", "Count,1096"),
    c('"A note that', 'runs on, and on"'), "2020-05-05 made by us", c(",see above", "-----"),
    c("Codes", "1,estimated", "2,ice"), 'A 5" gauge'
  )
  for (lines in above) {
    expect_series(expect_silent(read_lines(c(lines, body))))
  }
  for (lines in below) {
    expect_series(expect_silent(read_lines(c("date,v", body, lines))))
    expect_series(read_lines(c("date,v", body[1:5], lines)), station$x[1:5], station$day[1:5])
  }
  with(station, {
    third <- c("ID,PARAM,Date,Flow,SYM", fields("01AA001", 1, day, x, ""), "", "DISCLAIMER", prose)
    expect_series(read_lines(third, end = "\r\n"))
    expect_series(read_lines(c(prose, "Year Month Day v", paste(y, m, d, x), prose)))
    swedish <- c(
      "Period (start);Period (slut);Hojd", "2003-01-01 00:00:00;2005-12-31 23:59:59;40.0", "",
      "Start;Slut;Dygn;Temperatur;Kvalitet;;Utsnitt:",
      paste0(day, " 00:00:01;", day + 1, " 00:00:00;", day, ";", x, ";G",
        c(";;Notis", character(n - 1)))
    )
    expect_series(read_lines(swedish, time = "Dygn"))
  })
})

test_that("`skip` counts lines, whatever ends them", {
  for (end in c("\n", "\r\n", "\r")) {
    got <- read_lines(c("date,v", "", body), skip = 4, end = end)
    expect_series(got, station$x[-(1:2)], station$day[-(1:2)])
  }
  expect_series(read_lines(c(rep("A note", 3000), "date,v", body), skip = 3000))
  expect_refusal(read_lines(body, skip = 5000), "smaller `skip`")
  expect_refusal(read_lines(body, skip = -1), "`skip` must be")
})

test_that("a second table is told of, and `skip` reads it", {
  other <- fields(station$day, rev(station$x))
  later <- fields(station$day + n, rev(station$x))
  seconds <- list(
    list(c("", "Station B", "date,v", other), station$day), list(c("date,v", other), station$day),
    list(c("# Station B", other), station$day), list(c("", "date,rain", later), station$day + n),
    list(c("Rain", "date;rain", chartr(",", ";", other)), station$day)
  )
  for (second in seconds) {
    lines <- c("date,v", body, second[[1]])
    expect_warning(expect_series(read_lines(lines, end = "\r\n")), "second table")
    expect_series(read_as_advised(lines, "second table"), rev(station$x), second[[2]])
  }
  expect_warning(expect_series(read_lines(c(body, "Year,Most", "2003,35", "2004,36"))), "second")
  lines <- c("date,v", body, "Station B", later)
  expect_series(read_as_advised(lines, "Station B"), rev(station$x), station$day + n)
  expect_warning(expect_series(read_lines(append(body, "Total,99", 31))), "text between")
  expect_warning(expect_series(read_lines(append(body, "Gauge moved", 2))), "text between")
  paged <- c("Hill", "date,v", body[1:3], "Hill", "date,v", body[-(1:3)])
  expect_series(expect_silent(read_lines(paged)))
  expect_warning(expect_series(read_lines(c(paged, "date,v", body[1:50]))), "duplicate rows")
})

test_that("ragged rows are read, unless a value may have been split", {
  for (sep in c(",", ";", "\t", " ")) {
    rows <- chartr(",", sep, c("date,v", body))
    for (tail in c("estimated", "seen,by,a,b", strrep(",", 2000), "\"x, y\",z")) {
      ragged <- replace(rows, 1050, paste0(rows[1050], sep, chartr(",", sep, tail)))
      expect_series(expect_silent(read_lines(ragged)))
    }
    short <- replace(rows, 1050, format(station$day[1049]))
    expect_series(expect_silent(read_lines(short)), replace(station$x, 1049, NA))
  }
  expect_refusal(read_lines(replace(body, 1050, "2005-11-15,3,2")), "more fields in data row 1050")
  flagged <- c("date,v,flag", replace(paste0(body, ",G"), 9, "2003-01-09,3,2,G"))
  expect_refusal(read_lines(flagged), "more fields in data row 9")
  extra <- chartr(",", ";", replace(body, 9, paste0(body[9], ",7")))
  expect_refusal(read_lines(extra), "more fields in data row 9")
})

test_that("quotes never swallow rows", {
  remarks <- replace(character(n), c(5, 8, 20), c('"stray', 'a 5" gauge', '"runs\non"'))
  expect_series(read_lines(c("date,remark,v", fields(station$day, remarks, station$x))))
})

test_that("a blank in aligned columns keeps its place, and other gaps are refused", {
  low <- replace(sprintf("%6.1f", station$x - 9), c(3, 1050), "      ")
  lines <- c("date low high", paste(station$day, low, sprintf("%6.1f", station$x)))
  expect_series(expect_silent(read_lines(lines, "high")))
  expect_identical(which(is.na(read_lines(lines, "low")$value)), c(3L, 1050L))
  expect_refusal(read_lines(gsub(" +", " ", lines), "high"), "too few fields in 2 .* line 4")
})

test_that("a column for each month becomes one series", {
  with(station, {
    by <- sprintf("%d,%02d", y, d)
    lines <- c(fields("Year,Day", toString(month.abb)), widened(x, by, m, 1:12))
    expect_series(read_lines(lines))
    expect_series(read_lines(lines, "Jul"), x[m == 7], day[m == 7])
    expect_series(read_lines(lines, "Feb", 1:2), x[m == 2], day[m == 2])
    expect_series(read_lines(lines, month.abb[6:8]), x[m %in% 6:8], day[m %in% 6:8])
    expect_refusal(read_lines(lines, "rain"), 'one column "rain"')
    expect_series(read_lines(widened(x, chartr(",", " ", by), m, 1:12, "-999", " "), na = -999))
    aligned <- widened(sprintf("%5.1f", x), chartr(",", " ", by), m, 1:12, "     ", " ")
    expect_series(expect_silent(read_lines(c(paste("Year Day", paste(month.abb, collapse = " ")),
      aligned))))
    first <- d == 1
    monthly <- paste0(widened(x[first], y[first], m[first], 1:12), ",99")
    named <- c(fields("Year", toString(month.name), "Annual"), monthly)
    expect_series(read_lines(named), x[first], day[first])
    expect_series(read_lines(named, "May"), x[first & m == 5], c(2003, 2004, 2005))
    expect_warning(expect_series(read_lines(monthly), x[first], day[first]), "no header")
  })
})

test_that("so does a column for each day, hour or year", {
  with(station, {
    by <- sprintf("%d,%02d", y, m)
    rows <- widened(x, by, d, 1:31)
    for (names in list(1:31, paste0("d", 1:31), sprintf("Day%02d", 1:31))) {
      expect_series(read_lines(c(fields("Year,Month", toString(names)), rows)))
    }
    expect_series(read_lines(c(fields("Y,M", toString(1:31)), sub(",+$", "", rows))))
    expect_series(read_lines(c(fields("Month", toString(1:31)), sub(",", "-", rows))))
    expect_series(read_lines(rows))
    expect_series(read_lines(chartr(",", " ", rows)))
    header <- paste0("FLOW", 1:31, ",FLOW_SYMBOL", 1:31, collapse = ",")
    cells <- fields(x, ifelse(m == 1, "B", ""))
    lines <- c(fields("YEAR,MONTH", header), widened(cells, by, d, 1:31, ","))
    expect_warning(expect_series(read_lines(lines)), 'FLOW_SYMBOL flags 93 .*"B"')
    yearly <- widened(x, sprintf("%02d,%02d", m, d), y, 2003:2005)
    expect_series(read_lines(c("Month,Day,2003,2004,2005", yearly)))
    hours <- as.POSIXct("2020-01-01", "UTC") + 3600 * 1:240
    rows <- widened(x[1:240], format(hours - 1, "%F"), 0:239 %% 24, 0:23)
    expect_series(read_lines(c(fields("date", toString(paste0("H", 1:24))), rows)), x[1:240], hours)
    sites <- c(fields("date", toString(paste0("s", 1:24))), rows)
    expect_refusal(read_lines(sites), "several columns that could be the value")
  })
})

test_that("GHCN's files are read by element, with their gaps and flags", {
  high <- round(10 * station$x)
  flag <- replace(rep(" ", n), 40, "G")
  lines <- c(ghcn_daily(replace(high, 7, -9999), "TMAX"), ghcn_daily(high - 300, "TMIN", flag))
  expect_series(read_as_advised(lines, '"TMAX", "TMIN"'), replace(high, 7, NA))
  expect_series(read_lines(lines, "TMAX", end = "\r\n"), replace(high, 7, NA))
  expect_warning(expect_series(read_lines(lines, "TMIN"), replace(high - 300, 40, NA)), "1 value")
  got <- expect_silent(read_lines(lines, where = list(ELEMENT = "TMIN", QFLAG = "")))
  expect_series(got, high[-40] - 300, station$day[-40])
  by_station <- fields("XX000000001", format(station$day, "%Y%m%d"), "TMAX", high, "", "", "E", "")
  expect_series(read_lines(by_station), high)
  first <- station$d == 1
  cells <- sprintf("%5d  k", high[first])
  monthly <- widened(cells, paste0("XX000000001", station$y[first], "TAVG"), station$m[first], 1:12,
    sep = "")
  expect_series(read_lines(monthly), high[first], station$day[first])
})

test_that("a bad value in the first row is refused, and a line of units is passed", {
  for (cell in c("infinity", "#DIV/0!", "about 5")) {
    expect_refusal(read_lines(c("date,v", paste0("2002-12-31,", cell), body)), "in data row 1")
  }
  expect_series(read_lines(with(station, c("year,month,day,v", ",,,-", fields(y, m, d, x)))))
})

test_that("notes lend the columns no names", {
  notes <- c("file,stamp,2020-01-01T10:00:00", "station,id,39001", "data,first,2003-01-01")
  expect_message(read_series(saved_lines(c(notes, body))), 'from "V2"')
  spaced <- with(station, c("# TX [Celsius] daily max", paste(y, m, d, x)))
  expect_message(read_series(saved_lines(spaced)), 'from "V4"')
})

test_that("months are known in other languages, and refused out of the calendar's order", {
  rows <- with(station, widened(x, sprintf("%d,%02d", y, d), m, 1:12))
  for (months in c(
    "Jan,Feb,M\u00e4r,Apr,Mai,Jun,Jul,Aug,Sep,Okt,Nov,Dez",
    "ene,feb,mar,abr,may,jun,jul,ago,sep,oct,nov,dic"
  )) {
    expect_series(read_lines(c(fields("Jahr,Tag", months), rows)))
  }
  water <- fields("Year,Day", toString(month.abb[c(10:12, 1:9)]))
  expect_refusal(read_lines(c(water, rows)), "not from January on")
})

test_that("a row for each month may have its date in any spelling", {
  rows <- sub("^[^,]*", "", with(station, widened(x, format(day, "%Y-%m"), d, 1:31)))
  firsts <- station$day[station$d == 1]
  stamps <- c(
    lapply(c("%F", "%d/%m/%Y", "%m/%d/%Y", "%Y%m", "%m/%Y", "%Y%m%d"), format, x = firsts),
    list(paste(month.abb, format(firsts, "%Y")), format(c(firsts[-1], as.Date("2006-01-01")) - 1))
  )
  header <- fields("Date", toString(sprintf("Rain%02d", 1:31)))
  for (stamp in stamps) {
    expect_series(read_lines(c(header, paste0(stamp, rows))))
  }
  expect_series(read_lines(c(header, paste0(firsts + 14, rows)), "Rain", "Date"))
  for (names in list(paste0("d", 1:31, "_mm"), paste("Rain", 1:31, "(0.1 mm)"))) {
    expect_series(read_lines(c(fields("Date", toString(names)), paste0(firsts, rows))))
  }
  # Sites have values in every month, or a row for every day.
  filled <- paste0(firsts, rows, ifelse(endsWith(rows, ","), seq_along(rows), ""))
  for (sites in list(filled, paste0(station$day[seq_along(rows)], rows))) {
    expect_refusal(read_lines(c(header, sites)), "several columns that could be the value")
  }
})

test_that("a mistyped date is refused in any row, and never taken for a title or a note", {
  for (row in c(1, 500, n)) {
    slip <- replace(body, row, sub("200", "2OO", body[row]))
    expect_refusal(read_lines(c("date,v", slip)), substr(slip[row], 1, 10))
  }
  worded <- with(station, fields(paste(d, month.name[m], y), x))
  expect_refusal(read_lines(c("date,v", sub("^1 January 2003", "1 Jnauary 2003", worded))), "Jnau")
  expect_refusal(read_lines(sub("2003-04-10", "2203-04-10", body)), "2203-04-10 in data row 100")
  expect_series(read_lines(replace(body, c(100, 700), body[c(700, 100)])))
})

test_that("a year, month or date that is written once holds for the rows below", {
  once <- function(x) replace(as.character(x), c(FALSE, x[-1] == x[-length(x)]), "")
  expect_series(read_lines(with(station, c("Year,Month,Day,v", fields(once(y), once(m), d, x)))))
  hours <- as.POSIXct("2020-01-01", "UTC") + 3600 * 0:239
  rows <- fields(once(as.Date(hours)), format(hours, "%R"), station$x[1:240])
  expect_series(read_lines(c("Date,Time,v", rows)), station$x[1:240], hours)
})

test_that("the shorter of two tables side by side ends where it does", {
  lines <- c("Date,a,,Date,b", fields(replace(body, -(1:99), ","), "", body))
  expect_series(read_lines(lines, 2, 1), station$x[1:99], station$day[1:99])
})
