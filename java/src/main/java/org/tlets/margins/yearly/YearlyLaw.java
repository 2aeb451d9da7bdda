package org.tlets.margins.yearly;

/**
 * The distribution of a year's value in one climate. Its extremes are the high values.
 *
 * @param family its form
 * @param location in the values' units; for a lognormal, in their logs'
 * @param scale likewise
 * @param shape 0 but for a GEV
 * @param sign -1 if the values are the user's with the other sign, and otherwise 1
 */
public record YearlyLaw(
    YearlyFamily family, double location, double scale, double shape, int sign) {
  /** A value on the scale of the location. */
  static double measured(YearlyFamily family, int sign, double value) {
    return family == YearlyFamily.LOGNORMAL ? sign * Math.log(Math.max(0, sign * value)) : value;
  }

  public double above(double level) {
    return family.above(standard(level), shape);
  }

  /** That chance under each of some laws of one family. */
  public static double[] above(YearlyLaw[] laws, double level) {
    double[] chances = new double[laws.length];
    double[] shapes = new double[laws.length];
    for (int j = 0; j < laws.length; j++) {
      chances[j] = laws[j].standard(level);
      shapes[j] = laws[j].shape;
    }
    laws[0].family.above(chances, shapes);
    return chances;
  }

  /** The level that is passed with this chance. */
  public double level(double chance) {
    return atVariate(variateAbove(chance));
  }

  /** What {@link #atVariate} takes, and all laws of a family share. */
  public double variateAbove(double chance) {
    return family.variateAbove(chance);
  }

  public double atVariate(double variate) {
    return fromStandard(family.level(variate, shape));
  }

  /** The highest value that there can be; often infinite. */
  public double endpoint() {
    return shape < 0 ? location - scale / shape : Double.POSITIVE_INFINITY;
  }

  /** The level that is as rare under another law of the same shape. */
  public double counterpart(double level, YearlyLaw other) {
    return other.fromStandard(standard(level));
  }

  private double standard(double level) {
    return (measured(family, sign, level) - location) / scale;
  }

  private double fromStandard(double z) {
    double value = location + scale * z;
    return family == YearlyFamily.LOGNORMAL ? sign * Math.exp(sign * value) : value;
  }
}
