# From the user's path to plain lines, a piece at a time.

byte_marks <- c(
  "UTF-32LE" = "fffe0000", "UTF-32BE" = "0000feff", "UTF-8" = "efbbbf", "UTF-16LE" = "fffe",
  "UTF-16BE" = "feff"
)
binary_marks <- c(
  "an old Excel file" = "d0cf11e0", "packed twice" = "504b0304", "packed twice" = "1f8b",
  "a NetCDF file" = "43444601", "a NetCDF file" = "43444602", "a NetCDF or HDF file" = "89484446",
  "a PDF" = "25504446"
)
chunk_bytes <- 2^22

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
  check_limit(file.size(file), limit_of("file_bytes"), "The file's size in bytes", "Split it.")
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

#' Whether Java would search some bytes sooner than R: if they are many, and it runs already
#' @param bytes A raw vector.
#' @noRd
suits_java <- function(bytes) {
  length(bytes) > 2^20 && identical(jvm$process, Sys.getpid())
}

#' Where one ASCII character stands in some bytes
#' @param bytes A raw vector.
#' @param letter A string, or a raw value.
#' @noRd
places_of <- function(bytes, letter) {
  letter <- if (is.raw(letter)) letter else charToRaw(letter)
  if (length(letter) == 1 && suits_java(bytes)) {
    return(engine_search("[I", "places", bytes, as.integer(letter)))
  }
  grepRaw(letter, bytes, fixed = TRUE, all = TRUE)
}

#' Hands on a text in pieces of whole lines, with one byte for each ASCII letter
#' @param source A result of text_source().
#' @param consume A function of a piece's bytes and the places of its line ends.
#' @param progress A function.
#' @noRd
each_piece <- function(source, consume, progress) {
  input <- source$open()
  on.exit(close(input), add = TRUE)
  found <- rest <- NULL
  total <- lines <- 0
  repeat {
    bytes <- read_unpacked(input, source, total)
    total <- total + length(bytes)
    ended <- length(bytes) == 0
    if (ended) {
      source$check(total, whole = length(rest) == 0)
      bytes <- as.raw(10)
    } else {
      found <- found %||% find_encoding(utils::head(bytes, 200))
      bytes <- as_utf8(bytes, found, first = total == length(bytes))
    }
    bytes <- joined_bytes(rest, bytes)
    ends <- if (suits_java(bytes)) engine_search("[I", "plainEnds", bytes)
    if (length(ends) == 0) {
      bytes <- with_line_feeds(bytes)
      ends <- places_of(bytes, "\n")
    }
    check_lines(ends, length(bytes), lines)
    if (lines == 0 && length(ends) / max(1, total) * source$size > limit_of("length")) {
      count_lines(source)
    }
    lines <- lines + length(ends)
    last <- max(0, ends[length(ends)])
    rest <- bytes[last + seq_len(length(bytes) - last)]
    consume(readBin(bytes, "raw", last), ends)
    if (source$size > 1e8) {
      start_java()
    }
    progress(0.4 * min(1, total / source$size))
    if (ended) {
      return(invisible())
    }
  }
}

#' Some bytes without a byte order mark, and in UTF-8 if they were in a wide encoding
#' @param bytes A raw vector.
#' @param found A result of find_encoding().
#' @param first TRUE or FALSE: whether they start the file.
#' @noRd
as_utf8 <- function(bytes, found, first) {
  if (first && found$mark > 0) {
    bytes <- bytes[-seq_len(found$mark)]
  }
  if (found$encoding != "UTF-8") {
    bytes <- iconv(list(bytes), found$encoding, "UTF-8", sub = "?", toRaw = TRUE)[[1]]
  }
  bytes
}

#' Text with one kind of line end. A return at the very end waits for what follows it.
#' @param bytes A raw vector.
#' @noRd
with_line_feeds <- function(bytes) {
  if (length(places_of(bytes, as.raw(0))) > 0) {
    refuse_file("is not text: it holds zero bytes. Save it as CSV in UTF-8.")
  }
  returns <- places_of(bytes, "\r")
  returns <- returns[returns < length(bytes)]
  # DOS marks the end of a file.
  tail <- max(0, length(bytes) - 1e5)
  marks <- grepRaw(as.raw(26), bytes, tail + 1, fixed = TRUE, all = TRUE)
  if (length(returns) + length(marks) > 0) {
    bytes[c(returns, marks)] <- as.raw(10 + 22 * c(bytes[returns + 1L] == as.raw(10), 0 * marks))
  }
  bytes
}

#' As c(), but several times as fast
#' @param first,second Raw vectors; the first may be NULL.
#' @noRd
joined_bytes <- function(first, second) {
  if (length(first) == 0) {
    return(second)
  }
  both <- rawConnection(first, "a")
  on.exit(close(both), add = TRUE)
  writeBin(second, both)
  rawConnectionValue(both)
}

#' Refuses too long a line, or too many
#' @param ends An integer vector: the line ends in a piece.
#' @param size,before Numbers: the piece's bytes, and the lines before it.
#' @noRd
check_lines <- function(ends, size, before) {
  sizes <- diff(c(0L, ends, size + 1L)) - 1L
  check_limit(
    max(sizes), limit_of("line_bytes"),
    paste("The length in bytes of line", show_count(before + which.max(sizes))),
    "Save the file as a table with one row for each time."
  )
  check_line_count(before + length(ends))
}

#' Refuses too many lines
#' @param count A number, which may include a header and an empty last line.
#' @noRd
check_line_count <- function(count) {
  check_limit(count - 2, limit_of("length"), "The number of lines read so far", "Split the file.")
}

#' Refuses too many lines before any time goes on them
#' @param source A result of text_source().
#' @noRd
count_lines <- function(source) {
  count <- 0
  skim(source, function(bytes) {
    count <<- count + length(grepRaw("\n", bytes, fixed = TRUE, all = TRUE))
    check_line_count(count)
  })
}

#' The lines in a piece
#' @param bytes A raw vector that ends with a line.
#' @noRd
lines_of <- function(bytes) {
  strsplit(rawToChar(bytes), "\n", fixed = TRUE, useBytes = TRUE)[[1]]
}

#' Text of any one-byte encoding as valid UTF-8, without the spaces round it
#' @param text A character vector.
#' @noRd
clean_text <- function(text) {
  distinct <- unique(as.vector(text))
  odd <- distinct[grepl("[^ -~]|^ | $", distinct, perl = TRUE, useBytes = TRUE)]
  if (length(odd) > 0) {
    part <- ifelse(validUTF8(odd), odd, iconv(odd, "latin1", "UTF-8"))
    Encoding(part) <- "UTF-8"
    part <- chartr("\uff10-\uff19\uff0d\uff0e", "0-9\u2212.", part) # Full-width forms.
    part <- gsub("[\u00a0\u202f\u2009\ufeff]", " ", part)
    part <- gsub("^\\s++|\\s++(*SKIP)$", "", part, perl = TRUE)
    at <- match(text, odd)
    text[!is.na(at)] <- part[at[!is.na(at)]]
  }
  text
}
