n <- nrow(station)
fields <- function(..., sep = ",") paste(..., sep = sep)
bad <- seq_len(n) %in% c(90, 900)
rain <- round(pmax(0, station$x - 20), 1)

# A file in which two values have the second of some codes, and all others the first.
coded <- function(header, codes, x = station$x) c(header, fields(station$day, x, codes[bad + 1]))

test_that("what an agency calls wrong, unreported or accumulated is NA, in one warning", {
  forms <- list(
    list("DATE,PRCP,PRCP_ATTRIBUTES", c("G", "I"), "unreported"),
    list("DATE,TMAX,TMAX_ATTRIBUTES", c('",,7,0700"', '",I,7"'), "wrong"),
    list("DATE,PRCP,PRCP_ATTRIBUTES", c('"T,,7"', '"P,,7"'), "unreported"),
    list("DATE,TX,Q_TX", 0:1, "wrong"), list("AAAAMMJJ,RR,QRR", c(9, 2), "wrong"),
    list("Date,Rainfall amount (mm),Period over which rainfall was measured (days)", c(1, 12),
      "accumulated"),
    list("Date,Maximum temperature (C),Days of accumulation of maximum temperature", 1:2,
      "accumulated"),
    list("Date/Time,Total Precip (mm),Total Precip Flag", c("T", "A"), "accumulated"),
    list("Date/Time,Total Precip (mm),Total Precip Flag", c("", "L"), "unreported"),
    list("time,sst,sst_qc_agg", c(1, 4), "wrong"), list("date,v,Quality", c("Good", "BAD"), "wrong")
  )
  for (form in forms) {
    for (header in c(form[[1]], tolower(form[[1]]))) {
      said <- capture_warnings(got <- read_lines(coded(header, form[[2]])))
      expect_series(got, replace(station$x, bad, NA))
      expect_length(said, 1)
      expect_match(said, paste("flags 2 values in .* as", form[[3]]))
    }
    # The commonest code is no sounder for that.
    expect_series(
      suppressWarnings(read_lines(coded(form[[1]], rev(form[[2]])))), replace(station$x, !bad, NA)
    )
  }
})

test_that("`where` overrules a column of flags", {
  lines <- coded("DATE,TX,Q_TX", 0:1)
  expect_series(expect_silent(read_lines(lines, where = list(Q_TX = 0:1))))
  expect_series(read_lines(lines, where = list(q_tx = 0)), station$x[!bad], station$day[!bad])
  lines <- coded("DATE,TMAX,TMAX_ATTRIBUTES", c('",,7"', '",I,7"'))
  expect_series(expect_silent(read_lines(lines, where = list(TMAX_QFLAG = c("", "I")))))
})

test_that("an agency's codes among the values hold only in its files, and in those columns", {
  ymd <- format(station$day, "%Y%m%d")
  tenths <- replace(round(10 * rain), bad, -1)
  knmi <- c("# STN,YYYYMMDD,   TN,   RH", "", fields(260, ymd, tenths, tenths))
  expect_warning(expect_series(read_lines(knmi, "RH"), replace(tenths, bad, 0)), "2 .* a trace")
  expect_series(read_lines(knmi, "RH", na = -1), replace(tenths, bad, NA))
  expect_series(suppressWarnings(read_lines(knmi, "TN")), tenths)
  expect_series(suppressWarnings(read_lines(c("date,RH", fields(ymd, tenths)))), tenths)
  gaps <- list(
    c("MESS_DATUM,RSK,eor", "-999", "eor"), c("DATE,PRCP,PRCP_ATTRIBUTES", "99.99", " "),
    c("DATE,RR,Q_RR", "-9999", "0")
  )
  for (gap in gaps) {
    lines <- c(gap[1], fields(ymd, replace(rain, bad, gap[2]), gap[3]))
    expect_series(expect_silent(read_lines(lines)), replace(rain, bad, NA))
  }
  usgs <- c("agency_cd\tdatetime\t1_00060\t1_00060_cd", "5s\t20d\t14n\t10s",
    fields("USGS", station$day, replace(station$x, bad, "Ice"), "P", sep = "\t"))
  expect_warning(expect_series(read_lines(usgs), replace(station$x, bad, NA)), "unreported")
})

test_that("flags belong to their own values", {
  with(station, {
    two <- c("date,TN,Q_TN,TX,Q_TX", fields(day, x - 9, +bad, x, 0))
    expect_series(expect_silent(read_lines(two, "TX")))
    got <- suppressWarnings(read_lines(two, c("TN", "TX")))
    expect_identical(colSums(is.na(got)), c(time = 0, TN = 2, TX = 0))
    two[1] <- "date,low,flag,high,flag2"
    expect_series(expect_silent(read_lines(two, "high")))
    expect_warning(read_lines(two, "low"), "column flag flags")
    # The Deutscher Wetterdienst's level stands before its values.
    dwd <- c("MESS_DATUM,QN_3,FX,FM,QN_4,RSK,TXK,eor",
      fields(format(day, "%Y%m%d"), 10, x + 1, x, ifelse(bad, 10, 1), rain, x, "eor"))
    expect_series(expect_silent(read_lines(dwd, "FM")))
    expect_series(read_as_advised(dwd, "QN_4 flags 1,094", value = "TXK"), x[bad], day[bad])
  })
})

test_that("other flags are kept and told of, and only a plainly sound one is advised", {
  with(station, {
    forms <- list(flag = c("", "E"), TX_cd = c("A", "A:e"), V = c("", "*"), Kvalitet = c("G", "Y"))
    for (name in names(forms)) {
      lines <- coded(fields("date,TX", name), forms[[name]])
      expect_warning(expect_series(read_lines(lines)), "flags 2 ")
      expect_series(read_as_advised(lines, "flags 2 "), x[!bad], day[!bad])
    }
    told <- expect_warning(expect_series(read_lines(coded("date,v,quality", 3:2))), '"3", "2"')
    expect_false(grepl("where =", conditionMessage(told)))
    expect_silent(read_lines(coded("date,TX,Q_TX", c(0, 9), replace(x, bad, NA))))
    expect_warning(read_lines(c("date,v,quality", fields(day, x, "poor"))), "flags 1,096")
    expect_silent(read_lines(coded("date,v,v_cd", c("A", "P"))))
  })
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

test_that("each of the agencies' records has its source, and no unknown field", {
  records <- read.dcf(system.file("flags.dcf", package = "tlets"))
  expect_false(anyNA(records[, c("Agency", "Source")]))
  known <- c("Agency", "Header", "Value", "Flag", "Side", "Meaning", "Source", verdicts)
  known <- c(known, "Historic", "Unsystematic", "Noted")
  expect_identical(setdiff(colnames(records), known), character())
})
