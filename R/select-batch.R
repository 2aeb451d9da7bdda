# One batch of select_many(), on this process or on a worker.

# A batch with more values than this reaches the engine in parts, which bounds the Java heap.
values_per_call <- 4e6

#' Chooses a model for each series of a batch
#' @param series A list of series, as the user gave them.
#' @param job A list of `settings`, `rule` and `time`.
#' @param threads An integer or NULL.
#' @param progress A function.
#' @return A named list of columns, with a value for each series.
#' @noRd
select_batch <- function(series, job, threads, progress) {
  rows <- empty_rows(length(series), job)
  parts <- lapply(seq_along(series), function(i) {
    withCallingHandlers(
      tryCatch(batch_member(series[[i]], job), tlets_error = conditionMessage),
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
    arguments <- c(
      join_members(parts[members]), margin_arguments(job$settings$margins),
      recipe_arguments(job$settings), job$rule, blocks = job$settings$blocks, threads = threads
    )
    reply <- engine_reply("selectMany", arguments, function(share) {
      progress((members[1] - 1 + share * length(members)) / length(series))
    })
    rows <- add_fits(rows, members[reply$values$series], reply$values, job)
    rows <- add_notices(rows, members, reply$notices)
  }
  rows <- add_warning(rows, which(!rows$converged), "The fit did not converge.")
  add_warning(rows, which(!is.na(rows$model) & is.na(rows$score)), scoreless_message)
}

#' One series of a batch, as the engine takes it
#' @param x A series.
#' @param job As for select_batch().
#' @noRd
batch_member <- function(x, job) {
  if (inherits(x, "tlets_margins")) {
    refuse("select_many() fits the margins itself. Pass the series, with `margins` and `window`.")
  }
  data_arguments(as_record(x, job$time, covariate = job$covariate), job$settings$margins)
}

#' Several series end to end, as the engine takes them
#' @param parts A list of results of data_arguments().
#' @noRd
join_members <- function(parts) {
  fields <- stats::setNames(nm = names(parts[[1]]))
  joined <- lapply(fields, function(name) unlist(lapply(parts, .subset2, name)))
  joined$seasons <- lengths(lapply(parts, .subset2, "seasonEnds"))
  joined
}

#' The columns of the result, before any is filled
#' @param count An integer.
#' @param job As for select_batch().
#' @noRd
empty_rows <- function(count, job) {
  numbers <- c(
    coefficient_names(max(job$rule$p), max(job$rule$q)),
    paste0("tpd_", seq_len(job$settings$max_lag))
  )
  blanks <- c(
    list(
      model = NA_character_, error = NA_character_, warning = NA_character_, p = NA_integer_,
      q = NA_integer_, nll = NA_real_, score = NA_real_, converged = NA, n = NA_integer_,
      pairs = NA_real_
    ),
    stats::setNames(as.list(rep(NA_real_, length(numbers))), numbers)
  )
  lapply(blanks, rep, count)
}

#' Fills the rows of the series that were fitted
#' @param rows A result of empty_rows().
#' @param at An integer vector: the rows that were fitted.
#' @param out A list: the engine's values.
#' @param job As for select_batch().
#' @noRd
add_fits <- function(rows, at, out, job) {
  if (length(at) == 0) {
    return(rows)
  }
  p <- job$rule$p[out$best + 1]
  q <- job$rule$q[out$best + 1]
  filled <- list(
    model = model_name(p, q), p = p, q = q, nll = out$nll, score = with_na(out$score),
    converged = out$converged == 1, n = as.integer(out$observed), pairs = out$pairs
  )
  for (name in names(filled)) {
    rows[[name]][at] <- filled[[name]]
  }
  lags <- paste0("tpd_", seq_len(job$settings$max_lag))
  column <- c(unlist(Map(coefficient_names, p, q)), rep(lags, length(at)))
  row <- c(rep(at, p + q), rep(at, each = length(lags)))
  values <- c(out[["par"]], out[["tpd"]])
  for (entries in split(seq_along(column), column)) {
    rows[[column[entries[1]]]][row[entries]] <- values[entries]
  }
  rows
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
