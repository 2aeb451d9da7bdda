#' Combine attributions from observations and from models
#'
#' Gives one figure for an attribution study, by the method of Otto and others (2024). Ask each
#' model about the event's `period`, and between the same two climates as the observations.
#'
#' Observations share their weather, so their estimates and their intervals' sides are plain means,
#' widened by the spread between them. Models are weighted by their precision, and widened by any
#' spread between them beyond chance. The two are then weighted by theirs. So the interval never
#' shrinks as sources are added. Ratios are combined as logs.
#'
#' An interval without an end is weighted as if that end lay three times as far from the estimate as
#' the other does, and for a ratio at least a factor of 100 away. Each result that rests on it has
#' no such end either.
#'
#' Attributions of different questions are refused: other sides, units or days; climates that lie
#' over a quarter nearer or further apart; or for a ratio, a model's period that is over three times
#' outside the observed interval. Bars in a data frame are taken as they are.
#'
#' No model is dropped for you. The table sets the spread and the tail of each one's yearly extremes
#' beside the observed ones: the scale and the shape of a yearly fit, or for daily values those of a
#' GEV with the same trend. Under a scale trend the spread is the scale over the location. A model
#' is `"good"` if its estimates lie within an observed interval, `"fair"` if the intervals only
#' overlap, and `"fails"` otherwise. Leave such a model out, and combine again.
#'
#' @param observed,models Each a named list of results of [attribute_event()] with 95% intervals; or
#'   a data frame with `estimate`, `lower` and `upper`, and names in its rows or in a text column.
#' @param what A string: the `"change"` in the event's level, the `"ratio"` of its risks, or a scale
#'   trend's change in `"percent"`, which suits models whose amounts are biased.
#' @param x A result of `combine_attributions()`.
#' @param ... For `plot()`, graphical parameters. `col` has the colours of the observations, the
#'   models and both.
#' @return A `tlets_synthesis`: a list with `observed`, `models` and `combined`, each a vector of
#'   `estimate`, `lower` and `upper`. The data frame `sources` has those for each `source`, with its
#'   `group`, a model's `weight`, the event's `period`, the `spread` and the `tail` with their
#'   intervals, and a model's `verdict`. `tidy()` and `as.data.frame()` give those rows and then the
#'   three results, and `plot()` draws them as bars.
#' @references Otto, F. E. L. and others (2024). Formally combining different lines of evidence in
#'   extreme event attribution.
#' @seealso `vignette("study", "tlets")`.
#' @examples
#' # Simulated yearly maxima of a station and of three models, which follow global warming
#' set.seed(1)
#' global <- data.frame(year = 1951:2020, gmst = 1.2 * seq(0, 1, length.out = 70)^2)
#' heat <- function() data.frame(year = global$year, tmax = 33 + 2 * global$gmst + rnorm(70))
#' at <- data.frame(gmst = c(0, 1.2), row.names = c("preindustrial", "today"))
#' ask <- function(x) attribute_event(fit_yearly(x, covariate = global), period = 20, at = at)
#' models <- lapply(list(a = heat(), b = heat(), c = heat()), ask)
#' synthesis <- combine_attributions(list(station = ask(heat())), models)
#' synthesis
#' plot(synthesis)
#' @export
combine_attributions <- function(observed, models, what = c("change", "ratio", "percent")) {
  what <- check_choice(what, "what", c("change", "ratio", "percent"))
  groups <- list(
    observed = as_sources(observed, "observed", what), models = as_sources(models, "models", what)
  )
  results <- c(groups$observed$results, groups$models$results)
  unit <- check_alike(lapply(groups, function(group) Filter(length, group$results)), what)
  sources <- rbind(groups$observed$table, groups$models$table)
  seen <- sources$group == "observed"
  out <- engine("combine", c(
    sources[c("estimate", "lower", "upper")],
    list(observed = sum(seen), ratios = what == "ratio", labels = sources$source)
  ))
  sources$weight <- replace(rep(NA_real_, length(seen)), !seen, out$weights)
  sources <- cbind(sources, do.call(rbind, lapply(results, traits_of)))
  sources$verdict <- judge_models(sources, seen)
  bars <- lapply(c(observed = 1, models = 2, combined = 3), \(k) unlist(row_of(out$bars, k)))
  new_result(c(bars, list(what = what, sources = sources, unit = unit)), "tlets_synthesis")
}

#' One group's `table` of bars, and its `results`, which are NULL for a data frame's rows
#' @param x The argument to check.
#' @param name,what Strings.
#' @noRd
as_sources <- function(x, name, what) {
  ends <- c("estimate", "lower", "upper")
  x <- if (inherits(x, "tlets_attribution")) list(x) else x
  if (inherits(x, "tlets_by_site")) {
    refuse("`", name, "` has answers for several sites. Ask one of the pooled fit's `sites`.")
  }
  listed <- checkmate::test_list(x, "tlets_attribution")
  if (NROW(x) == 0 || !(listed || is.data.frame(x) && all(ends %in% names(x)))) {
    refuse(
      "`", name, "` must be a named list of results of attribute_event(), or a data frame with ",
      "`estimate`, `lower` and `upper`; not ", describe(x), "."
    )
  }
  results <- if (listed) lapply(unname(x), upgrade) else vector("list", nrow(x))
  if (listed) {
    labels <- names(x)
    bars <- lapply(results, function(one) {
      one[[what]] %||% refuse("Only a scale trend has a `\"percent\"`. Combine the `\"change\"`.")
    })
    bars <- as.data.frame(do.call(rbind, bars))
  } else {
    texts <- Filter(function(own) is.character(own) | is.factor(own), x[!names(x) %in% ends])
    labels <- if (length(texts) > 0) as.character(texts[[1]]) else attr(x, "row.names")
    bars <- Map(as_numbers, x[ends], paste0(name, "$", ends))
  }
  numbered <- paste(sub("s$", "", name), seq_along(results))
  labels <- if (is.character(labels)) ifelse(nzchar(labels) & !is.na(labels), labels, numbered)
  table <- list2DF(c(list(source = labels %||% numbered, group = rep(name, length(results))), bars))
  list(table = table, results = results)
}

#' A source's `period`, `spread` and `tail`, as a row of a table; NA where they are not known
#' @param x A `tlets_attribution`, or NULL.
#' @noRd
traits_of <- function(x) {
  terms <- x[["terms"]] %||% if (!is.null(x[["extremes"]])) terms_of_extremes(x)
  term <- function(name) if (name %in% rownames(terms)) unname(terms[name, ]) else rep(NA_real_, 3)
  relative <- !is.null(x[["percent"]]) && x$risks[[1]]$model != "lognormal"
  values <- c(x$period[[1]] %||% NA, term("scale") / if (relative) abs(term("location")[1]) else 1)
  names <- c("period", t(outer(c("spread", "tail"), c("", "_lower", "_upper"), paste0)))
  list2DF(stats::setNames(as.list(c(values, term("shape"))), names))
}

#' The terms of a GEV for an attribution's yearly extremes; NULL if they are too few or too tied
#' @inheritParams traits_of
#' @noRd
terms_of_extremes <- function(x) {
  own <- x$extremes
  scales <- !is.null(x[["percent"]]) && all(own$fitted > 0)
  tryCatch(
    fit_yearly(
      own$level,
      covariate = if (scales) log(own$fitted) else own$fitted, screen = FALSE,
      trend = if (scales) "scale" else "shift",
      side = if (side_word(x$risks[[1]]) == "below") "lower" else "upper"
    )$terms,
    tlets_error = function(e) NULL
  )
}

#' Each model's verdict, by the worse of its spread and its tail; NA for the observations
#' @param sources A data frame.
#' @param seen A logical vector: which rows are the observations.
#' @noRd
judge_models <- function(sources, seen) {
  grades <- lapply(c("spread", "tail"), function(name) {
    own <- sources[paste0(name, c("", "_lower", "_upper"))]
    known <- own[seen & !is.na(own[[1]]), ]
    meets <- function(low, high) {
      rowSums(outer(high, known[[2]], ">=") & outer(low, known[[3]], "<=")) > 0
    }
    3 - meets(own[[2]], own[[3]]) - meets(own[[1]], own[[1]]) + if (nrow(known) == 0) NA else 0
  })
  replace(c("good", "fair", "fails")[do.call(pmax, c(grades, na.rm = TRUE))], seen, NA)
}
