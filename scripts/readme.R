# Runs the README's example, and draws its plots side by side.
#
#   Rscript scripts/readme.R README.md [figure.png]
arguments <- commandArgs(trailingOnly = TRUE)
lines <- readLines(arguments[1], encoding = "UTF-8")
start <- match("```r", lines)
example <- lines[start + seq_len(match("```", lines[-seq_len(start)]) - 1)]

figure <- c(arguments[-1], tempfile("tlets-", dirname(tempdir()), ".png"))[1]
options(tlets.progress = FALSE)
png(figure, 1300, 480, res = 100)
par(mfrow = 1:2)
source(exprs = parse(text = example, keep.source = FALSE), echo = TRUE, max.deparse.length = Inf,
       width.cutoff = 100)
invisible(dev.off())
cat("\nThe plots are in ", figure, "\n", sep = "")
