defaults <- new.env(parent = emptyenv())

#' The default of a setting. The jar holds the one list of them, which is read without Java.
#' @param name A string: the engine's name for the setting.
#' @noRd
default_of <- function(name) {
  if (length(defaults) == 0) {
    file <- unz(jar_path(), "org/tlets/util/work/defaults.properties")
    on.exit(close(file), add = TRUE)
    lines <- strsplit(grep("^[a-z]", readLines(file), value = TRUE), ": ", fixed = TRUE)
    for (line in lines) {
      defaults[[line[1]]] <- if (grepl("^[0-9]", line[2])) as.double(line[2]) else line[2]
    }
  }
  get(name, defaults, inherits = FALSE)
}

#' One of the limits, which stand beside the defaults
#' @param name A string.
#' @noRd
limit_of <- function(name) {
  default_of(paste0("limit.", name))
}
