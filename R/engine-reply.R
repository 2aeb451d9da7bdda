# The one decoder of the engine's results, which come as named and typed columns.

#' A job's results
#' @param job An integer.
#' @return A named list of vectors and of data frames. Whatever is missing is NA.
#' @noRd
decode_reply <- function(job) {
  layout <- matrix(strsplit(bridge("S", "layout", job), ",", fixed = TRUE)[[1]], 4)
  tables <- layout[1, ]
  types <- layout[3, ]
  sizes <- as.integer(layout[4, ])
  text <- types == "TEXT"
  columns <- vector("list", length(types))
  columns[!text] <- cut_into(bridge("[D", "values", job), sizes[!text])
  if (any(text)) {
    columns[text] <- cut_into(bridge("[S", "texts", job), sizes[text])
  }
  for (k in which(!text & types != "DOUBLE")) {
    columns[[k]] <- column_decoders[[types[k]]](columns[[k]])
  }
  names(columns) <- layout[2, ]
  reply <- columns[!nzchar(tables)]
  for (table in unique(tables[nzchar(tables)])) {
    reply[[table]] <- list2DF(columns[tables == table])
  }
  class(reply) <- "tlets_reply"
  reply
}

# A list starts with its number of entries and their lengths.
column_decoders <- list(INTEGER = as.integer, LOGICAL = as.logical, LIST = function(values) {
  cut_into(values[-seq_len(values[1] + 1)], values[seq_len(values[1]) + 1])
})

# A result that the engine did not send is an error, not NULL or a partial match.
#' @export
`$.tlets_reply` <- function(x, name) {
  .subset2(x, name) %||% refuse("The engine sent no result `", name, "`.", kind = "protocol")
}

#' One row of a reply's table
#' @param table A data frame.
#' @param k An integer.
#' @return A named list, in which a list column gives its vector.
#' @noRd
row_of <- function(table, k = 1) {
  lapply(unclass(table), .subset2, k)
}

#' The values that are not NA; NULL if there are none
#' @param values A vector.
#' @noRd
known <- function(values) {
  if (!all(is.na(values))) values[!is.na(values)]
}
