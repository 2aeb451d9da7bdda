# What a tile costs at ten times the cells, for NetCDF files: plain, or compressed layer by layer.
# Rscript bench/grid-tiles.R [library] (about three minutes; needs Linux, callr, ncdf4, stars and
# terra). A library with another version, if one is named, is timed in turn with this one.
source("bench/common.R")
set.seed(1)
steps <- 2760
width <- 100

#' A file of random values
#' @param rows A whole number of rows of cells.
#' @param compressed TRUE or FALSE: whether to compress it, with a chunk for each time.
random_file <- function(rows, compressed) {
  dimensions <- list(
    ncdf4::ncdim_def("lon", "degrees_east", seq_len(width) / 10),
    ncdf4::ncdim_def("lat", "degrees_north", seq_len(rows) / 10),
    ncdf4::ncdim_def("time", "days since 1991-01-01", seq_len(steps) - 1)
  )
  variable <- ncdf4::ncvar_def(
    "tas", "K", dimensions, 1e20,
    compression = if (compressed) 1 else NA, chunksizes = if (compressed) c(width, rows, 1) else NA
  )
  file <- ncdf4::nc_create(path <- tempfile(fileext = ".nc"), variable)
  on.exit(ncdf4::nc_close(file))
  for (step in seq_len(steps)) {
    values <- round(rnorm(width * rows, 290, 3), 2)
    ncdf4::ncvar_put(file, variable, values, c(1, 1, step), c(width, rows, 1))
  }
  path
}

#' Reads every cell in a new process, and fits none
#' @param path A string.
#' @param form A string: "raster" or "proxy".
#' @param library A string: where the version to time is installed; or NULL for the usual one.
#' @return The number of tiles, their mean seconds, the median of those after the first, which does
#'   any unpacking, and the process's peak memory in MB.
read_all <- function(path, form, library = NULL) {
  callr::r(function(path, form, width) {
    options(tlets.progress = FALSE)
    xs <- if (form == "raster") {
      terra::rast(path)
    } else {
      (stars::read_stars(path, proxy = TRUE, quiet = TRUE) - 273.15) * 1.8
    }
    columns <- tlets:::as_many(xs, NULL)
    on.exit(if (!is.null(columns$close)) columns$close())
    size <- tlets:::tile_size(columns$steps) %/% width * width
    firsts <- seq(1, length(columns$names), size)
    taken <- vapply(firsts, function(cell) system.time(columns$get(cell), FALSE)[[3]], 0)
    peak <- grep("^VmHWM", readLines("/proc/self/status"), value = TRUE)
    c(length(taken), mean(taken), median(taken[-1]), as.double(gsub("[^0-9]", "", peak)) / 1024)
  }, list(path, form, width), libpath = c(library, .libPaths()))
}

other <- commandArgs(TRUE)[1]
forms <- c(raster = "terra raster", proxy = "stars proxy with arithmetic")
rows <- Map(function(rows, compressed) {
  path <- random_file(rows, compressed)
  on.exit(unlink(path))
  used <- vapply(names(forms), read_all, numeric(4), path = path)
  theirs <- if (is.na(other)) NA * used else sapply(names(forms), function(form) {
    read_all(path, form, other)
  })
  data.frame(
    File = if (compressed) "compressed" else "plain", Grid = forms,
    Cells = format(width * rows, big.mark = ","), Tiles = used[1, ],
    "Mean (s)" = signif(used[2, ], 2), "Later tiles (s)" = signif(used[3, ], 2),
    "The process's peak (MB)" = round(used[4, ]),
    "Time, as a share of the other's" = round(used[2, ] / theirs[2, ], 2),
    "Memory, as a share" = round(used[4, ] / theirs[4, ], 2), check.names = FALSE
  )
}, c(30, 300, 30, 300), c(TRUE, TRUE, FALSE, FALSE))
table <- do.call(rbind, rows)
show_table("Reading a tile", table[order(table$File, table$Grid), ])
