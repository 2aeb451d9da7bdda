# Local clocks, which repeat an hour in autumn and skip one in spring.

# One zone for each of the common rules of daylight saving.
common_zones <- c(
  "Europe/Paris", "Europe/London", "Europe/Helsinki", "America/New_York", "Australia/Sydney",
  "Pacific/Auckland", "America/Santiago", "America/Sao_Paulo", "America/Mexico_City"
)

#' Readings of a local clock as seconds since 1970; NA for one that the zone skips
#' @param wall A double vector: the readings, as if in UTC, in the file's order.
#' @param zone A string.
#' @noRd
instants_of <- function(wall, zone) {
  read <- function(repeated) {
    as.double(timechange::time_force_tz(.POSIXct(wall, "UTC"), zone, roll_dst = c("NA", repeated)))
  }
  ifelse(duplicated(wall, fromLast = wall[1] > wall[length(wall)]), read("post"), read("pre"))
}

#' The same, for the zone that the user gave
#' @param wall A double vector.
#' @param zone A string.
#' @noRd
zoned_seconds <- function(wall, zone) {
  seconds <- instants_of(wall, zone)
  if (anyNA(seconds)) {
    refuse_file(
      "has the time ", format(.POSIXct(wall[is.na(seconds)][1], "UTC"), "%F %R"), ", which clocks ",
      "skip in ", zone, ". Give the zone of the file's clock, or leave `tz` out."
    )
  }
  seconds
}

#' Words on repeated times that a clock going back would explain; NULL for others
#' @param time A vector: each row's time.
#' @param again An integer vector: the rows that repeat a time.
#' @noRd
autumn_advice <- function(time, again) {
  if (!inherits(time, "POSIXct") || attr(time, "tzone") != "UTC") {
    return(NULL)
  }
  local <- as.POSIXlt(time[again])
  wall <- as.double(time)
  at_night <- local$hour %in% c(23, 0:3) & (local$mon + 1) %in% c(2:4, 9:11)
  if (!all(at_night) ||
    length(again) > 0.01 * length(wall) + 12) {
    return(NULL)
  }
  zone <- Find(function(zone) {
    seconds <- instants_of(wall, zone)
    !anyNA(seconds) && !anyDuplicated(seconds)
  }, intersect(common_zones, OlsonNames()))
  paste0(
    " That is the hour that repeats when clocks go back from daylight saving time. Give the ",
    "file's zone", if (is.null(zone)) " as `tz`." else paste0(": `tz = \"", zone, "\"` fits."),
    if (!is.null(zone)) " So do others that change on the same days."
  )
}
