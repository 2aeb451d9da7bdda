# An archive of the engine's classes, in the user's cache folder, which lets Java start it quickly.
# Java checks an archive against the jar and itself, and starts without one that does not fit.

# So many archives are kept, and a failed attempt is not repeated for so many days.
kept_archives <- 2
archive_patience <- 7

#' The archives' folder, or NULL if none may be used
#' @noRd
archive_folder <- function() {
  checking <- nzchar(Sys.getenv("_R_CHECK_PACKAGE_NAME_"))
  if (!checking && isTRUE(getOption("tlets.cache", TRUE))) {
    folder <- file.path(path.expand(cache_folder()), "classes")
    # Java would read a separator in either path as the end of it.
    if (!any(grepl(.Platform$path.sep, c(folder, jar_path()), fixed = TRUE))) folder
  }
}

#' As tools::R_user_dir() gives it. Loading that package would use up much of what an archive saves.
#' @noRd
cache_folder <- function() {
  if (Sys.info()[["sysname"]] != "Linux") {
    return(tools::R_user_dir("tlets", "cache"))
  }
  roots <- c(Sys.getenv(c("R_USER_CACHE_DIR", "XDG_CACHE_HOME")), "~/.cache")
  file.path(roots[nzchar(roots)][[1]], "R", "tlets")
}

#' A short name for some text
#' @param ... Strings or numbers.
#' @noRd
short_name <- function(...) {
  codes <- as.integer(charToRaw(paste(...)))
  sprintf("%08x", as.integer(sum(codes * (seq_along(codes) * 7919)^2 %% 999983) %% 2147483647))
}

#' How the names of this installation's archives start. Which Java runs is known only once it does.
#' @noRd
archive_prefix <- function() {
  jar <- file.info(jar_path(), extra_cols = FALSE)
  paste0(short_name(jar_path(), jar$size, as.double(jar$mtime), R.home()), "-")
}

#' The archives whose paths start so, and whose names end in their true size
#'
#' Java checks an archive's contents, but one that was cut short would end R.
#' @param start A string.
#' @noRd
whole_archives <- function(start) {
  paths <- list.files(dirname(start), full.names = TRUE)
  paths <- paths[startsWith(basename(paths), basename(start))]
  paths[endsWith(paths, sprintf("-%.0f.jsa", file.size(paths)))]
}

#' The options with which Java starts from this installation's archive; none if there is none
#' @param given A character vector: the user's own options.
#' @noRd
archive_parameters <- function(given) {
  folder <- archive_folder()
  if (is.null(folder) || any(grepl("-Xshare|SharedArchive|AOT|java.class.path|-Xlog", given))) {
    return(NULL)
  }
  found <- whole_archives(file.path(folder, archive_prefix()))
  boot <- system.file("java", "boot", package = "rJava")
  if (length(found) > 0 && nzchar(boot)) {
    c(
      paste0("-Djava.class.path=", jar_path(), .Platform$path.sep, boot),
      paste0("-XX:SharedArchiveFile=", found[1]), "-XX:+VerifySharedSpaces",
      "-Xlog:disable" # Or Java would print why an archive does not fit.
    )
  }
}

#' Has the running Java's archive made when R ends, so that the work takes nothing from this session
#' @noRd
plan_archive <- function() {
  folder <- archive_folder()
  if (!is.null(folder)) {
    home <- java_property("java.home")
    name <- paste0(archive_prefix(), short_name(home, java_property("java.vm.version")))
    jar <- jar_path()
    process <- Sys.getpid()
    reg.finalizer(jvm, onexit = TRUE, function(...) {
      if (Sys.getpid() == process && !is.null(archive_folder())) {
        suppressWarnings(try(make_archive(file.path(folder, name), jar, home), silent = TRUE))
      }
    })
  }
}

#' Starts a Java that writes a missing archive, unless that was tried lately, and does not wait
#' @param path,jar,home Strings: the paths of the archive without its ending, the engine and Java.
#' @noRd
make_archive <- function(path, jar, home) {
  if (length(whole_archives(path)) > 0 || !file.exists(jar)) {
    return(invisible())
  }
  dir.create(dirname(path), FALSE, recursive = TRUE)
  ours <- "^[0-9a-f]{8}-[0-9a-f]{8}(-[0-9]+[.]jsa|[.]tried|[.]part)$"
  files <- list.files(dirname(path), ours, full.names = TRUE)
  age <- as.double(Sys.time() - file.mtime(files), units = "days")
  is_archive <- endsWith(files, ".jsa")
  unlink(files[!is_archive & age > archive_patience], recursive = TRUE)
  # Of many processes that end at once, only one can create a folder.
  if (dir.create(paste0(path, ".tried"), FALSE)) {
    outdated <- is_archive & startsWith(basename(files), substr(basename(path), 1, 9))
    others <- files[is_archive & !outdated][order(age[is_archive & !outdated])]
    unlink(c(files[outdated], others[-seq_len(kept_archives - 1)]), force = TRUE)
    system2(
      file.path(home, "bin", "java"),
      shQuote(c("-Xmx32m", "-XX:-UsePerfData", "-cp", jar, "org.tlets.start.Archive", path)),
      stdout = FALSE, stderr = FALSE, wait = FALSE
    )
  }
}
