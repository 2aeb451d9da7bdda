#' Faults in a record
#'
#' Every function that takes a record looks it over first. What is certainly wrong is set right or
#' set aside, with one warning that counts it. What is only suspected stops the call, with an error
#' of class `tlets_error_screen` that names the cause and its dates. In a batch, only that series
#' fails. Mend the record, or pass `screen = FALSE` to fit the values as they are.
#'
#' @section Set right or set aside:
#' * **Codes for a gap** become `NA`: 9999, -999, 999.9, 1e20, 32767 and their like, or -1 in rain.
#'   A code is certain if the record's own tail could not leave such a gap before it, or if it is
#'   far commoner than the values round it. So a true flood of 999 is kept.
#' * **Amounts a hair below zero** become 0.
#' * **Rounded values that were stored in single precision** get their decimals back, as 276.15
#'   from 276.149994. A model's unrounded values are left alone.
#'
#' @section Suspected:
#' * **A value that may be a code**, but could be true, such as a 9999 that a river reaches only by
#'   leaps; or a 0, or a value that comes back again and again, far from all others.
#' * **Gross values** lie farther out than the record's own tail could reach: for a temperature,
#'   at its time of year; for a river, beside the steps before and after. The heavier the tail, the
#'   more it excuses, so a slipped decimal point shows in temperatures, but often not in rain.
#' * **A stretch in another unit** shows by its size, its jumps or its many great storms, or as
#'   temperatures that are ordinary once converted.
#' * **Wet days only**: amounts with no zeros, between many short gaps. Give dry days as 0.
#' * **Running totals**, however often they are reset, and any series that only ever increases.
#' * **Accumulated rain**: a stretch with one wet day a week or a month, which holds its total.
#' * **Some years that are offset** from those before and after, in values that are no amounts.
#' * **Zeros that stand for a gap**: a run far longer than the other years make likely.
#' * **A filled stretch**: one value over and over, the means for the time of year, or a copy.
#' * **A matrix with its years in rows.**
#'
#' @section Not faults:
#' A pile at a gauge's top or at a ceiling, a desert's dry years, a station's move, a dam, a trend
#' and rounding all pass. With `margins = "frechet"`, only codes are looked for.
#'
#' [read_series()] never stops or changes a value for any of this. It warns of codes, gross values,
#' another unit and wet days only. A question warns of **a peak season that most years lack**, as
#' its answer rests on the few that have it.
#' @name tlets-faults
#' @examples
#' x <- replace(rtlets(2000, ar = 0.5), c(10, 500), -999)
#' suppressWarnings(fit_margins(x))
#' try(fit_margins(cumsum(rtlets(2000, ar = 0.5))))
NULL
