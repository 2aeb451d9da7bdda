# Writes one result of each class, and half-finished checkpoints, with the tlets that is installed.
#
#   R_LIBS=library Rscript tools/fixtures.R NAME
#
# NAME is the format and the release, such as 1-0.3.0. A released one's is never written again.
library(tlets)
name <- commandArgs(TRUE)
folder <- "tests/testthat"
for (helper in list.files(folder, "^helper", full.names = TRUE)) source(helper)
path <- file.path(folder, "fixtures", paste0(c("format-", "checkpoint-"), name))
stopifnot(length(name) == 1, !dir.exists(path[2]))

saveRDS(all_results(), paste0(path[1], ".rds"), compress = "xz")

runs <- checkpoint_runs()
for (run in names(runs)) {
  own <- file.path(path[2], run)
  saveRDS(withr::with_seed(1, runs[[run]](own)), paste0(own, ".rds"))
  # The first batch is marked, so that reading it differs from running it again.
  batches <- list.files(own, "^batch", full.names = TRUE)
  first <- readRDS(batches[1])
  first$rows$warning[] <- "from the checkpoint"
  saveRDS(first, batches[1])
  unlink(batches[-1])
}
