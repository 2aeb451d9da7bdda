#' @export
print.tlets_pooled <- function(x, digits = 3, ...) {
  x <- upgrade(x)
  say_pooled(x, digits)
  say("coef() gives each site's own, and `sites` holds its fit.")
  say_notes(c(x$verdict$text, x$verdict$trend))
  invisible(x)
}

#' Prints what was pooled, and the region's coefficients
#' @param fit A `tlets_pooled`.
#' @param digits A whole number.
#' @noRd
say_pooled <- function(fit, digits) {
  data <- fit$data
  rule <- fit$settings$margins
  unit <- unit_label(data)
  years <- range(data$time)
  say(
    capital(fit$model), " fit to ", count_of(fit$n, "yearly value"),
    if (!is.null(unit)) paste0(" (", unit, ")"), " at ", count_of(length(fit$sites), "site"),
    if (years[2] > 1000) paste0(", from ", years[1], " to ", years[2]),
    if (is_lower(rule)) ", for the low ones", ". ", describe_change(data, rule)
  )
  say("The region has:")
  region <- fit$region
  say_terms(region[, 1:3, drop = FALSE], digits, pooled = sprintf("%.0f%%", 100 * region[, 4]))
  say(paste(describe_region(fit), collapse = " "))
  named <- function(role, text) {
    own <- names(fit$roles)[fit$roles == role]
    if (length(own) > 0) paste0(text, ": ", some_names(own, 10), ".")
  }
  say_notes(c(
    named("alone", "Not pooled, as no other long record is like them"),
    named("short", "Too short to be fitted alone, and so leaning on the region")
  ))
}

#' What the region's coefficients mean, in sentences
#' @inheritParams say_pooled
#' @noRd
describe_region <- function(fit) {
  trend <- fit$settings$margins$trend
  relative <- rownames(fit$region)[1] == "dispersion"
  c(
    "`pooled` is how far a site is drawn from its own estimate to the region's.",
    if (relative) "The dispersion is the scale over the location.",
    if (fit$family == "lognormal") "These are of the logs.",
    if (!is.null(trend)) {
      paste0(
        "A trend is the change", if (trend == "scale") " in the log", " ",
        describe_per(fit$data, NULL),
        if (trend == "shift" && relative) ", as a share of the location plus the scale", "."
      )
    }
  )
}

#' @export
summary.tlets_pooled <- function(object, ...) {
  object <- upgrade(object)
  sites <- data.frame(
    site = names(object$sites), years = pluck(object$sites, "n"), role = object$roles,
    object$coefficients,
    row.names = NULL, check.names = FALSE
  )
  levels <- yearly_levels(object, c(10, 100))
  new_result(list(fit = object, coefficients = sites, levels = levels), "summary.tlets_pooled")
}

#' @export
print.summary.tlets_pooled <- function(x, digits = 3, ...) {
  x <- upgrade(x)
  say_pooled(x$fit, digits)
  cat("\n")
  print(x$coefficients, digits = digits, row.names = FALSE)
  say(
    "Log-likelihood ", format(round(x$fit$log_likelihood, 2)), ", summed over the sites, with in ",
    "effect ", format(round(x$fit$parameters, 1)), " parameters."
  )
  cat("\n")
  print(x$levels)
  invisible(x)
}

#' @export
confint.tlets_pooled <- function(object, parm, level = 0.95, ...) {
  object <- upgrade(object)
  check_dots(list(...))
  parm <- if (!missing(parm)) parm
  bounds <- each_site(object$sites, \(site) confint.tlets_yearly(site, parm, level))
  all <- do.call(rbind, bounds)
  rownames(all) <- paste0(rep(names(bounds), each = nrow(bounds[[1]])), ":", rownames(all))
  all
}

#' @export
simulate.tlets_pooled <- function(object, nsim = 1, seed = NULL, ...) {
  object <- upgrade(object)
  check_dots(list(...))
  nsim <- check_count(nsim, "nsim")
  sites <- object$sites
  size <- length(object$data$index)
  arguments <- member_arguments(lapply(sites, yearly_arguments))
  values <- draw_values("simulateNetwork", arguments, nsim, size * length(sites), seed)
  start <- attr(values, "seed")
  dim(values) <- c(size, nsim, length(sites))
  tables <- lapply(seq_len(nsim), function(s) {
    own <- lapply(seq_along(sites), \(k) restore_shape(sites[[k]]$data, values[, s, k], TRUE))
    list2DF(c(own[[1]][1], stats::setNames(lapply(own, `[[`, 2), names(sites))))
  })
  structure(tables, names = paste0("sim_", seq_len(nsim)), seed = start)
}

#' @export
plot.tlets_pooled <- function(x, ..., which = NULL) {
  draw_panels(choose_panels(pooled_panels(upgrade(x)), which), ...)
  invisible(x)
}

#' Each coefficient at every site, against the region's where that is of the same kind
#' @inheritParams say_pooled
#' @noRd
pooled_panels <- function(fit) {
  shares <- rownames(fit$region)[1] == "dispersion" &&
    identical(fit$settings$margins$trend, "shift")
  lapply(stats::setNames(nm = colnames(fit$coefficients)), function(term) {
    bars <- as.data.frame(t(vapply(fit$sites, \(site) site$terms[term, ], numeric(3))))
    comparable <- term %in% rownames(fit$region) && (term == "shape" || !shares)
    region <- if (comparable) rep(fit$region[term, 1], 2)
    one <- sites_panel(names(fit$sites), bars, NULL, capital(term), 0.95)
    if (comparable) {
      line <- layer("line", c(0.5, nrow(bars) + 0.5), region, NULL, plot_colours[2], "Region", 2)
      one$layers <- c(one$layers, list(line))
    }
    one
  })
}

#' An estimate with its interval at each site
#' @param sites A character vector.
#' @param bars A data frame: the estimates, and the intervals' lower and upper ends.
#' @param title,ylab Strings; the title may be NULL.
#' @param level A number.
#' @noRd
sites_panel <- function(sites, bars, title, ylab, level) {
  places <- seq_along(sites)
  bars <- lapply(bars, function(own) replace(own, !is.finite(own), NA))
  named <- length(sites) <= 12
  interval <- paste0(100 * level, "% interval")
  one <- panel(title, if (named) "" else "Site, in the table's order", ylab, list(
    layer(
      "line", range(places) + c(-0.5, 0.5), rep(stats::median(bars[[1]], TRUE), 2),
      colour = "grey85", label = "Median site"
    ),
    layer("spikes", places, bars[[2]], bars[[3]], plot_colours[1], interval),
    layer("points", places, bars[[1]], NULL, "black", "Estimate")
  ), if (named) "linear" else "whole")
  one$categories <- if (named) sites
  one
}
