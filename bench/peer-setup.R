# Installs other packages for extremes from conda-forge, each in an environment of its own.
# They are kept in ~/.cache/tlets/peers, or in the folder that TLETS_PEERS names.

#' The words that run a program of a package's environment, out of reach of this R's libraries
#' @param package,program Strings.
peer_command <- function(package, program) {
  home <- path.expand(file.path(Sys.getenv("TLETS_PEERS", "~/.cache/tlets/peers"), package))
  path <- file.path(home, "bin", program)
  if (!file.exists(path)) {
    message("Installing ", package)
    words <- c("create", "-y", "-q", "-p", shQuote(home), "-c", "conda-forge", package)
    if (system2("micromamba", words) != 0) {
      stop("micromamba could not install ", package, ". It must be on the PATH.")
    }
  }
  own <- c("R_HOME", "R_LIBS", "R_LIBS_SITE", "R_LIBS_USER", "LD_LIBRARY_PATH")
  c("env", rbind("-u", own), path)
}
