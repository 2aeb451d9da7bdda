package org.tlets.api;

import java.util.List;
import org.tlets.study.TletsSelection;
import org.tlets.util.work.Notice;

/**
 * TLETS models of several orders, and the choice among them. By default white noise and the models
 * with an AR part are tested against their own simulations, from the smallest up. The first that
 * passes is chosen, or else the MA with the best criterion.
 */
public final class Selection {
  private final List<ArmaFit> fits;
  private final double[] scores;
  private final ArmaFit best;

  Selection(TletsSelection selection, TimeSeries series, List<Notice> notices) {
    fits = selection.fits().stream().map(fit -> new ArmaFit(fit, series, notices)).toList();
    scores = selection.scores();
    best = fits.get(selection.best());
  }

  /**
   * The chosen model.
   *
   * @return its fit, which is corrected unless the options say otherwise
   */
  public ArmaFit best() {
    return best;
  }

  /**
   * Every model.
   *
   * @return their fits, in the order that was asked for; all but the {@link #best} are plain
   */
  public List<ArmaFit> fits() {
    return fits;
  }

  /**
   * Each model's criterion. Lower is better.
   *
   * @return one for each of the {@link #fits}; NaN where the Hessian is singular
   */
  public double[] scores() {
    return scores.clone();
  }

  /**
   * Warnings about the data, the choice and the chosen fit.
   *
   * @return the warnings, in order
   */
  public List<Warning> warnings() {
    return best.warnings();
  }

  /** The choice in words, with every warning. */
  @Override
  public String toString() {
    return "Of " + fits.size() + " models, the choice is " + best;
  }
}
