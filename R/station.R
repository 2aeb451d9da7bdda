#' A simulated weather station
#'
#' Sixty years of daily weather and river flow, for trying the package. **All of it is simulated**,
#' and describes no real place.
#'
#' The temperatures are a yearly cycle, a Gaussian AR(1), and a warming of one degree in 30 years.
#' The rain has the ranks of a transformed-linear MA(2) with the coefficients 0.5 and 0.2; it is a
#' little heavier in winter, and has no trend. The flow is the rain's runoff through a quick and a
#' slow store.
#'
#' @format A data frame with a row for each day of 1961 to 2020:
#' \describe{
#'   \item{`date`}{A `Date`.}
#'   \item{`tmax`, `tmin`}{The day's highest and lowest temperature, in degrees Celsius.}
#'   \item{`rain`}{In millimetres.}
#'   \item{`flow`}{In cubic metres a second.}
#' }
#' @name simulated_station
#' @docType data
#' @keywords datasets
#' @examples
#' find_spells(simulated_station[c("date", "tmax")], above = 30, min_length = 5, unit = "degC")
NULL
