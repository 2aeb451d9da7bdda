lines <- c("date,v", paste0(station$day, ",", station$x))
packers <- list(gzfile, bzfile, xzfile)

packed <- function(lines, open, frame = parent.frame()) {
  path <- withr::local_tempfile(.local_envir = frame)
  output <- open(path, "wb")
  writeLines(lines, output)
  close(output)
  path
}

zipped <- function(members, frame = parent.frame()) {
  folder <- withr::local_tempdir(.local_envir = frame)
  Map(writeLines, members, file.path(folder, names(members)))
  zip::zip(file.path(folder, "all.zip"), names(members), root = folder)
  file.path(folder, "all.zip")
}

bytes_of <- function(path) readBin(path, "raw", file.size(path))

test_that("packed files are read, and one that is cut short or damaged is refused", {
  for (open in packers) {
    path <- packed(lines, open)
    bytes <- bytes_of(path)
    expect_series(read_quietly(path))
    for (kept in c(0.3, 0.7, 0.99)) {
      writeBin(utils::head(bytes, kept * length(bytes)), path)
      expect_refusal(read_series(path), "damaged")
    }
    writeBin(replace(bytes, 900, !bytes[900]), path)
    expect_refusal(read_series(path), "damaged")
    writeBin(c(bytes_of(packed(lines[1:500], open)), bytes_of(packed(lines[-(1:500)], open))), path)
    expect_series(read_quietly(path))
  }
})

test_that("a zip archive gives its one large file, or asks which", {
  expect_series(expect_silent(read_quietly(zipped(list(a.txt = "A note", b.csv = lines)))))
  path <- zipped(list(a.csv = lines, b.csv = paste0(station$day, ",", rev(station$x))))
  told <- expect_refusal(read_quietly(path), 'could be the table: "a.csv", "b.csv"')
  expect_series(do.call(read_quietly, c(path, advice_in(told))))
  second <- read_quietly(path, sheet = "b.csv")
  expect_identical(second$value, rev(station$x))
  expect_identical(read_quietly(path, sheet = 2), second)
  expect_refusal(read_series(path, sheet = "c.csv"), 'It has "a.csv", "b.csv"')
  expect_refusal(read_lines(lines, sheet = 1), "Leave `sheet` out")
})

test_that("a workbook takes the rules of a text file, and loses no digit", {
  skip_if_not_installed("openxlsx")
  path <- withr::local_tempfile(fileext = ".xlsx")
  x <- c(NA, 870, 1.25, 1.234, station$x[-(1:4)] + 1 / 1024)
  book <- openxlsx::createWorkbook()
  for (name in c("About", "Daily")) {
    openxlsx::addWorksheet(book, name)
    openxlsx::writeData(book, name, "A simulated station, in \u00b0C")
  }
  openxlsx::writeData(book, "Daily", data.frame(Day = station$day, Flow = x), 2, 3)
  openxlsx::writeData(book, "Daily", "No warranty", 1, 1200)
  openxlsx::saveWorkbook(book, path)
  expect_message(got <- suppressWarnings(read_series(path)), 'of "Daily": values from "Flow"')
  expect_series(got, x)
  expect_refusal(read_series(path, sheet = "About"), "no rows")
  hours <- as.POSIXct("2020-01-01", "UTC") + 3600 * 0:49
  x <- c(100:124, 100:124 + 0.125)
  openxlsx::write.xlsx(data.frame(time = hours, v = x), path)
  expect_series(read_quietly(path), x, hours)
  openxlsx::writeData(book, "Daily", 1, 4000, 1e6)
  openxlsx::saveWorkbook(book, path, overwrite = TRUE)
  expect_refusal(read_series(path), "cells in a sheet", "limit")
})

test_that("sizes past the limits are refused", {
  limited <- function(path, pattern) expect_refusal(read_series(path), pattern, "limit")
  for (row in c(1, 2, 1050)) {
    wide <- replace(lines, row, paste0(lines[row], strrep(",", 5000)))
    limited(saved_lines(wide), paste0("columns in line ", format(row, big.mark = ","), " is 5,002"))
    long <- replace(lines, row, paste0(lines[row], strrep(" ", 1e6)))
    limited(saved_lines(long), "length in bytes of line")
  }
  sparse <- c(toString(1:4000 / 2), paste0("date", strrep(",v", 4000)), rep(lines[-1], 9))
  sparse[1500] <- paste0(sparse[1500], strrep(",1", 3000))
  limited(saved_lines(sparse), "number of cells")
  skip_on_cran()
  many <- rep(strrep("2001-01-01,1\n", 8e4), 22)
  limited(packed(many, gzfile), "unpacked size")
  for (open in c(gzfile, bzfile)) {
    path <- packed(many[1], open)
    writeBin(rep(bytes_of(path), 22), path)
    limited(path, "unpacked size")
  }
  cat(rep(strrep("1\n", 1e6), 51), file = path, sep = "")
  limited(path, "number of lines")
  connection <- file(path, "wb")
  seek(connection, 2e9, rw = "write")
  writeBin(as.raw(10), connection)
  close(connection)
  limited(path, "the limit is")
})

test_that("a file of many pieces reads as a small one does", {
  skip_on_cran()
  hours <- as.POSIXct("1960-01-01", "UTC") + 3600 * 0:399999
  large <- data.frame(time = hours, value = replace(round(sin(1:4e5), 5), 7, NA))
  path <- withr::local_tempfile()
  data.table::fwrite(large, path)
  expect_equal(read_quietly(path), large)
  lines <- readLines(path)
  lines[2e5] <- paste0(lines[2e5], ",\"a gauge, replaced\",at noon")
  expect_equal(read_quietly(saved_lines(lines)), large)
  writeBin(replace(bytes_of(path), 6e6, as.raw(0)), path)
  expect_refusal(read_quietly(path), "zero bytes")
  data.table::fwrite(large, path, eol = "\r\n")
  cat("No warranty\r\ntime,other\r\n1960-01-01,1\r\n", file = path, append = TRUE)
  expect_warning(expect_equal(read_quietly(path), large), "`skip = 400001`")
})

test_that("the quick route of large files gives what the route of small ones does", {
  outcome <- function(path, large, ...) {
    asked <- list(skip = 0, ...)
    tryCatch(
      suppressMessages(series_of_table(read_table(path, asked, identity, large), asked, identity)),
      tlets_error = conditionMessage, tlets_warning = conditionMessage
    )
  }
  hours <- format(as.POSIXct("2003-06-01", "UTC") + 12 * 3600 * 1:4000, "%F %T")
  x <- round(1000 * sin(1:4000), 4)
  late <- function(cell) paste0(hours, ",", replace(x, 3000, cell))
  cases <- c(
    lapply(c("Inf", "NaN", "#DIV/0!", "1.#INF", "T", "n/a", "0x1p3", "TRUE", '"1,5"', "1d2"), late),
    list(
      late("")[!grepl("-02-29", hours)], c(late(""), "A footer"), append(late(1), c("", "#"), 2000),
      replace(late(1), 3000, sub(" ", " 2", late(1)[3000])), paste0(hours, ",", x, ",", 1:4000),
      replace(late(1), 3000, sub(",", "+01:00,", late(1)[3000]))
    )
  )
  for (rows in cases) {
    path <- saved_lines(c("time,v", rows))
    expect_equal(outcome(path, 0), outcome(path, Inf), tolerance = 1e-15)
  }
  path <- saved_lines(paste0(format(station$day + 9, "%d%m%Y"), ";", sprintf("%.3f", station$x)))
  expect_series(outcome(path, 0, time = 1, date_order = "dmy"), time = station$day + 9)
  expect_identical(outcome(path, 0, value = 2, decimal = ","), outcome(path, Inf, value = 2,
    decimal = ","))
})

test_that("damaged files of every form give a series or the package's own error", {
  skip_if_not_installed("openxlsx")
  withr::local_seed(1)
  few <- station[1:90, ]
  book <- withr::local_tempfile(fileext = ".xlsx")
  openxlsx::write.xlsx(few[1:2], book)
  texts <- with(few, list(
    lines[1:31], c("Hill", "From,2003-01-01", lines[1:9], "Plain", "date,w", lines[10:20], "End"),
    c("site,date,v,flag", paste(c("A", "B"), day, x, c("", "", "E"), sep = ",")[1:20]),
    c(paste0("Year,Day,", toString(month.abb)), widened(x, sprintf("%d,%02d", y, d), m, 1:12)),
    widened(x, paste(y, m), d, 1:31, "-999", " "), ghcn_daily(10 * station$x, "TMAX")[1:3],
    sprintf("%4d %2d %2d %5.1f %5.1f", y, m, d, x, x)[1:20],
    paste0("2020-10-25 0", c(0:2, 2:5), ":00,", x[1:7])
  ))
  originals <- c(
    lapply(texts, function(text) charToRaw(paste0(text, "\n", collapse = ""))),
    lapply(packers, function(open) bytes_of(packed(lines[1:31], open))),
    list(bytes_of(zipped(list(a.csv = lines[1:31]))), bytes_of(book))
  )
  options <- list(
    list(), list(), list(date_order = "dmy"), list(skip = 2), list(value = 2), list(time = 1),
    list(where = list(site = "A")), list(value = 4:5), list(tz = "Europe/Paris")
  )
  path <- withr::local_tempfile()
  pool <- c(charToRaw("\"',;\t \n\r#-./:eT019"), as.raw(c(0, 26, 160, 195, 255)))
  for (case in seq_len(as.double(Sys.getenv("TLETS_FUZZ_CASES", 650)))) {
    bytes <- originals[[case %% length(originals) + 1]]
    bytes <- bytes[seq_len(if (case %% 4 == 0) sample(length(bytes), 1) else length(bytes))]
    at <- sample(length(bytes), sample(c(1, 2, 20), 1), replace = TRUE)
    writeBin(replace(bytes, at, sample(pool, length(at), replace = TRUE)), path)
    result <- withCallingHandlers(
      tryCatch(do.call(read_quietly, c(path, sample(options, 1)[[1]])),
        tlets_error = function(e) few[1:2]
      ),
      tlets_warning = function(w) invokeRestart("muffleWarning")
    )
    expect_true(is.double(result[[2]]) && !anyNA(result[[1]]) && !anyDuplicated(result[[1]]))
  }
})

test_that("no changed byte of a zip archive or a workbook changes a value in silence", {
  skip_if_not_installed("openxlsx")
  withr::local_seed(1)
  folder <- withr::local_tempdir()
  writeLines(lines[1:41], file.path(folder, "a.csv"))
  openxlsx::write.xlsx(station[1:40, 1:2], file.path(folder, "book.xlsx"))
  utils::unzip(file.path(folder, "book.xlsx"), exdir = file.path(folder, "book"))
  roots <- file.path(folder, c(".", "book"))
  for (k in 1:2) {
    path <- file.path(folder, paste0("stored", k))
    zip::zip(path, if (k == 1) "a.csv" else list.files(roots[k]), root = roots[k],
      compression_level = 0)
    expect_series(read_quietly(path), station$x[1:40], station$day[1:40])
    bytes <- bytes_of(path)
    for (at in sample(grepRaw("[12][0-9][.][0-9]", bytes, all = TRUE), 5)) {
      writeBin(replace(bytes, at, charToRaw("3")), path)
      expect_refusal(read_series(path), "damaged")
    }
  }
})

test_that("a file that is no table is called what it is", {
  folder <- withr::local_tempdir()
  withr::local_dir(folder)
  writeLines(lines, "a.csv")
  for (compression in c("none", "gzip")) {
    utils::tar("all", "a.csv", compression)
    expect_refusal(read_series("all"), "is a tar archive")
  }
  saveRDS(station, "all")
  expect_refusal(read_series("all"), "readRDS")
  for (json in list('[{"day": "2003-01-01", "q": 1.5}]', c("{", '  "q": [1,', "2]}"), "[[1,2]]")) {
    expect_refusal(read_lines(json), "is JSON")
    expect_refusal(read_lines(json, saved_in = "UTF-16"), "is JSON")
  }
  expect_refusal(read_lines(c("<!DOCTYPE html>", "<p>404</p>")), "web page")
  expect_refusal(read_series(zipped(list(content.xml = lines))), "[.]ods")
  expect_series(read_lines(c("[Station Hill]", "Mustard 1234567 field", lines)))
})

test_that("a workbook's sheet is chosen by what it holds, and the others' spans do not count", {
  skip_if_not_installed("openxlsx")
  path <- withr::local_tempfile(fileext = ".xlsx")
  book <- openxlsx::buildWorkbook(list(notes = rep("A note", 400), data = station[1:2], more = "x"))
  openxlsx::writeData(book, "more", 1, 4000, 1e6)
  openxlsx::worksheetOrder(book) <- c(2, 3, 1)
  openxlsx::saveWorkbook(book, path)
  expect_series(expect_silent(read_quietly(path)))
  expect_refusal(read_series(path, sheet = "more"), "row 1,000,000 and column 4,000", "limit")
  openxlsx::write.xlsx(list(a = station[1:2], b = station[1:400, 1:2]), path)
  told <- expect_refusal(read_series(path), 'could be the table: "a", "b"')
  expect_series(do.call(read_quietly, c(path, advice_in(told))))
  early <- data.frame(station$day - 38000, 1)
  openxlsx::write.xlsx(list("2003" = station[1:2], "1899" = early), path)
  expect_series(read_quietly(path, sheet = 2003))
  expect_refusal(read_series(path, sheet = 1899), "before March 1900")
  old <- readxl::readxl_example("datasets.xls")
  expect_identical(read_quietly(old, "stations")$value, as.double(datasets::quakes$stations))
  expect_identical(read_quietly(old, "mpg", sheet = "mtcars")$value, datasets::mtcars$mpg)
})

test_that("a workbook's times of day are read from either first day, up to 24:00", {
  skip_if_not_installed("openxlsx")
  path <- withr::local_tempfile(fileext = ".xlsx")
  for (from_1904 in 0:1) {
    for (clock in list(0:23, 1:24)) {
      days <- rep(as.double(station$day[1:5]), each = 24)
      book <- openxlsx::buildWorkbook(
        data.frame(date = days + 25569 - 1462 * from_1904, time = clock / 24, v = station$x[1:120])
      )
      openxlsx::addStyle(book, 1, openxlsx::createStyle(numFmt = "yyyy-mm-dd"), 2:121, 1)
      openxlsx::addStyle(book, 1, openxlsx::createStyle(numFmt = "hh:mm"), 2:121, 2)
      book$workbook$workbookPr <- sprintf('<workbookPr date1904="%d"/>', from_1904)
      openxlsx::saveWorkbook(book, path, overwrite = TRUE)
      hours <- .POSIXct(86400 * days + 3600 * clock, "UTC")
      expect_series(read_quietly(path), station$x[1:120], hours)
    }
  }
})

test_that("a folder that takes no file is not called full", {
  skip_if_not(dir.exists("/proc/self"))
  told <- expect_refusal(write_whole(1, "/proc/self/batch"), "cannot be written to")
  expect_false(grepl("full", conditionMessage(told)))
  expect_match(folder_fault(file.path(tempdir(), "gone")), "the system says")
})
