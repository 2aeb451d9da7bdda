reader <- new.env()
source(system.file("case-studies", "read-fire-weather.R", package = "tlets"), local = reader)

read_text <- function(text, encoding = "UTF-8") {
  path <- withr::local_tempfile()
  writeBin(iconv(text, "UTF-8", encoding, toRaw = TRUE)[[1]], path)
  reader$read_fire_weather(path, list(2001))[[1]]
}

test_that("harmless spellings of the file give the same days", {
  clean <- read_text("DATE,FWI\n2001-05-31,1\n2001-06-01,2.5\n2001-06-02,NA\n")
  expect_identical(clean$fwi, c(2.5, NA))
  expect_identical(clean$date, as.Date(c("2001-06-01", "2001-06-02")))
  spelt <- read_text("\ufefffwi; \"Date\"\r\n1;2001/5/31\r\n\r\n\" 2.5\";2001/6/1\r\n;2001/6/2")
  expect_equal(spelt, clean, ignore_attr = TRUE)
  wide <- read_text("\ufeffDATE\tFWI\n2001-06-01\t2.5\n2001-06-02\t\n", "UTF-16LE")
  expect_equal(wide, clean, ignore_attr = TRUE)
})

test_that("a file that could be misread is refused, with the cause", {
  expect_error(read_text(""), "is empty")
  expect_error(read_text("DATE,INDEX\n2001-06-01,2\n"), "one column named FWI")
  expect_error(read_text("DATE,FWI\n01/06/2001,2\n"), "DATE \"01/06/2001\"")
  expect_error(read_text("DATE;FWI\n2001-06-01;2,5\n"), "decimal mark")
  expect_error(read_text("DATE,FWI\n2001-06-01,-999\n"), "FWI \"-999\"")
  expect_error(read_text("DATE,FWI\n2001-06-01,2,5\n"), "3 fields in row 2")
  expect_error(read_text("DATE,FWI\n1990-06-01,2\n"), "no FWI from June to October")
})
