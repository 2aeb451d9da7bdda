# Reads the wildfire study's CSV file, and refuses whatever it could misread.

#' @param path A string: a CSV file with the columns DATE and FWI.
#' @param periods A named list of integer vectors: the years of each climate.
#' @return For each period, a data frame of `date`, `year` and `fwi` from June to October.
read_fire_weather <- function(path, periods) {
  rows <- read_columns(path, c("DATE", "FWI"))
  date <- as.Date(chartr("/", "-", rows$DATE), "%Y-%m-%d")
  undated <- is.na(date) | !grepl("^[0-9]{4}[-/][0-9]{1,2}[-/][0-9]{1,2}($|[T ])", rows$DATE)
  if (any(undated)) {
    reject(path, "has the DATE \"", rows$DATE[undated][1], "\". Write dates like 2020-06-01.")
  }
  fwi <- suppressWarnings(as.numeric(rows$FWI))
  wrong <- !rows$FWI %in% c("", "NA", "NaN") & !(is.finite(fwi) & fwi >= 0 & fwi < 999)
  if (any(wrong)) {
    reject(
      path, "has the FWI \"", rows$FWI[wrong][1], "\", which is no number from 0 to 999. Use a ",
      "point as the decimal mark, and NA for a gap."
    )
  }
  days <- data.frame(date = date, year = as.integer(format(date, "%Y")), fwi = fwi)
  lapply(periods, function(years) {
    kept <- days$year %in% years & as.integer(format(date, "%m")) %in% 6:10
    if (!any(kept & !is.na(fwi))) {
      reject(path, "has no FWI from June to October of ", min(years), " to ", max(years), ".")
    }
    days[kept, ]
  })
}

#' @param path A string.
#' @param wanted A character vector of column names, in capitals.
#' @return A data frame of text.
read_columns <- function(path, wanted) {
  lines <- read_lines(path)
  separators <- c(",", ";", "\t", "|")
  separator <- separators[which.max(vapply(separators, function(mark) {
    lengths(strsplit(lines[1], mark, fixed = TRUE))
  }, 0))]
  fields <- count.fields(textConnection(lines), separator, quote = "\"", comment.char = "")
  ragged <- which(fields != fields[1])
  if (length(ragged) > 0) {
    reject(
      path, "has ", fields[ragged[1]], " fields in row ", ragged[1], " but ", fields[1],
      " in its first. It must be a header and then one row for each day."
    )
  }
  unreadable <- function(problem) reject(path, "is not valid CSV: ", conditionMessage(problem), ".")
  rows <- tryCatch(
    read.csv(
      text = lines, sep = separator, colClasses = "character", na.strings = NULL,
      check.names = FALSE
    ),
    warning = unreadable, error = unreadable
  )
  names(rows) <- toupper(trimws(names(rows)))
  for (name in wanted) {
    if (sum(names(rows) == name) != 1) {
      reject(path, "must have exactly one column named ", name, " in its first row.")
    }
  }
  rows <- list2DF(lapply(rows[wanted], trimws))
  rows[rowSums(rows != "") > 0, ]
}

#' The lines that are not blank, as ASCII
#' @param path A string.
read_lines <- function(path) {
  if (!file.exists(path) || dir.exists(path)) {
    reject(path, "does not exist, or is a folder. Give the path of the CSV file.")
  }
  bytes <- readBin(path, "raw", file.size(path))
  marks <- c("UTF-8" = "efbbbf", "UTF-16LE" = "fffe", "UTF-16BE" = "feff")
  mark <- marks[startsWith(paste(bytes[1:3], collapse = ""), marks)]
  if (length(mark) == 1) {
    bytes <- bytes[-seq_len(nchar(mark) / 2)]
    bytes <- iconv(list(bytes), names(mark), "UTF-8", sub = "?", toRaw = TRUE)[[1]]
  }
  if (any(bytes == 0)) {
    reject(path, "is not text. Unpack it, or save it as plain CSV in UTF-8.")
  }
  bytes[bytes > 127] <- charToRaw("?")
  lines <- strsplit(gsub("\r", "\n", rawToChar(bytes), fixed = TRUE), "\n", fixed = TRUE)[[1]]
  lines <- lines[grepl("[^[:space:]]", lines)]
  if (length(lines) < 2) {
    reject(path, "is empty, or has a header and no rows.")
  }
  lines
}

#' @param path A string.
#' @param ... Strings or numbers: what is wrong with the file.
reject <- function(path, ...) {
  stop("The file ", basename(path), " ", ..., call. = FALSE)
}
