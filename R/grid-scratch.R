# A file that is compressed layer by layer must be unpacked whole for every tile. So it is unpacked
# once, into a scratch file of plain doubles, from which a tile takes one short run for each time.

# A larger grid is read from its own file.
scratch_bytes <- 2e11

#' The grid, read through a scratch file if that saves time. Its close() deletes the file.
#' @param grid A grid.
#' @noRd
with_scratch <- function(grid) {
  folder <- if (needs_scratch(grid)) scratch_folder(8 * grid$count * grid$steps)
  if (is.null(folder)) {
    return(grid)
  }
  path <- tempfile("tlets-grid-", folder)
  copy <- NULL
  original <- grid
  grid$read <- function(first, last) {
    copy <<- copy %||% copy_grid(original, path)
    structure(read_scratch(path, original, first, last), unit = copy$unit)
  }
  grid$close <- function() unlink(path)
  grid
}

#' Whether tiles would unpack each value more often than blocks of whole layers would
#' @param grid A grid.
#' @noRd
needs_scratch <- function(grid) {
  if (is.null(grid$chunk)) {
    return(FALSE)
  }
  by_tiles <- min(grid$chunk[["cells"]], grid$count) / tile_size(grid$steps)
  by_layers <- min(grid$chunk[["steps"]], grid$steps) / max(1, tile_values %/% grid$count)
  by_tiles > max(1, by_layers)
}

#' The folder for a scratch file; NULL if there is to be none
#' @param bytes A number: its size.
#' @noRd
scratch_folder <- function(bytes) {
  folder <- getOption("tlets.scratch") %||% tempdir()
  if (isFALSE(folder)) {
    return(NULL)
  }
  if (!is.character(folder) || length(folder) != 1 || !isTRUE(dir.exists(folder))) {
    refuse("The option `tlets.scratch` must be a folder or FALSE, not ", describe(folder), ".")
  }
  if (bytes > scratch_bytes) {
    caution(
      "`xs` is stored layer by layer, and at ", show_gb(bytes), " it is past the ",
      show_gb(scratch_bytes), " that are unpacked to disk. So every tile unpacks all of it, which ",
      "is slow. Work in parts of the grid.",
      kind = "limit"
    )
    return(NULL)
  }
  folder
}

#' A size for a message
#' @param bytes A number.
#' @noRd
show_gb <- function(bytes) {
  paste(show_count(signif(bytes / 1e9, 2)), "GB")
}

#' Writes a grid's layers end to end, a tile's worth of values at a time
#' @param grid A grid.
#' @param path A string.
#' @return A list with the values' `unit`.
#' @noRd
copy_grid <- function(grid, path) {
  progress <- local_progress("Unpacking the grid")
  unlink(path)
  steps <- seq_len(grid$steps)
  for (block in split(steps, (steps - 1) %/% max(1, tile_values %/% grid$count))) {
    values <- grid$layers(block)
    tryCatch(append_bytes(as.double(values), path), tlets_error_disk = function(e) {
      refuse(
        "Unpacking `xs` needs ", show_gb(8 * grid$count * grid$steps), " in \"", dirname(path),
        "\", which ", folder_fault(dirname(path)), ". Name another folder with ",
        "options(tlets.scratch = ), or read more slowly with `options(tlets.scratch = FALSE)`.",
        kind = "limit"
      )
    })
    progress(max(block) / grid$steps)
  }
  list(unit = attr(values, "unit"))
}

#' Some cells from a scratch file, one to a column
#' @param path A string.
#' @param grid A grid.
#' @param first,last Numbers.
#' @noRd
read_scratch <- function(path, grid, first, last) {
  if (!isTRUE(file.size(path) == 8 * grid$count * grid$steps)) {
    stop("its scratch file \"", path, "\" was removed during the run", call. = FALSE)
  }
  input <- file(path, "rb")
  on.exit(close(input), add = TRUE)
  count <- last - first + 1
  runs <- vapply(seq_len(grid$steps) - 1, function(step) {
    seek(input, 8 * (step * grid$count + first - 1))
    readBin(input, "double", count)
  }, numeric(count))
  matrix(runs, ncol = count, byrow = TRUE)
}
