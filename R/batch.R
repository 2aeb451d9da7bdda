# What the functions for many series share: batches of them, on this process or on workers.

# A batch with more values than this reaches the engine in parts, which bounds the Java heap.
values_per_call <- 4e6

#' Runs every batch that a checkpoint does not hold, and gives a row for each series
#' @param columns A result of as_many().
#' @param job A list that every batch needs. Its `seed`, if it has one, is kept in the checkpoint.
#' @param work A function like select_batch(). Its series have their `numbers` as an attribute.
#' @param decisive A list: all that decides the results, beside the data and the seed.
#' @param checkpoint,batch_size The arguments to check.
#' @param label A string for the progress bar.
#' @param migrate A function that takes all batches' rows, some of them stored, to today's form.
#' @noRd
run_many <- function(columns, job, work, decisive, checkpoint, batch_size, label,
                     migrate = identity) {
  on.exit(if (!is.null(columns$close)) columns$close(), add = TRUE)
  size <- check_count(batch_size, "batch_size")
  check_grid_dates(columns, job)
  store <- if (!is.null(checkpoint)) open_checkpoint(checkpoint, columns, decisive, size, job$seed)
  job$seed <- store$seed %||% job$seed
  count <- length(columns$names)
  batches <- split(seq_len(count), (seq_len(count) - 1L) %/% (store$batch_size %||% size))
  results <- lapply(seq_along(batches), function(b) if (!is.null(store)) read_batch(store, b))
  pending <- which(vapply(results, is.null, NA))
  task <- function(i) {
    structure(lapply(batches[[pending[i]]], columns$get), numbers = batches[[pending[i]]])
  }
  results[pending] <- run_tasks(
    length(pending), task, work, job, label,
    function(i, rows) if (!is.null(store)) write_batch(store, pending[i], rows)
  )
  (columns$restore %||% identity)(join_batches(migrate(results), columns$names))
}

#' The axis that all series share, if they have dates
#' @param time Dates, FALSE or NULL.
#' @param covariate The user's argument.
#' @noRd
shared_axis <- function(time, covariate) {
  if (is.null(time) || isFALSE(time)) {
    return(time)
  }
  axis <- as_axis(time)
  axis$complete <- dated_layout(axis)
  axis$years <- if (!is.null(covariate)) in_years(axis)
  axis
}

#' The batches' rows as one data frame
#' @param results A list of results of select_batch().
#' @param labels A character vector.
#' @noRd
join_batches <- function(results, labels) {
  fields <- names(results[[1]])
  columns <- lapply(fields, function(name) unlist(lapply(results, .subset2, name)))
  list2DF(c(list(series = labels), stats::setNames(columns, fields)))
}

#' Runs one batch. A series' errors and warnings go to its row.
#' @param operation A string.
#' @param series A list of series, as the user gave them.
#' @param rows A named list of columns, with `error` and `warning`.
#' @param member A function of a series' place in the batch, which gives its engine arguments.
#' @param shared A list of the engine's other arguments.
#' @param fill A function of the rows, the places that succeeded and the engine's values.
#' @param progress A function.
#' @noRd
run_batch <- function(operation, series, rows, member, shared, fill, progress) {
  parts <- lapply(seq_along(series), function(i) {
    if (is.numeric(series[[i]]) && is.na(series[[i]][1]) && all(is.na(series[[i]]))) {
      return(empty_message)
    }
    withCallingHandlers(
      tryCatch(member(i), tlets_error = conditionMessage),
      tlets_warning = function(w) {
        rows <<- add_warning(rows, i, conditionMessage(w))
        invokeRestart("muffleWarning")
      }
    )
  })
  refused <- vapply(parts, is.character, NA)
  rows$error[refused] <- as.character(parts[refused])
  usable <- which(!refused)
  sizes <- vapply(parts[usable], function(part) length(part$x), 0)
  for (members in split(usable, (cumsum(sizes) - sizes) %/% values_per_call)) {
    arguments <- c(member_arguments(parts[members]), shared)
    reply <- engine_reply(operation, arguments, function(share) {
      progress((members[1] - 1 + share * length(members)) / length(series))
    })
    rows <- add_notices(rows, members, reply$notices)
    if (length(reply$values$series) > 0) {
      rows <- fill(rows, members[reply$values$series], reply$values)
    }
  }
  rows
}

empty_message <- "The series is empty: it has no value that is not missing. Supply some data."

#' One series of a batch as a record
#' @param x A series.
#' @param job As for select_batch().
#' @noRd
batch_record <- function(x, job) {
  if (inherits(x, "tlets_margins")) {
    refuse("Each series' margins are fitted here. Pass the series, with `margins` and `window`.")
  }
  checked_record(x, job, job$settings$margins)
}

#' Puts the engine's warnings and errors in their rows
#' @param rows A result of empty_rows().
#' @param members An integer vector: the row of each series that the engine was given.
#' @param notices A list from engine_reply().
#' @noRd
add_notices <- function(rows, members, notices) {
  for (notice in notices) {
    if (notice$severity == "error") {
      rows$error[members[notice$series]] <- notice$text
    } else {
      rows <- add_warning(rows, members[notice$series], notice$text)
    }
  }
  rows
}

#' Adds a warning to some rows
#' @param rows A result of empty_rows().
#' @param at An integer vector.
#' @param text A string.
#' @noRd
add_warning <- function(rows, at, text) {
  before <- rows$warning[at]
  rows$warning[at] <- ifelse(is.na(before), text, paste(before, text))
  rows
}

#' What decides the results, of the times that all series share
#' @param time A result of shared_axis().
#' @noRd
decisive_time <- function(time) {
  parts <- c("slot", "unit", "origin", "step", "year_length", "periods")
  if (is.list(time)) unclass(time)[intersect(parts, names(time))] else list(time)
}
