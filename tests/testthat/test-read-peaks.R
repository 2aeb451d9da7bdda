# Tables with one value a year. All numbers are made up.

fields <- function(..., sep = ",") paste(..., sep = sep)
years <- as.double(1991:2010)
flows <- 100 * ((years * 37) %% 53) + 15
days <- as.Date(paste0(years, "-01-01")) + (years * 71) %% 260
yearly <- data.frame(time = years, value = flows)

# A result, with the text of its messages and of its warnings.
told <- function(code) {
  got <- testthat::evaluate_promise(code)
  list(x = got$result, messages = paste(got$messages, collapse = ""), warnings = got$warnings)
}
read_told <- function(lines, ...) {
  path <- withr::local_tempfile(lines = lines)
  told(read_series(path, ...))
}

test_that("whole years are the times, wherever they stand", {
  for (lines in list(
    c("year,flow", fields(years, flows)), c("Water Year;Peak", fields(years, flows, sep = ";")),
    c("Peak,WY", fields(flows, years)), c("Site,Year of flood,Peak", fields("Ash", years, flows)),
    c("date,flow", fields(years, flows))
  )) {
    expect_identical(expect_silent(read_lines(lines)), yearly)
  }
  lines <- c("year,a,b", fields(years, flows, flows / 2))
  expect_named(read_lines(lines, c("a", "b")), c("time", "a", "b"))
  expect_refusal(read_lines(lines), "several columns")
  expect_series(read_lines(c("t,v", fields(years, flows))), flows, years)
  expect_series(read_lines(c("year,v", fields(years + 0.5, flows))), flows, years + 0.5)
})

test_that("a label such as 1991/92 is its later year", {
  short <- sprintf("%.0f/%02.0f", years - 1, years %% 100)
  for (labels in list(
    short, chartr("/", "-", short), paste0(years - 1, "-", years), sub("/00", "/2000", short),
    chartr("/", "\u2013", short)
  )) {
    expect_identical(read_lines(c("Season,Peak", fields(labels, flows))), yearly)
    expect_identical(read_lines(fields("Ash", labels, flows)[10:20])$time, years[10:20])
  }
  # Each of these alone could be a month.
  expect_identical(read_lines(fields(short, flows)[11:20])$time, years[11:20])
  expect_s3_class(read_lines(fields(paste0(years, "/02"), flows))$time, "Date")
  expect_refusal(read_lines(fields(replace(short, 3, "1992/94"), flows)), "cannot be read")
})

test_that("dated peaks keep their dates, as text if some are partial", {
  expect_series(expect_silent(read_lines(c("date,peak", fields(days, flows)))), flows, days)
  at <- c(1, 2, 7, 20)
  wanted <- replace(format(days), at, c("1889-00-00", "1913-00-00", "1997-03-00", "2010-00-00"))
  for (dates in list(
    wanted, replace(format(days), at, c("1889", "1913", "1997-03", "2010")),
    replace(format(days, "%d/%m/%Y"), at, c("1889", "00/00/1913", "03/1997", "2010")),
    replace(format(days, "%m/%d/%Y"), at, c("1889", "1913", "03/00/1997", "2010")),
    replace(format(days, "%d.%m.%Y"), at, c("1889", "1913", "Mar 1997", "2010")),
    gsub("-", "", wanted)
  )) {
    expect_series(expect_silent(read_lines(c("date,peak", fields(dates, flows)))), flows, wanted)
    expect_series(read_lines(c("river,when,peak", fields("Ash", dates, flows))), flows, wanted)
  }
  for (bare in list(1:14, 3:20, 2:20)) {
    lines <- c("date,peak", fields(replace(format(days), bare, years[bare]), flows))
    wanted <- replace(format(days), bare, paste0(years[bare], "-00-00"))
    expect_series(read_lines(lines), flows, wanted)
  }
  expect_refusal(read_lines(fields(replace(wanted, 4, "1994-13-00"), flows)), "1994-13-00")
  daily <- fields(replace(format(station$day), 9, "2003-01"), station$x)
  expect_refusal(read_lines(daily), "cannot be read")
})

usgs <- data.frame(
  agency_cd = "USGS", site_no = "00000001",
  peak_dt = c(
    "1871-00-00", "1888-11-00", "1902-05-14", "1950-09-30", "1950-10-01", "1952-00-00",
    "1952-12-00", "1954-04-17", "1957-06-21", "1958-03-19"
  ),
  peak_tm = "", peak_va = c(91000, 78000, NA, 4100, 5200, 870, 6600, NA, 33000, 950),
  peak_cd = c("7,Bm", "2,7,Bd", "7", "", "6", "4,Bm", "5,Bd", "", "3", "O"),
  gage_ht = c(31.5, 29.25, 27.5, 8.1, 9.3, NA, 10.4, 7.7, 21.2, 3.9), gage_ht_cd = ""
)
usgs_lines <- function(table = usgs, sep = "\t") {
  table[is.na(table)] <- ""
  if (sep == ",") table$peak_cd <- dQuote(table$peak_cd, FALSE)
  c(
    "# Made-up peaks", "#  peak_dt  the date", "#  peak_va  the flow", "#",
    paste(names(table), collapse = sep), gsub(" ", sep, "5s 15s 10d 6s 8s 33s 8s 27s"),
    do.call(paste, c(table, sep = sep))
  )
}
gauged <- structure(
  data.frame(
    time = as.double(c(1950:1954, 1957:1958)), value = c(4100, 5200, 870, 6600, NA, 33000, NA)
  ),
  historical = c(`1871` = 91000, `1889` = 78000)
)

test_that("the USGS's peaks come by water year, with the historic ones apart", {
  got <- read_told(usgs_lines())
  expect_identical(got$x, gauged)
  expect_match(got$messages, "2 peaks as historic (1871, 1889); 1 peak as historic,", fixed = TRUE)
  expect_match(got$messages, "fit_yearly(historical = )", fixed = TRUE)
  expect_match(got$messages, "1 peak as outside the systematic record (1958)", fixed = TRUE)
  expect_length(got$warnings, 1)
  expect_match(got$warnings, "dam failure .1957.*less than .*1952.*2 peaks as affected by regul")
  clean <- read_told(usgs_lines(usgs[c(4, 8), ]))
  expect_identical(clean$x, data.frame(time = c(1950, 1954), value = c(4100, NA)))
  expect_length(clean$warnings, 0)
})

test_that("they are the same however the file was saved, or read", {
  lines <- usgs_lines()
  clean <- read_told(lines)
  respelt <- function(dates) usgs_lines(replace(usgs, "peak_dt", list(dates)))
  sheet <- format(as.Date(usgs$peak_dt, "%Y-%m-%d"), "%m/%d/%Y")
  for (saved in list(
    usgs_lines(sep = ","), usgs_lines(sep = ";"), toupper(lines), tolower(lines), lines[-(1:4)],
    c("A title", "", lines[-6], "", "A footer"), append(lines, c("", lines[5]), 9),
    sub("\t+$", "", lines), usgs_lines(usgs[10:1, ]), respelt(gsub("-00", "", usgs$peak_dt)),
    gsub(",", ", ", lines), gsub(",", "", lines),
    respelt(ifelse(is.na(sheet), usgs$peak_dt, sheet))
  )) {
    expect_identical(read_told(saved), clean)
  }
  delim <- function(lines, ...) utils::read.delim(text = lines, comment.char = "#", ...)
  for (table in list(
    usgs, delim(lines), delim(lines[-6]), delim(lines, colClasses = "character"),
    delim(lines, stringsAsFactors = TRUE), data.table::as.data.table(usgs)
  )) {
    expect_identical(told(as_peaks(table)), clean)
  }
})

test_that("peaks that have lost their dates or codes are warned of", {
  got <- told(as_peaks(transform(usgs, peak_dt = as.Date(peak_dt, "%Y-%m-%d"))))
  expect_identical(got$x$time, c(1950, 1951, 1954, 1957, 1958))
  expect_match(got$warnings[1], "4 peaks without a date.*91000.*asDateTime = FALSE")
  expect_match(told(as_peaks(usgs[c("peak_dt", "peak_va")]))$warnings, "lacks the column peak_cd")
})

test_that("a table of peaks that cannot be one record is refused, with the cause", {
  two <- usgs_lines(rbind(usgs, transform(usgs[c(4, 8), ], site_no = "00000002")))
  advice <- advice_in(expect_refusal(read_lines(two), "more than one station"))
  expect_identical(read_told(two, where = advice$where)$x, gauged)
  changed <- function(column, text) replace(usgs, column, list(replace(usgs[[column]], 5, text)))
  expect_refusal(as_peaks(changed("peak_dt", "1950-02-03")), "two peaks in the year 1950")
  expect_refusal(as_peaks(changed("peak_dt", "1951-02-30")), "1951-02-30")
  expect_refusal(as_peaks(changed("peak_va", "52oo")), "52oo")
  expect_refusal(as_peaks(changed("peak_cd", "historic")), "none of the US")
  expect_refusal(as_peaks(usgs[1:3, ]), "no gauged peak")
  expect_refusal(read_lines(usgs_lines()[1:6]), "no dated yearly maximum")
  expect_refusal(read_lines(gsub("\t", ",", usgs_lines())), "more fields")
})

test_that("`value` reads such a file as a plain table, and other tables are no peaks", {
  got <- read_told(usgs_lines(), "gage_ht")$x
  expect_series(got, usgs$gage_ht, usgs$peak_dt)
  for (other in list(yearly, gauged, station, data.frame(), flows, NULL, as.list(usgs))) {
    expect_null(expect_silent(as_peaks(other)))
  }
})

am_lines <- function(dates, rejected = c("1980,1981", "1984,1984"), start = "Oct") {
  c(
    "[STATION NUMBER]", "99001", "[END]", "[AM Details]", paste0("Year Type,Water Year,", start),
    "[End]", "[AM Rejected]", rejected, "[END]", "[AM Values]",
    sprintf("%s,%9.3f,%9.3f", dates, c(41.5, 52.25, 18, 77.125, 63.5, 29.75, -9999), 1.5), "[END]"
  )
}
am_dates <- c(
  "14 Feb 1980", "20 Nov 1980", "17 Jan 1982", "01 Oct 1983", "25 Dec 1983", "01 Oct 1984",
  "13 Mar 1986"
)

test_that("the NRFA's rejected years are NA, and its years turn at 09:00", {
  wanted <- data.frame(
    time = as.double(1980:1986), value = c(41.5, NA, NA, 77.125, 63.5, NA, NA)
  )
  lines <- am_lines(am_dates)
  clean <- read_told(lines)
  expect_identical(clean$x, wanted)
  expect_match(clean$messages, "3 peaks as rejected (1981, 1982, 1985)", fixed = TRUE)
  for (saved in list(tolower(lines), chartr(",.", ";,", lines), c("A title", rbind(lines, "")))) {
    expect_identical(read_told(saved, decimal = if (any(grepl(";", saved))) ","), clean)
  }
  expect_identical(told(as_peaks(utils::read.csv(text = lines, header = FALSE))), clean)
  expect_identical(read_lines(lines[-(7:10)])$value[2:3], c(52.25, 18))
  stamps <- paste0(c(1980:1984, 1986:1987), "-10-01 ", c("08:45", "09:00")[c(1, 1, 1, 2, 2, 1, 2)])
  expect_identical(read_lines(am_lines(stamps))$time, c(1980:1982, 1984:1986, 1988))
  expect_refusal(read_lines(am_lines(am_dates, start = "Jan")), "start in Jan")
  expect_refusal(read_lines(am_lines(am_dates, "1980-81")), "among its rejected years")
  expect_refusal(read_lines(c(lines, lines)), "more than one station")
  expect_refusal(read_lines(utils::head(lines, -2)), "saved whole")
})

test_that("the Water Survey of Canada's maxima of flow come by calendar year", {
  instant <- data.frame(
    STATION_NUMBER = "00XX001", Date = as.Date(c("1991-11-20", "1992-05-14"))[rep(1:2, each = 3)],
    Parameter = c("Flow", "Flow", "Water Level"), Value = c(310, 1.125, 4.5, 275, 2, 4.25),
    PEAK_CODE = c("MAX", "MIN", "MAX"), Symbol = c("Ice Conditions", NA, NA, "Estimated", NA, NA)
  )
  annual <- transform(instant, Year = rep(1991:1992, each = 3), Sum_stat = PEAK_CODE, Date = NA)
  for (table in list(instant, annual[names(annual) != "PEAK_CODE"])) {
    got <- told(as_peaks(table))
    expect_identical(got$x, data.frame(time = c(1991, 1992), value = c(310, 275)))
    expect_match(got$warnings, "flags 1 peak as affected by ice (1991), by", fixed = TRUE)
    expect_identical(read_told(utils::capture.output(utils::write.csv(table))), got)
    expect_refusal(as_peaks(table[c(2, 3), ]), "no dated yearly maximum of flow")
  }
})
