# Runs lintr on every R file of the project. It needs the package installed.
folders <- c("R", "data", "tests", "inst", "bench", "scripts", "tools", "vignettes")
files <- list.files(folders, "\\.(R|Rmd)$", recursive = TRUE, full.names = TRUE)

# lintr reads one file at a time, so the names that helpers share must be in view.
library(testthat)
library(tlets)
helpers <- c(
  list.files("tests/testthat", "^helper", full.names = TRUE), "bench/baseline.R", "bench/common.R",
  "bench/side-by-side.R", "bench/processes.R", "bench/jobs.R"
)
for (helper in helpers) capture.output(source(helper))
load_script_api()

lints <- do.call(c, lapply(files, function(file) unclass(lintr::lint(file))))
for (lint in lints) {
  cat(sprintf("%s:%d: %s\n", lint$filename, lint$line_number, lint$message))
}
# Of two objects with one name, the file that sorts last would win in silence.
defined <- unlist(lapply(list.files("R", full.names = TRUE), function(file) {
  lapply(parse(file), function(line) if (is.call(line)) deparse(line[[2]]))
}))
twice <- unique(defined[duplicated(defined)])
cat(sprintf("R: %s is defined twice\n", twice), sep = "")
lints <- c(lints, twice)
cat(length(files), "files,", length(lints), "lints\n")
quit(status = as.integer(length(lints) > 0))
