package org.tlets.margins.yearly;

/**
 * Years outside the gauged record, of which only the values beyond a level are known. All are in
 * the user's sign.
 *
 * @param values one for each year; NaN for a year that did not pass the level
 * @param level that level
 * @param covariates entry [covariate][year], less the record's reference
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the arrays.
public record Historical(double[] values, double level, double[][] covariates) {
  public static final Historical NONE = new Historical(new double[0], Double.NaN, new double[0][]);
}
