# Several sites' yearly values. Each site is a yearly fit, whose `prior` is what the others say.

#' The fit of a network
#' @param network A result of as_network().
#' @param family A string.
#' @param rule A list of the margins' settings.
#' @param covariate,unit The arguments of fit_yearly().
#' @noRd
fit_pooled <- function(network, family, rule, covariate, unit) {
  labels <- colnames(network$columns)
  count <- nrow(network$columns)
  data <- yearly_data(network, unit)
  out <- engine("yearlyNetwork", c(
    list(x = c(network$values), runs = 1, columns = c(network$columns), labels = labels),
    list(siteNames = names_argument(labels), seasonYears = network$time, distribution = family),
    rule, quantity_arguments(network$one, unit),
    covariate_arguments(covariate, network$one, TRUE, count, network)
  ), local_progress("Comparing sites"))
  data[c("index", "together")] <- list(out$index, 0L)
  data$steady <- if (out$steady) TRUE
  data$covariate <- covariate_from(c(out, trend = out$sites$trend[1]), covariate, count, network)
  shared <- list(model = yearly_families[[family]], family = family, data = data)
  shared$settings <- list(margins = rule)
  rows <- lapply(seq_len(nrow(out$sites)), function(k) {
    c(row_of(out$sites, k), name = labels[out$sites$column[k]])
  })
  sites <- each_site(stats::setNames(rows, pluck(rows, "name", "")), \(row) site_fit(row, shared))
  roles <- stats::setNames(out$sites$role, names(sites))
  usual <- sites[[which.min(roles == "alone")]]
  shared[c("data", "settings")] <- usual[c("data", "settings")]
  shared$data$values <- NULL
  terms <- setdiff(names(usual$coefficients), c("location", if (!is.null(rule$shape)) "shape"))
  terms[1] <- if (out$relative) "dispersion" else "scale"
  new_result(c(shared, list(
    sites = sites, roles = roles,
    region = structure(do.call(cbind, out$region), dimnames = list(terms, names(out$region))),
    coefficients = do.call(rbind, lapply(sites, `[[`, "coefficients")), n = sum(pluck(sites, "n")),
    log_likelihood = sum(pluck(sites, "log_likelihood")), parameters = out$parameters,
    converged = all(pluck(sites, "converged", NA)), verdict = network_verdict(sites)
  )), c("tlets_pooled", "tlets_yearly"))
}

#' One site of it, as a `tlets_yearly`
#' @param row A list: the site's row of the engine's table, and its `name`.
#' @param fit A list of the fields that all sites share.
#' @noRd
site_fit <- function(row, fit) {
  fit$data[c("values", "quantity")] <- list(with_na(row$values), row$quantity)
  fit$data$shape$attributes$names[2] <- row$name
  fit$settings$margins$trend <- if (row$trend != "none") row$trend
  fit$prior <- row$prior
  with_yearly_terms(fit)
}

#' The sites' verdicts as one
#' @param sites A named list of objects of class `tlets_yearly`.
#' @noRd
network_verdict <- function(sites) {
  verdicts <- lapply(sites, `[[`, "verdict")
  suits <- pluck(verdicts, "reproduces", NA)
  list(
    reproduces = all(suits), trend = notes_by_site(lapply(verdicts, `[[`, "trend")),
    text = if (all(suits)) {
      "The fitted distributions suit the values."
    } else {
      notes_by_site(lapply(verdicts[!suits], `[[`, "text"))
    }
  )
}

#' Whether this is a fit to several sites' yearly values
#' @param fit Any object.
#' @noRd
is_pooled <- function(fit) {
  inherits(fit, "tlets_pooled")
}

#' As lapply(), with progress, and with the site's name in a failed fit's refusal
#' @param sites A named list.
#' @param work A function of one of its items.
#' @noRd
each_site <- function(sites, work) {
  progress <- local_progress("Going through the sites")
  lapply(stats::setNames(seq_along(sites), names(sites)), function(k) {
    progress((k - 1) / length(sites))
    tryCatch(work(sites[[k]]), tlets_error_fit = function(e) {
      refuse("At site ", names(sites)[k], ": ", conditionMessage(e), kind = "fit")
    })
  })
}

#' Sites' tables as one, after a column `site`
#' @param tables A named list of data frames, with the same columns.
#' @noRd
with_sites <- function(tables) {
  site <- rep(names(tables), vapply(tables, nrow, 0))
  list2DF(c(list(site = site), do.call(rbind, unname(tables))))
}

#' Each sentence once, with its sites unless it is true of all; NULL if there are none
#' @param notes A named list of character vectors or NULL, with one for each site.
#' @param all A whole number: how many sites there are.
#' @noRd
notes_by_site <- function(notes, all = Inf) {
  texts <- unlist(notes, use.names = FALSE)
  sites <- rep(names(notes), lengths(notes))
  unlist(lapply(unique(texts), function(text) {
    own <- unique(sites[texts == text])
    if (length(own) == all) text else paste0("At ", some_names(own, 5), ": ", text)
  }))
}
