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
