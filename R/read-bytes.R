# From the user's path to a private copy in plain lines. Only that copy's path reaches the parser.

byte_marks <- c(
  "UTF-32LE" = "fffe0000", "UTF-32BE" = "0000feff", "UTF-8" = "efbbbf", "UTF-16LE" = "fffe",
  "UTF-16BE" = "feff"
)
binary_marks <- c(
  "a zip or Excel file" = "504b0304", "an Excel file" = "d0cf11e0", "compressed" = "1f8b",
  "compressed" = "425a68", "compressed" = "fd377a58", "a NetCDF file" = "43444601",
  "a NetCDF file" = "43444602", "a NetCDF or HDF file" = "89484446", "a PDF" = "25504446"
)
chunk_bytes <- 2^24

#' The full path of a file that can be read
#' @param file The argument to check.
#' @noRd
check_path <- function(file) {
  if (!is.character(file) || length(file) != 1 || is.na(file)) {
    refuse("`file` must be the path of one file, not ", describe(file), ".", kind = "file")
  }
  if (!isTRUE(suppressWarnings(file.exists(file))) || dir.exists(file)) {
    refuse_file(
      encodeString(substr(iconv(file, to = "UTF-8", sub = "?"), 1, 200), quote = "\""),
      " does not exist, or is a folder. Give the path of a text file; download a URL first."
    )
  }
  if (file.access(file, 4) != 0) {
    refuse_file("cannot be read. Check its permissions.")
  }
  check_limit(file.size(file), limits$file_bytes, "The file's size in bytes", "Split it.")
  if (file.size(file) == 0) {
    refuse_file("is empty. Check that it was saved whole.")
  }
  normalizePath(file)
}

#' A file's `encoding`, and the number of bytes in its `mark`
#' @param bytes A raw vector: its start.
#' @noRd
find_encoding <- function(bytes) {
  start <- paste(utils::head(bytes, 4), collapse = "")
  binary <- names(binary_marks)[startsWith(start, binary_marks)]
  if (length(binary) > 0) {
    refuse_file("is not text: it is ", binary[1], ". Unpack it, or save it as CSV.")
  }
  marked <- which(startsWith(start, byte_marks))[1]
  if (!is.na(marked)) {
    return(list(encoding = names(byte_marks)[marked], mark = nchar(byte_marks[[marked]]) / 2))
  }
  zeros <- rowMeans(matrix(rep_len(bytes == 0, 2 * length(bytes)), 2))
  wide <- c("UTF-16BE", "UTF-16LE")[zeros > 0.8 & rev(zeros) < 0.1]
  list(encoding = c(wide, "UTF-8")[1], mark = 0)
}

#' Copies a file piece by piece, with one byte for each ASCII letter and one kind of line end
#' @param path,copy Strings.
#' @param progress A function.
#' @noRd
copy_as_lines <- function(path, copy, progress) {
  input <- file(path, "rb", raw = TRUE)
  on.exit(close(input), add = TRUE)
  found <- find_encoding(readBin(path, "raw", 200))
  readBin(input, "raw", found$mark)
  output <- file(copy, "wb")
  on.exit(close(output), add = TRUE)
  ends <- c(0, 0)
  written <- 0
  size <- file.size(path)
  while (length(bytes <- readBin(input, "raw", min(size, chunk_bytes))) > 0) {
    if (found$encoding != "UTF-8") {
      bytes <- iconv(list(bytes), found$encoding, "UTF-8", sub = "?", toRaw = TRUE)[[1]]
    }
    counts <- tabulate(as.integer(bytes) + 1L, 27)
    if (counts[1] > 0) {
      refuse_file("is not text: it holds zero bytes. Save it as CSV in UTF-8.")
    }
    ends <- ends + counts[c(11, 14)]
    check_limit(max(ends) - 1, limits$length, "The number of lines read so far", "Split the file.")
    if (counts[14] + counts[27] > 0) {
      bytes[bytes == as.raw(13) | bytes == as.raw(26)] <- as.raw(10)
    }
    suppressWarnings(writeBin(bytes, output))
    written <- written + length(bytes)
    progress(0.3 * min(1, written / size))
  }
  writeBin(as.raw(10), output)
  flush(output)
  if (file.size(copy) <= written) {
    refuse_file("could not be copied to R's temporary folder. Free some space on that disk.")
  }
}

#' Text of any one-byte encoding as valid UTF-8, without the spaces round it
#' @param text A character vector.
#' @noRd
clean_text <- function(text) {
  odd <- which(grepl("[^!-~]", text, perl = TRUE, useBytes = TRUE))
  if (length(odd) > 0) {
    part <- text[odd]
    part <- ifelse(validUTF8(part), part, iconv(part, "latin1", "UTF-8"))
    Encoding(part) <- "UTF-8"
    part <- chartr("\uff10-\uff19\uff0d\uff0e", "0-9\u2212.", part) # Full-width forms.
    text[odd] <- trimws(gsub("[\u00a0\u202f\u2009\ufeff]", " ", part))
  }
  text
}
