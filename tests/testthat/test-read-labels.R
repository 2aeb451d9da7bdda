skip_if_not_installed("data.table")

n <- nrow(station)
fields <- function(..., sep = ",") paste(..., sep = sep)
late <- station$y == 2005

test_that("a second station is told of, and `where` picks one as advised", {
  with(station, {
    for (name in c("STATION", "Site no", "place")) {
      header <- fields(name, "date,v")
      after <- c(header, fields(ifelse(late, "Plain", "Hill"), day, x))
      expect_series(read_as_advised(after, '"Hill", "Plain"'), x[!late], day[!late])
      both <- c(header, rbind(fields('"O\'Hare, IL"', day, x), fields("Plain", day, x + 1)))
      expect_series(read_as_advised(both, "more than one station"))
    }
    numbered <- c("station_id,date,v", fields("007", day, x), fields("008", day, x + 1))
    expect_series(read_as_advised(numbered, "more than one station"))
    expect_series(read_lines(numbered, where = list(station_id = 8)), x + 1)
    expect_series(expect_silent(read_lines(after, where = list(place = c("Hill", "Plain")))))
    expect_refusal(read_lines(after, where = list(place = "Dale")), 'holds "Hill", "Plain"')
    expect_refusal(read_lines(after, where = list(town = "Hill")), "`where` asks for")
    expect_refusal(read_lines(after, where = "Hill"), "named list")
    status <- c("date,v,state", fields(day, x, ifelse(late, "Provisional", "Approved")))
    expect_series(expect_silent(read_lines(status)))
  })
})

test_that("advice on `where` keeps what was asked for", {
  with(station, {
    lines <- c("site,variable,date,v", fields("A", "low", day, x), fields("A", "high", day, x + 9),
      fields("B", "low", day, x + 1))
    expect_series(read_as_advised(lines, "variable holds", where = list(site = "A")))
  })
})

test_that("flagged values are kept and told of, and go as advised", {
  bad <- seq_len(n) %in% c(90, 900)
  with(station, {
    forms <- list(
      Q_TX = c(0, 1), flag = c("", "E"), Quality = c("Good", "Suspect"), TX_cd = c("A", "A:e"),
      TX_ATTRIBUTES = c('",,7,0700"', '",I,7"'), V = c("", "*"), Kvalitet = c("G", "Y")
    )
    for (name in names(forms)) {
      lines <- c(fields("date,TX", name), fields(day, x, forms[[name]][bad + 1]))
      expect_warning(expect_series(read_lines(lines)), paste("flags 2 .* being", max(x[bad])))
      expect_series(read_as_advised(lines, "flags 2 "), x[!bad], day[!bad])
    }
    two <- c("date,TN,Q_TN,TX,Q_TX", fields(day, x - 9, +bad, x, 0))
    expect_series(expect_silent(read_lines(two, "TX")))
    expect_warning(read_lines(two, "TN"), "Q_TN flags 2")
    two[1] <- "date,low,flag,high,flag2"
    expect_series(expect_silent(read_lines(two, "high")))
    expect_warning(read_lines(two, "low"), "flags 2")
    gaps <- c("date,TX,Q_TX", fields(day, replace(x, bad, NA), 9 * bad))
    expect_silent(read_lines(gaps))
    expect_warning(read_lines(c("date,v,quality", fields(day, x, "poor"))), "flags 1,096")
    expect_silent(read_lines(c("date,v,v_cd", fields(day, x, ifelse(late, "P", "A")))))
  })
})

test_that("the hour that repeats in autumn is told of, and read in the zone that is advised", {
  skip_if_not("America/New_York" %in% OlsonNames())
  hours <- as.POSIXct("2019-06-01", "UTC") + 1800 * 1:36000
  x <- round(sin(seq_along(hours)), 2)
  for (zone in c("Europe/Vienna", "America/Denver", "Australia/Sydney")) {
    lines <- c("time,v", fields(format(hours, "%F %R", tz = zone), x))
    got <- read_as_advised(lines, "daylight saving")
    expect_identical(got$value, x)
    expect_identical(format(got$time, "%F %R"), format(hours, "%F %R", tz = zone))
    expect_identical(as.double(read_lines(lines, tz = zone)$time), as.double(hours))
    expect_identical(read_lines(c(lines[1], rev(lines[-1])), tz = zone)$value, x)
  }
  expect_warning(read_lines(sub(",.*", ",0", lines[-1])), "duplicate rows.*daylight saving")
  steady <- fields(format(hours, "%F %R"), x)
  expect_refusal(read_lines(steady, tz = "Europe/Vienna"), "2020-03-29 02:00, which clocks skip")
  expect_refusal(read_lines(sub(",", "Z,", steady), tz = "Asia/Tokyo"), "states the zone")
  expect_refusal(read_lines(steady, tz = "Vienna"), "OlsonNames")
})

test_that("a word in `na` works as advised", {
  lines <- fields(station$day, replace(station$x, 5:6, c("Ice", "-99")))
  expect_series(read_as_advised(lines, "no number", na = -99), replace(station$x, 5:6, NA))
})

test_that("a mark after a number is a flag", {
  marks <- replace(character(n), c(5, 9), c("*", " E"))
  lines <- fields(station$day, paste0(station$x, marks))
  expect_warning(expect_series(read_lines(lines)), "mark, such as .* in data row 5")
})

test_that("so is a letter in a field that few rows have", {
  lines <- paste0(station$day, ",", station$x, replace(character(n), c(5, 1090), ",E"))
  expect_series(read_as_advised(lines, "V3 flags 2 "), station$x[-c(5, 1090)],
    station$day[-c(5, 1090)])
})
