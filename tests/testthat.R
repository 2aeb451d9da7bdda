library(testthat)
library(tlets)

test_check("tlets")
