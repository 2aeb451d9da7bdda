# What a result prints, on one line.
printed <- function(x) gsub("\\s+", " ", paste(capture.output(print(x)), collapse = " "))

# A column of the simulated station with its dates, perhaps for some months only.
station_column <- function(name, months = 1:12) {
  simulated_station[as.integer(format(simulated_station$date, "%m")) %in% months, c("date", name)]
}
