#' tlets: how extremes cluster in time
#'
#' Fits transformed-linear extremes time series (TLETS) models by the Hüsler-Reiss
#' proxy-likelihood of Wixson and Cooley. Start with [select_tlets()], or with
#' `vignette("tlets")`. [tlets-arguments] lists the forms that data may take.
#'
#' @section Options:
#' \describe{
#'   \item{`tlets.threads`}{A whole number of threads; by default one for each processor
#'     that a container, a scheduler such as Slurm or `mc.cores` allows, and at most two under
#'     `R CMD check`. No result depends on it.}
#'   \item{`tlets.worker_threads`}{A whole number of threads for each worker of a `future` plan;
#'     by default 1.}
#'   \item{`tlets.progress`}{`FALSE` turns off the progress bar that long work shows if the
#'     package cli is installed.}
#'   \item{`java.parameters`}{rJava's options for Java, which starts on first use and reads them
#'     only then. If they set no heap, tlets asks for 2 GB.}
#' }
#'
#' @section Conditions:
#' Errors have the class `tlets_error`, and warnings `tlets_warning`. A second class names the
#' kind, such as `tlets_error_exceedances`, `tlets_error_limit` or `tlets_warning_ties`.
#'
#' @references Wixson and Cooley, "A Proxy-likelihood Estimator for Multivariate Extremes Models
#'   with Intractable Likelihoods".
#' @keywords internal
"_PACKAGE"
