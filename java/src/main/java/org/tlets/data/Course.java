package org.tlets.data;

/**
 * How a record's climate moves with time: two lines that meet at a knot, and a step. A trend's
 * slope multiplies it.
 *
 * @param knot the time of the bend, in years
 * @param before its slope until then: 1 or 0
 * @param after its slope from then on
 * @param step the time of the step
 * @param jump its rise there
 * @param weight the share of the fitted slope that is believed: under 1 if it may be chance
 * @param doubt the error at the record's end that other forms add, as a share of the fitted slope
 */
public record Course(
    double knot,
    double before,
    double after,
    double step,
    double jump,
    double weight,
    double doubt) {
  /** A covariate as it was given, with all of its slope. */
  public static final Course LINE = new Course(0, 1, 1, 0, 0, 1, 0);

  public static Course of(double... numbers) {
    return new Course(
        numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5], numbers[6]);
  }

  /** The inverse of {@link #of}. */
  public double[] numbers() {
    return new double[] {knot, before, after, step, jump, weight, doubt};
  }

  public boolean isLine() {
    return before == after && jump == 0;
  }

  public double at(double time) {
    return (time > knot ? after : before) * (time - knot) + (time > step ? jump : 0);
  }

  /** The same lines, with this step. */
  public Course withStep(double time, double rise) {
    return new Course(knot, before, after, time, rise, weight, doubt);
  }

  /** The same form, with its slope believed so far. */
  public Course believed(double share, double error) {
    return new Course(knot, before, after, step, jump, share, error);
  }
}
