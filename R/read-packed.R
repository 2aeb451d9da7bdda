# Opens a file that may be packed. A source is a list of:
#   open   a function that gives a connection to the text
#   size   the bytes expected, for the progress bar; limit, the most that may come
#   check  a function of the bytes that came, and of whether they ended with a line
#   part   the archive's member or the workbook's sheet, if any

#' The source of a file's text
#' @param path A string.
#' @param sheet The argument to check.
#' @param scratch A string: a path at which a workbook's text may be kept.
#' @noRd
text_source <- function(path, sheet, scratch) {
  start <- paste(bytes_at(path, 0, 10), collapse = "")
  if (startsWith(start, "504b0304")) {
    return(archive_source(path, sheet, scratch))
  }
  if (!is.null(sheet)) {
    refuse_file("is no workbook or zip archive, so it has no sheets. Leave `sheet` out.")
  }
  if (startsWith(start, "1f8b")) {
    gzip_source(path)
  } else if (grepl("^425a683[1-9](314159265359|177245385090)", start)) {
    packed_source(path, function() bzfile(path, "rb"), function(total, whole) {
      bzip_is_whole(path, whole)
    })
  } else if (startsWith(start, "fd377a58")) {
    packed_source(path, function() xzfile(path, "rb"), function(total, whole) TRUE)
  } else {
    plain_source(path)
  }
}

#' Some bytes of a file, as they are stored
#' @param path A string.
#' @param from,count Numbers.
#' @noRd
bytes_at <- function(path, from, count) {
  input <- file(path, "rb", raw = TRUE)
  on.exit(close(input), add = TRUE)
  seek(input, max(0, from))
  readBin(input, "raw", count)
}

#' The source of a file that is text already
#' @param path A string.
#' @noRd
plain_source <- function(path) {
  list(
    open = function() file(path, "rb", raw = TRUE), size = file.size(path),
    limit = limit_of("file_bytes"), check = function(total, whole) NULL
  )
}

#' The source of a packed file
#' @param path A string.
#' @param open A function that gives a connection.
#' @param intact A function with the arguments of `check`, which gives TRUE or FALSE.
#' @param size A number: the unpacked bytes, if the file states them.
#' @noRd
packed_source <- function(path, open, intact, size = NULL) {
  # No record packs a hundredfold, so a small file that would fill the disk is stopped early.
  most <- limit_of("unpacked_bytes")
  limit <- min(most, max(most / 25, 100 * file.size(path)))
  check_unpacked(size %||% 0, limit)
  list(
    open = function() unless_damaged(open()), size = max(1, size %||% (5 * file.size(path))),
    limit = limit, check = function(total, whole) if (!intact(total, whole)) refuse_damaged()
  )
}

#' Refuses a file that unpacks past its limit
#' @param size,limit Numbers of bytes.
#' @noRd
check_unpacked <- function(size, limit) {
  check_limit(
    size, limit, "The unpacked size in bytes",
    "Unpack the file first. If that fails, it is damaged: fetch it again."
  )
}

#' Says that a packed file cannot be unpacked
#' @param ... Unused: a condition.
#' @noRd
refuse_damaged <- function(...) {
  refuse_file("is packed, but damaged or cut short. Fetch it again.")
}

#' The value of some unpacking, which tells of damage by an error or a warning
#' @param expr An expression.
#' @noRd
unless_damaged <- function(expr) {
  warned <- FALSE
  value <- withCallingHandlers(tryCatch(expr, error = refuse_damaged), warning = function(w) {
    warned <<- TRUE
    invokeRestart("muffleWarning")
  })
  if (warned) refuse_damaged() else value
}

#' The next piece of a source
#' @param input A connection.
#' @param source A source.
#' @param before A number: the bytes so far.
#' @noRd
read_unpacked <- function(input, source, before) {
  bytes <- unless_damaged(readBin(input, "raw", chunk_bytes))
  check_unpacked(before + length(bytes), source$limit)
  bytes
}

#' A quick pass through a source, which gives its size in bytes
#' @param source A source.
#' @param look A function of each piece.
#' @noRd
skim <- function(source, look = identity) {
  input <- source$open()
  on.exit(close(input), add = TRUE)
  total <- 0
  while (length(bytes <- read_unpacked(input, source, total)) > 0) {
    look(bytes)
    total <- total + length(bytes)
  }
  total
}

#' R reads a gzip file that is cut short in silence, so the size at its end is checked
#' @param path A string.
#' @noRd
gzip_source <- function(path) {
  stated <- sum(as.integer(bytes_at(path, file.size(path) - 4, 4)) * 256^(0:3))
  if (file.size(path) < 18 || stated > 1032 * file.size(path)) {
    refuse_damaged()
  }
  # Files that were joined state the size of the last.
  joined <- function() {
    length(places_of(bytes_at(path, 0, file.size(path)), as.raw(c(31, 139, 8)))) > 1
  }
  source <- packed_source(path, function() gzfile(path, "rb"), size = stated, function(total, ...) {
    total == stated || (total > stated && joined())
  })
  # That size also starts again at 4 GB, so it is measured before any time goes on the rows.
  source$size <- max(1, skim(source))
  source
}

#' R stops in silence at damage in a bzip2 file too
#' @param path A string.
#' @param whole TRUE or FALSE: whether the text ended with a line.
#' @noRd
bzip_is_whole <- function(path, whole) {
  bits <- function(bytes) paste(matrix(as.integer(rawToBits(bytes)), 8)[8:1, ], collapse = "")
  ending <- as.raw(c(0x17, 0x72, 0x45, 0x38, 0x50, 0x90))
  size <- file.size(path)
  grepl(bits(ending), bits(bytes_at(path, size - 11, 11)), fixed = TRUE) &&
    ((whole && size > 1e6) || is.raw(unless_damaged(memDecompress(bytes_at(path, 0, size), "bz"))))
}

#' The source of a zip archive's member, or of a workbook's sheet
#' @param path,scratch Strings.
#' @param sheet The argument to check.
#' @noRd
archive_source <- function(path, sheet, scratch) {
  members <- unless_damaged(utils::unzip(path, list = TRUE, unzip = "internal"))
  member_source <- function(k) {
    packed_source(
      path, function() unz(path, members$Name[k], "rb"), size = members$Length[k],
      function(total, whole) total == members$Length[k]
    )
  }
  names <- clean_text(members$Name)
  if ("xl/workbook.xml" %in% names) {
    packed_source(path, NULL, NULL, size = sum(members$Length))
    return(workbook_source(path, sheet, scratch, lapply(seq_along(names), member_source)))
  }
  files <- which(members$Length > 0 & !grepl("^__MACOSX/|[.](pdf|html?|png|jpg)$", names, TRUE))
  if (length(files) == 0) {
    refuse_file("is a zip archive with no text file in it. Check that it was saved whole.")
  }
  k <- files[choose_part(names[files], members$Length[files], sheet)]
  c(member_source(k), part = names[k])
}

#' The number of the part that the user asked for, or else of the largest
#' @param names A character vector.
#' @param sizes A numeric vector.
#' @param sheet The argument to check.
#' @noRd
choose_part <- function(names, sizes, sheet) {
  if (!is.null(sheet)) {
    found <- if (is_number(sheet)) {
      which(seq_along(names) == sheet)
    } else if (is.character(sheet) && length(sheet) == 1) {
      c(which(names == sheet), which(sub(".*/", "", names) == sheet))
    }
    if (length(found) == 0) {
      refuse_file("has no `sheet` ", describe(sheet), ". It has ", show_names(names), ".")
    }
    return(found[1])
  }
  large <- which(sizes >= max(sizes) / 5)
  best <- which(sizes >= 0.8 * max(sizes))[1]
  if (length(large) > 1) {
    caution(
      "The file has several tables: ", show_names(names[large]), ". Only \"", names[best],
      "\" was read. Choose with `sheet = ", as_code(names[setdiff(large, best)[1]]), "`.",
      kind = "file"
    )
  }
  best
}
