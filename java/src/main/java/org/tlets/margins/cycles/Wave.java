package org.tlets.margins.cycles;

import org.tlets.util.work.Workers;

/**
 * A sinusoid in the ticks.
 *
 * @param frequency its cycles in a step
 * @param cos the multiple of the cosine
 * @param sin that of the sine
 * @param squares how much of a sum of squares it explains
 */
record Wave(double frequency, double cos, double sin, double squares) {
  /** This share of the count keeps a fit finite where the ticks see only one of the two terms. */
  private static final double RIDGE = 1e-6;

  /** By least squares. */
  static Wave fit(double frequency, int[] ticks, double[] values) {
    Workers.checkCancelled();
    Angle angle = new Angle(frequency);
    double onCos = 0;
    double onSin = 0;
    double cosines = 0;
    double mixed = 0;
    for (int i = 0; i < ticks.length; i++) {
      angle.moveTo(ticks[i]);
      onCos += values[i] * angle.cos;
      onSin += values[i] * angle.sin;
      cosines += angle.cos * angle.cos;
      mixed += angle.cos * angle.sin;
    }
    double sines = (1 + RIDGE) * ticks.length - cosines;
    cosines += RIDGE * ticks.length;
    double determinant = cosines * sines - mixed * mixed;
    double a = (onCos * sines - onSin * mixed) / determinant;
    double b = (onSin * cosines - onCos * mixed) / determinant;
    return new Wave(frequency, a, b, a * onCos + b * onSin);
  }

  /**
   * A better frequency, from how the phase drifts over the first so many values. This one must be
   * right to half a cycle in their span.
   */
  static double sharpen(double frequency, int[] ticks, double[] values, int count) {
    Workers.checkCancelled();
    double centre = 0;
    for (int i = 0; i < count; i++) {
      centre += ticks[i];
    }
    centre /= count;
    Angle angle = new Angle(frequency);
    double onCos = 0;
    double onSin = 0;
    double lateCos = 0;
    double lateSin = 0;
    double spread = 0;
    for (int i = 0; i < count; i++) {
      angle.moveTo(ticks[i]);
      double time = ticks[i] - centre;
      onCos += values[i] * angle.cos;
      onSin += values[i] * angle.sin;
      lateCos += values[i] * angle.cos * time;
      lateSin += values[i] * angle.sin * time;
      spread += time * time / count;
    }
    double drift = (onSin * lateCos - onCos * lateSin) / (onCos * onCos + onSin * onSin) / spread;
    double most = 1 / Math.sqrt(spread);
    return Double.isNaN(drift)
        ? frequency
        : frequency + Math.max(-most, Math.min(most, drift)) / (2 * Math.PI);
  }

  void addTo(double[] values, int[] ticks, double multiple) {
    Angle angle = new Angle(frequency);
    for (int i = 0; i < ticks.length; i++) {
      angle.moveTo(ticks[i]);
      values[i] += multiple * (cos * angle.cos + sin * angle.sin);
    }
  }

  /** A turn from one tick to the next is far quicker than a new cosine and sine. */
  private static final class Angle {
    double cos = 1;
    double sin;
    private final double radians;
    private final double stepCos;
    private final double stepSin;
    private int tick;

    Angle(double frequency) {
      radians = 2 * Math.PI * frequency;
      stepCos = Math.cos(radians);
      stepSin = Math.sin(radians);
    }

    void moveTo(int next) {
      if (next == tick + 1) {
        double turned = cos * stepCos - sin * stepSin;
        sin = sin * stepCos + cos * stepSin;
        cos = turned;
      } else {
        cos = Math.cos(radians * next);
        sin = Math.sin(radians * next);
      }
      tick = next;
    }
  }
}
