# Files for the tests of read_series(). All their values are simulated.

read_quietly <- function(...) suppressMessages(read_series(...))

saved_lines <- function(lines, encoding = "UTF-8", end = "\n", frame = parent.frame()) {
  path <- withr::local_tempfile(fileext = ".csv", .local_envir = frame)
  writeBin(iconv(paste0(lines, end, collapse = ""), "UTF-8", encoding, toRaw = TRUE)[[1]], path)
  path
}

read_lines <- function(lines, ..., saved_in = "UTF-8", end = "\n") {
  path <- saved_lines(lines, saved_in, end)
  read_quietly(path, ...)
}

# Three years with a leap day, and the parts of their dates as text.
station <- withr::with_seed(1, local({
  day <- as.Date("2003-01-01") + 0:1095
  part <- function(code) as.integer(format(day, code))
  data.frame(
    day = day, x = round(stats::rnorm(length(day), 20, 5), 1), y = part("%Y"), m = part("%m"),
    d = part("%d")
  )
}))

expect_series <- function(got, value = station$x, time = station$day) {
  testthat::expect_identical(as.list(got), list(time = time, value = as.double(value)))
}

# The arguments that a message prints in backticks, as `name = value`.
advice_in <- function(condition) {
  text <- conditionMessage(condition)
  code <- regmatches(text, gregexpr("`[a-z_]+ = [^`]+`", text))[[1]]
  testthat::expect_gt(length(code), 0)
  eval(str2lang(paste0("list(", gsub("`", "", code[1]), ")")))
}

# Reads a file, and then again as its first complaint advises, which must end the complaints.
read_as_advised <- function(lines, pattern, ...) {
  complaint <- tryCatch(read_lines(lines, ...), tlets_error = identity, tlets_warning = identity)
  testthat::expect_match(conditionMessage(complaint), pattern)
  arguments <- c(advice_in(complaint), list(...))
  withCallingHandlers(
    do.call(read_lines, c(list(lines), arguments[!duplicated(names(arguments))])),
    warning = function(w) stop("The advice did not help: ", conditionMessage(w))
  )
}

# A row for each value of `by`, and a column for each of `levels`.
widened <- function(x, by, across, levels, gap = "", sep = ",") {
  table <- tapply(x, list(factor(by, sort(unique(by))), factor(across, levels)), c)
  cells <- apply(ifelse(is.na(table), gap, table), 1, paste, collapse = sep)
  paste0(rownames(table), sep, cells)
}

ghcn_daily <- function(x, element, flag = " ", id = "XX000000001") {
  cells <- sprintf("%5d %sE", as.integer(x), flag)
  by <- sprintf("%s%d%02d%s", id, station$y, station$m, element)
  widened(cells, by, station$d, 1:31, "-9999   ", "")
}
