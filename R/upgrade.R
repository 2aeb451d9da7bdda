# The one way from any release's stored objects to today's. No other code knows an older shape.

#' A result, or a checkpoint's manifest, in today's format
#' @param object A result or a `tlets_checkpoint`; a table that has lost its format stays as it is.
#' @noRd
upgrade <- function(object) {
  table <- is.data.frame(object)
  version <- if (table) attr(object, "format_version") else .subset2(object, "format_version")
  if (identical(version, format_version) || (table && is.null(version))) {
    return(object)
  }
  if (!isTRUE(version <= format_version)) {
    refuse("This object was made by a newer version of tlets. Update the package to use it.")
  }
  if (table) {
    details <- details_from_format_1(attr(object, "details"), inherits(object, "tlets_spells"))
    return(structure(object, details = details, format_version = format_version))
  }
  object[["format_version"]] <- format_version
  steps <- format_1_steps()
  for (class in intersect(names(steps), class(object))) {
    object <- steps[[class]](object)
  }
  object
}
