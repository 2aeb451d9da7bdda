# From the user's path to a plain file of UTF-8 text. Whatever is unpacked goes to a private folder.

chunk_bytes <- 2^22

# How files start that hold no table, without their zero bytes and with "~" for any beyond ASCII.
other_formats <- c(
  "is a NetCDF, HDF or GRIB file. Open it with terra::rast()" = "^(CDF[\1\2\5]|~HDF|GRIB)",
  "is a tar archive. Unpack it with untar()" = "^[^\n]*[0-7]{6} [0-7Lxg]ustar",
  "is packed twice, or with 7-Zip, RAR or zstd. Unpack it" = "^(PK\3\4|\37~|7z~~'|Rar!|[(]~/~)",
  "is R's own data. Open it with readRDS() or load()" = "^(RD[AX][23]\n|X\n[\2\3])",
  "is a Parquet or Arrow file. Save it as CSV" = "^(PAR1|ARROW1)",
  "is a PDF. Fetch the data as CSV" = "^%PDF",
  "is JSON. Read it with jsonlite::fromJSON()" = "^[~\\s]*(\\[\\s*[[{\"]|\\[[-0-9.]+,|\\{\\s*\")",
  "is a web page or XML, as a failed download may be. Fetch the data as CSV" =
    "(?i)^[~\\s]*<([?]xml|!doctype|html|[a-z]+[^<>]*>\\s*<)"
)

#' The `path` of a file's text, and the archive's or workbook's `part` that it is, if any
#' @param file The argument to check.
#' @param asked A list of read_series()' other arguments.
#' @param folder A string.
#' @noRd
text_file <- function(file, asked, folder) {
  path <- check_path(file)
  sheet <- asked$sheet
  part <- NULL
  members <- zip_members(path)
  if (!is.null(members) && !"xl/workbook.xml" %in% members$filename) {
    part <- archive_part(members, sheet)
    path <- unzipped(path, members[members$filename == part, ][1, ], folder)
    members <- zip_members(path)
    sheet <- NULL
  }
  if ("xl/workbook.xml" %in% members$filename || readxl::format_from_signature(path) %in% "xls") {
    return(sheet_file(path, members, sheet, folder))
  }
  if (!is.null(sheet)) {
    refuse_file("is no workbook or zip archive, so it has no sheets. Leave `sheet` out.")
  }
  list(path = in_utf8(decompressed(path, folder), asked$encoding, folder), part = part)
}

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
  normalizePath(file)
}

#' A zip archive's files, as a data frame; NULL for any other file
#' @param path A string.
#' @noRd
zip_members <- function(path) {
  if (identical(readxl::format_from_signature(path), "xlsx")) unless_damaged(zip::zip_list(path))
}

#' The name of the archive's file that holds the table
#' @param members A result of zip_members().
#' @param sheet The argument to check.
#' @noRd
archive_part <- function(members, sheet) {
  names <- members$filename
  if (any(names %in% c("content.xml", "[Content_Types].xml", "Index/Document.iwa"))) {
    refuse_file("is an office document, such as .ods, but no .xlsx or .xls. Save it as CSV.")
  }
  kept <- members$uncompressed_size > 0 &
    !grepl("^__MACOSX/|[.](pdf|html?|png|jpg)$", names, ignore.case = TRUE, useBytes = TRUE)
  if (!any(kept)) {
    refuse_file("is a zip archive with no text file in it. Check that it was saved whole.")
  }
  names[kept][choose_part(clean_text(names[kept]), members$uncompressed_size[kept], sheet)]
}

#' The number of the sheet or file that the user asked for, or else of the one that is far largest
#' @param names A character vector.
#' @param sizes A numeric vector.
#' @param sheet The argument to check.
#' @noRd
choose_part <- function(names, sizes, sheet) {
  found <- if (is.null(sheet)) {
    which(sizes >= max(sizes) / 5)
  } else if (is_number(sheet)) {
    c(which(seq_along(names) == sheet), which(names == sheet))
  } else if (is.character(sheet) && length(sheet) == 1) {
    c(which(names == sheet), which(tolower(sub(".*/", "", names)) == tolower(sheet)))
  }
  if (length(found) == 0) {
    refuse_file("has no `sheet` ", describe(sheet), ". It has ", show_names(names), ".")
  }
  if (is.null(sheet) && length(found) > 1 && max(sizes) > 0) {
    refuse_file(
      "has several sheets or files that could be the table: ", show_names(names[found]),
      ". Say which, as with `sheet = ", as_code(names[which.max(sizes)]), "`."
    )
  }
  found[1]
}

#' Unpacks some of an archive's files, which must match their checksums, and gives their paths
#' @param path,folder Strings.
#' @param members Rows of a result of zip_members().
#' @noRd
unzipped <- function(path, members, folder) {
  check_unpacked(sum(as.double(members$uncompressed_size)), path)
  folder <- tempfile(tmpdir = folder)
  unless_damaged(zip::unzip(path, members$filename, junkpaths = TRUE, exdir = folder))
  paths <- list.files(folder, all.files = TRUE, full.names = TRUE, no.. = TRUE)
  if (any(nzchar(Sys.readlink(paths)))) {
    refuse_file("holds a link in place of a file. Pack the file itself.")
  }
  paths
}

#' The path of a file's bytes, once any gzip, bzip2 or xz is undone
#' @param path,folder Strings.
#' @noRd
decompressed <- function(path, folder) {
  probe <- file(path)
  open <- switch(summary(probe)$class, gzfile = gzfile, bzfile = bzfile, xzfile = xzfile)
  close(probe)
  if (is.null(open)) {
    return(path)
  }
  # R stops in silence where such a file is cut or damaged, and so misses a last stream of ours.
  paths <- tempfile(c("packed", "plain"), folder)
  file.copy(path, paths[1], copy.mode = FALSE)
  ending <- charToRaw("The end of the packed streams")
  output <- open(paths[1], "ab")
  writeBin(ending, output)
  close(output)
  input <- unless_damaged(open(paths[1], "rb"))
  on.exit(close(input), add = TRUE)
  last <- NULL
  while (length(bytes <- unless_damaged(readBin(input, "raw", chunk_bytes))) > 0) {
    bytes <- c(last, bytes)
    last <- utils::tail(bytes, length(ending))
    check_unpacked(append_bytes(utils::head(bytes, -length(ending)), paths[2]), path)
  }
  if (identical(last, ending)) paths[2] else refuse_damaged()
}

#' Refuses a file that unpacks past its limit. No record packs a hundredfold.
#' @param size A number of bytes.
#' @param path A string: the packed file.
#' @noRd
check_unpacked <- function(size, path) {
  most <- limit_of("unpacked_bytes")
  check_limit(
    size, min(most, max(most / 25, 100 * file.size(path))), "The unpacked size in bytes",
    "Unpack the file first. If that fails, it is damaged: fetch it again."
  )
}

#' The value of some unpacking, which tells of damage by an error or a warning
#' @param expr An expression.
#' @noRd
unless_damaged <- function(expr) {
  tryCatch(expr, error = refuse_damaged, warning = refuse_damaged)
}

#' Says that a packed file cannot be unpacked
#' @param ... Unused: a condition.
#' @noRd
refuse_damaged <- function(...) {
  refuse_file("is packed, but damaged, cut short or locked with a password. Fetch it again.")
}

#' The path of a file's text in UTF-8
#' @param path,folder Strings.
#' @param encoding A string, or NULL for Unicode, or else the Western code page.
#' @noRd
in_utf8 <- function(path, encoding, folder) {
  start <- readBin(path, "raw", 2^17)
  shown <- utils::head(start, 2^12)
  shown <- utils::head(shown[shown > 0], 300)
  shown <- rawToChar(replace(shown, shown > 127, charToRaw("~")))
  other <- vapply(other_formats, grepl, NA, shown, perl = TRUE)
  if (any(other)) {
    refuse_file(names(which(other))[1], ".")
  }
  # On tables of numbers, ICU tells the forms of Unicode apart, but not the code pages.
  found <- stringi::stri_enc_detect(start)[[1]]
  unicode <- found$Encoding[which(startsWith(found$Encoding, "UTF") & found$Confidence > 0.1)]
  encoding <- c(encoding, unicode, "windows-1252")[1]
  if (encoding == "UTF-8") {
    return(path)
  }
  text <- iconv(list(readBin(path, "raw", file.size(path))), encoding, "UTF-8", "?", toRaw = TRUE)
  append_bytes(text[[1]], copy <- tempfile("text", folder))
  copy
}

#' Adds bytes to a private file, and gives its size
#' @param bytes A raw vector, or doubles of 8 bytes each.
#' @param path A string.
#' @noRd
append_bytes <- function(bytes, path) {
  size <- sum(file.size(path), length(bytes) * (1 + 7 * is.double(bytes)), na.rm = TRUE)
  # On a full disk, a write can fall short and report nothing.
  try(silent = TRUE, suppressWarnings({
    output <- file(path, "ab")
    tryCatch(writeBin(bytes, output), finally = close(output))
  }))
  if (!isTRUE(file.size(path) == size)) {
    refuse(
      "The folder \"", dirname(path), "\" ", folder_fault(dirname(path)), ". tlets needs it for a ",
      "copy of the data.",
      kind = "disk"
    )
  }
  size
}
