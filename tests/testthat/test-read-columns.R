n <- nrow(station)
fields <- function(..., sep = ",") paste(..., sep = sep)

test_that("a column is judged by what it holds, and not by its name", {
  with(station, {
    whole <- round(x) %% 13
    for (name in c("mm", "m", "y", "d", "H", "min", "day", "Q")) {
      expect_series(read_lines(c(fields("date", name), fields(day, x))))
      expect_series(read_lines(c(fields("date", name, "quality"), fields(day, x, 0))))
      expect_series(read_lines(c(fields("year,month,dd", name), fields(y, m, d, x))))
    }
    for (name in c("mm", "H", "d")) {
      lines <- c(fields("date", name, "Q"), fields(day, whole, x))
      expect_refusal(read_lines(lines), "several columns that could be the value")
      expect_series(read_lines(lines, "Q"))
      expect_series(read_lines(lines, name), whole)
    }
    expect_series(read_lines(c("year,month,day,mm", fields(y, m, d, whole))), whole)
    expect_series(read_lines(c("mm,yy,month,day", fields(whole, y, m, d))), whole)
    expect_warning(
      expect_series(read_lines(c("date,mm,quality", fields(day, x, seq_len(n) %% 3)))), "flags"
    )
    expect_refusal(read_lines(c("date,mm,quality", fields(day, "", 0:1))), "no column with values")
    expect_series(read_lines(c("date,a,b,c,v", fields(day, y, m, d, x))))
    expect_series(read_lines(c("date,year,v", fields(day, y + (m > 9), x))))
    expect_series(read_lines(c("STAID,SOUID,DATE,TX", fields(7, y, format(day, "%Y%m%d"), x))))
    expect_series(read_lines(c("id,date,v", fields(20010101, format(day, "%Y%m%d"), x))))
    expect_series(read_lines(c("updated,date,v", fields("2020-01-01", day, x))))
  })
})

test_that("`value` and `time` win over names and contents", {
  with(station, {
    lines <- c("date,year,other", fields(day, y, day + 1))
    expect_series(read_lines(lines, "year", "other"), y, day + 1)
    expect_series(read_lines(c("year,month,day,hour", fields(y, m, d, d %% 24)), "hour"), d %% 24)
    expect_series(read_lines(c("c,b,a,v", fields(d, m, y, x)), "v", c("a", "b", "c")))
    expect_series(read_lines(c("day,month,year,v", fields(d, m, y, x)), time = 1:3))
    expect_refusal(read_lines(c("year,day,v", fields(y, d, x)), "v", 1:2), "`time` must name")
  })
})

test_that("a split date is found without a header", {
  with(station, {
    expect_series(read_lines(fields(y, m, d, x, sep = " ")))
    expect_series(read_lines(fields(10384, d, m, y, x, sep = "\t")))
    expect_series(read_lines(fields(m, d, y, x)))
    expect_series(read_lines(fields(y, format(day, "%j"), x)))
    expect_series(read_lines(c("Year,Day,v", fields(y, format(day, "%j"), x))))
    expect_series(read_lines(c("Year,Month,Day,v", fields(y, month.abb[m], d, x))))
  })
})

test_that("a time of day counts only where dates repeat", {
  with(station, {
    gust <- replace(sprintf("%02d:15", seq_len(n) %% 25), 7, "")
    expect_series(read_lines(c("Date,Gust,Time of gust", fields(day, x, gust))))
    expect_series(read_lines(c("Date,Time,Gust", fields(day, gust, x))))
    tens <- as.POSIXct("2020-01-01", "UTC") + 600 * seq_len(n)
    lines <- c("#YY  MM DD hh mm WSPD WVHT", "#yr  mo dy hr mn m/s  m",
      paste(format(tens, "%Y %m %d %H %M"), x + 1, x))
    expect_series(read_lines(lines, "WVHT"), time = tens)
    expect_refusal(read_lines(lines), '"WSPD", "WVHT"')
    expect_series(read_lines(paste(format(tens, "%Y %m %d %H %M"), x)), time = tens)
    expect_series(read_lines(c("date,time,v", fields(format(tens, "%F,%H%M"), x))), time = tens)
    expect_series(read_lines(c("date v", paste(format(tens, "%F %R"), x)), "v"), time = tens)
    hours <- as.POSIXct("2020-01-01", "UTC") + 3600 * seq_len(n)
    lines <- c("date,hour,min", fields(format(hours, "%F,%H"), round(x)))
    expect_series(read_lines(lines), round(x), hours)
  })
})

test_that("two-digit years are read once the order is given", {
  with(station, {
    short <- format(day, "%y")
    expect_series(read_as_advised(fields(fields(d, m, short, sep = "/"), x), "two digits"))
    expect_series(read_lines(fields(fields(m, d, short, sep = "/"), x), date_order = "mdy"))
    expect_series(read_lines(fields(fields(d, month.abb[m], short, sep = "-"), x),
      date_order = "dmy"))
    expect_series(read_lines(fields(format(day, "%d%m%y"), x), date_order = "dmy"))
    expect_series(read_lines(c("yy,mm,dd,v", fields(short, m, d, x)), date_order = "ymd"))
  })
  for (years in list(1931:2019, 1950:1965, 1999:2000)) {
    first <- as.Date(paste0(years, "-03-01"))
    lines <- fields(format(first, "%d.%m.%y"), years / 2)
    expect_series(read_lines(lines, date_order = "dmy"), years / 2, first)
  }
  lines <- fields(sprintf("01.03.%02d", 0:99), 0:99 / 2)
  expect_refusal(read_lines(lines, date_order = "dmy"), "fill a century")
})

test_that("days that only fill a month are dropped, and a model's are kept", {
  all <- expand.grid(d = 1:31, m = 1:12, y = 2003:2005)
  text <- with(all, sprintf("%d-%02d-%02d", y, m, d))
  x <- station$x[match(text, format(station$day))]
  for (filler in c("NA", "", "-99.9", "0")) {
    cells <- ifelse(is.na(x), filler, x)
    expect_series(read_lines(c("year,month,day,v", with(all, fields(y, m, d, cells)))))
    expect_series(read_lines(c("date,v", fields(text, cells))))
    expect_series(read_lines(c("date,v", fields(gsub("-", "", text), cells))))
  }
  expect_refusal(read_lines(fields(text, seq_along(text) / 2)), "2003-02-29")
  model <- text[all$d <= 30]
  dry <- ifelse(grepl("02-(29|30)", model), 0, seq_along(model) / 2)
  expect_series(read_lines(fields(model, dry)), dry, model)
})

test_that("several values give a table that the functions for many series take", {
  lines <- with(station, c("date,a,b b,c", fields(day, x, rev(x), x + rev(x) / 2)))
  got <- read_lines(lines, c("b b", "a"))
  expect_identical(as.list(got), list(time = station$day, "b b" = rev(station$x), a = station$x))
  risks <- risk_many(got, 28, window = 14, nsim = 50, replicates = 2)
  expect_equal(nrow(risks), 2)
  expect_refusal(read_lines(lines, c("a", "a")), "twice")
  expect_refusal(read_lines(lines, c("a", "z")), 'one column "z"')
})

test_that("the message says which columns were taken", {
  path <- saved_lines(with(station, c("Y,M,D,Flow", fields(y, m, d, replace(x, 3, NA)))))
  expect_message(
    read_series(path),
    '1,096 rows: values from "Flow" \\(1 missing\\).*"Y", "M", "D" \\(2003-01-01 to 2005-12-31\\)',
    class = "tlets_message"
  )
})

test_that("a point that may part thousands is a doubt under any separator", {
  for (sep in c("\t", ",", ";", "|")) {
    lines <- fields(station$day[1:4], c("870", "1.250", "2.400", "990"), sep = sep)
    expect_refusal(read_lines(lines), "ambiguous")
    expect_identical(read_lines(lines, decimal = ",")$value, c(870, 1250, 2400, 990))
  }
  expect_identical(read_lines(fields(station$day[1:3], c("0", "1.250", "2.4")))$value[2], 1.25)
  expect_identical(read_lines(c("v", "1,5", "2", "3,25"), decimal = ",")$value, c(1.5, 2, 3.25))
})

test_that("water years are refused, unless calendar years stand beside them", {
  with(station, {
    water <- y + (m > 9)
    for (name in c("water_year", "WY", "year")) {
      lines <- c(fields(name, "month,day,v"), fields(water, m, d, x))
      expect_refusal(read_lines(lines), "do not start in January")
    }
    expect_refusal(read_lines(fields(water, m, d, x)), "do not start in January")
    lines <- c("Water Year,day,v", fields(y, format(day, "%j"), x))
    expect_refusal(read_lines(lines), "do not start in January")
    expect_series(read_lines(lines, time = 1:2))
    expect_series(read_lines(c("wyear,year,month,day,v", fields(water, y, m, d, x)), "v"))
  })
})

test_that("days that were swapped with months are refused, and other orders are not", {
  with(station, {
    swapped <- ifelse(d <= 12, fields(m, d, y, sep = "/"), fields(d, m, y, sep = "/"))
    expect_refusal(read_lines(fields(swapped, x)), "day and month are swapped.*2003-02-01")
    expect_series(expect_silent(read_lines(fields(day, x)[order(m, y, d)])))
  })
})

test_that("codes with the day first, and amounts below a limit, are read", {
  with(station, {
    lines <- c("date,v", fields(format(day, "%d%m%Y"), x))
    expect_series(read_as_advised(lines, "coded dates"))
    lines <- fields(day, replace(x, 3, "<0.1"))
    expect_warning(expect_series(read_lines(lines), replace(x, 3, 0)), "trace")
  })
})

test_that("hours are read as agencies write them", {
  hours <- as.POSIXct("2020-01-01", "UTC") + 3600 * (1:240 - 1)
  x <- station$x[1:240]
  hour <- as.POSIXlt(hours)$hour
  clocks <- c(
    lapply(c("%H00 UTC", "%HZ", "%H%MZ", "%H UTC", "%Hh%M", "%H%M", "%H%M%S"), format, x = hours),
    list(hour, 100 * hour, paste0(hour, "h")),
    list(paste((hour - 1) %% 12 + 1, rep(c("AM", "PM"), each = 12)))
  )
  for (clock in clocks) {
    for (name in c("Hora UTC", if (is.character(clock)) "Kello")) {
      lines <- c(fields("Data", name, "v", sep = ";"), fields(as.Date(hours), clock, x, sep = ";"))
      expect_series(read_lines(lines), x, hours)
    }
  }
  stamps <- c("%F-%H", "%F %H", "%FT%H", "%F_%H%M", "%Y%m%dT%H%MZ", "%Y%m%d:%H%M", "%Y%m%d%H:%M",
    "%d.%m.%Y %H.%M", "%F %H00 UTC", "%F 00:00:00;%R", "%F_%H-%M-%S", "%Y/%m/%d/%H", "%F %R EST")
  for (stamp in stamps) {
    expect_series(read_lines(fields(format(hours, stamp), x, sep = ";"), date_order =
      if (startsWith(stamp, "%d")) "dmy"), x, hours)
  }
  spans <- sprintf("%02d:00-%02d:00", hour, hour + 1)
  for (clock in list(hour / 24, sprintf("H%02d", hour), spans)) {
    expect_series(read_lines(c("date,time,v", fields(as.Date(hours), clock, x))), x, hours)
  }
  half <- paste(as.Date(hours), paste0((hour - 1) %% 12 + 1, ":00"), rep(c("AM", "PM"), each = 12))
  expect_series(read_lines(c("Date Time low v", paste(half, x - 1, x)), "v"), x, hours)
  expect_refusal(read_lines(c("date,member,v", fields(as.Date(hours), hour, x)), "v"), "member")
  ending <- fields(as.Date(hours), hour + 1, x)
  expect_series(read_lines(c("date,HH,v", ending)), x, hours + 3600)
  expect_refusal(read_lines(c("date,gauge,v", ending), "v"), "more than one station")
  expect_refusal(read_lines(c("date,k,v", ending), "v"), "If it is the time of day")
  expect_series(read_lines(c("date,k,v", ending), "v", c("date", "k")), x, hours + 3600)
})

test_that("dates that count from an unknown day are refused, and read as numbers if named", {
  serials <- as.double(station$day) + 25569
  lines <- c("Date,v", fields(serials, station$x))
  expect_series(read_as_advised(lines, "unknown day"), time = serials)
})
