#' tlets: how extremes cluster in time
#'
#' Says how likely a spell of extremes is, and whether that has changed. It fits a generator for
#' such risks, and the transformed-linear extremes time series (TLETS) models of Wixson and Cooley
#' for the tail pairwise dependence (TPD). Start with `vignette("tlets")`, and try it on
#' [simulated_station]. `vignette("events", "tlets")` has a recipe for each kind of question.
#'
#' @section Help by task:
#' * **Get data in**: [read_series()], [tlets-arguments], [fit_margins()], [plot.tlets_margins()].
#' * **Describe a record**: [find_spells()], [extremal_index()], [estimate_tpd()].
#' * **Answer a question**: [fit_generator()], then [season_risk()], [return_level()],
#'   [risk_ratio()], [attribute_event()] or [simulate.tlets_fit()]. [tlets-events] lists the
#'   events, such as totals, dry spells and [day_quantile()]; [tlets-margins] gives the method.
#' * **An attribution or a flood study**: [fit_yearly()], [tlets-runs], [combine_attributions()],
#'   and `vignette("study", "tlets")`.
#' * **What a fit does by itself**: [tlets-faults], [tlets-change], [tlets-cycles].
#' * **Model the TPD**: [select_tlets()], [fit_tlets()], [debias()], [boot_tlets()],
#'   [compare_tpd()].
#' * **Check and use a fit**: [diagnose_tlets()], [tlets_fit], [confint.tlets_fit()],
#'   [update.tlets_fit()], [tidy.tlets_fit()], [autoplot.tlets_fit()].
#' * **Many series, and maps**: [risk_many()], [return_level_many()], [select_many()].
#' * **Many sites at once**: [fit_sites()], then the questions with `sites`, or
#'   [simulate.tlets_sites()].
#' * **Several variables' TPDs, or your own model**: [estimate_tpdm()], [fit_maxlinear()],
#'   [joint_chance()], [fit_proxy()].
#' * **Building blocks**: [tlets_tpd()], [dhr()], [tpd_to_lambda()], [softplus()].
#' * **The paper's case study**: `system.file("case-studies", "wildfire.R", package = "tlets")` is a
#'   script whose head says where its data are published.
#' * **Old scripts, and trouble**: [load_script_api()], [tlets_sitrep()].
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
#'   \item{`tlets.scratch`}{The folder in which a grid that is compressed layer by layer is
#'     unpacked for the length of a run; by default `tempdir()`. `FALSE` unpacks it anew for each
#'     tile, which is slow.}
#'   \item{`java.parameters`}{rJava's options for Java, which starts on first use and reads them
#'     only then. If neither they nor `JAVA_TOOL_OPTIONS` size the heap, tlets asks for 2 GB.
#'     `"-Xmx512m"` is what rJava sets by itself, and counts as no choice; `"-Xmx512M"` does count.}
#' }
#'
#' @section What is kept between calls:
#' Java keeps the margins and the replicates of the four fits that were last used, in at most a
#' quarter of its heap, so a fit's later questions are quicker. Results hold none of it, and under
#' one seed an answer is the same whether or not anything was kept.
#'
#' @section Conditions:
#' Errors have the class `tlets_error`, and warnings `tlets_warning`. A second class names the
#' kind, such as `tlets_error_exceedances`, `tlets_error_limit` or `tlets_warning_witness`.
#'
#' @references Wixson and Cooley, "A Proxy-likelihood Estimator for Multivariate Extremes Models
#'   with Intractable Likelihoods".
"_PACKAGE"
