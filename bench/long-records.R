# The long real records in TLETS_DATA_DIR, and their whole years.

folder <- Sys.getenv("TLETS_DATA_DIR")
names <- c(
  paste0("records/", c("uccle_tmax", "danube_flow", "marseille_wind")),
  paste0("long/", read.csv(file.path(folder, "long/index.csv"))$name)
)

#' Years start in the quietest month.
#' @param d A data frame of dates and values.
whole_years <- function(d) {
  d <- data.frame(date = as.Date(d$date), value = d$value)[!is.na(d$value), ]
  month <- as.integer(format(d$date, "%m"))
  first <- which.min(tapply(d$value, month, quantile, 0.99))
  d$year <- as.integer(format(d$date, "%Y")) - (month < first)
  d[ave(d$value, d$year, FUN = length) >= 345, ]
}
