package org.tlets.util.numerics;

/** The power of a real series at each frequency, by a fast Fourier transform. */
public final class Periodogram {
  private final int half;

  /** The cosines and sines of half a turn, in so many steps. */
  private final double[] cos;

  private final double[] sin;

  /** For series whose length is this power of two, from 4. */
  public Periodogram(int size) {
    half = size / 2;
    cos = new double[half];
    sin = new double[half];
    cos[0] = 1;
    for (int known = 1; known < half; known *= 2) {
      double c = Math.cos(Math.PI * known / half);
      double s = Math.sin(Math.PI * known / half);
      for (int k = 0; k < known; k++) {
        cos[known + k] = cos[k] * c - sin[k] * s;
        sin[known + k] = sin[k] * c + cos[k] * s;
      }
    }
  }

  /** Entry k is the squared modulus of the sum at k cycles in the series, up to half its length. */
  public double[] of(double[] values) {
    // The even and the odd values are the two parts of one complex series of half the length.
    double[] re = new double[half];
    double[] im = new double[half];
    int shift = Integer.numberOfLeadingZeros(half) + 1;
    for (int k = 0; k < half; k++) {
      int from = 2 * (Integer.reverse(k) >>> shift);
      re[k] = values[from];
      im[k] = values[from + 1];
    }
    for (int width = 1; width < half; width *= 2) {
      join(re, im, width);
    }
    double[] powers = new double[half + 1];
    for (int k = 0; k < half; k++) {
      int mirror = (half - k) & (half - 1);
      double oddRe = im[k] + im[mirror];
      double oddIm = re[mirror] - re[k];
      double a = re[k] + re[mirror] + cos[k] * oddRe + sin[k] * oddIm;
      double b = im[k] - im[mirror] + cos[k] * oddIm - sin[k] * oddRe;
      powers[k] = (a * a + b * b) / 4;
    }
    powers[half] = (re[0] - im[0]) * (re[0] - im[0]);
    return powers;
  }

  /** Joins each two transforms of this width. */
  private void join(double[] re, double[] im, int width) {
    int stride = half / width;
    for (int start = 0; start < half; start += 2 * width) {
      for (int i = start, turn = 0; i < start + width; i++, turn += stride) {
        int j = i + width;
        double a = cos[turn] * re[j] + sin[turn] * im[j];
        double b = cos[turn] * im[j] - sin[turn] * re[j];
        re[j] = re[i] - a;
        im[j] = im[i] - b;
        re[i] += a;
        im[i] += b;
      }
    }
  }
}
