as_peaks <- function(table) NULL
