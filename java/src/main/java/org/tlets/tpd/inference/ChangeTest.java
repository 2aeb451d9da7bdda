package org.tlets.tpd.inference;

import java.util.ArrayList;
import java.util.List;
import org.tlets.util.interval.Bounds;

/**
 * Whether a TPD has changed, by two {@link Comparison}s that must both say so: one against the
 * pooled model's simulations, and one against {@link Shuffle}s of the records' own blocks. The
 * second holds for any process, and the first still does where blocks are few or dependent.
 *
 * @param model the first comparison
 * @param blocks the second
 */
public record ChangeTest(Comparison model, Comparison blocks) {
  public double probability() {
    return Math.max(model.probability(), blocks.probability());
  }

  /** The simultaneous band for the difference, which at each lag is the wider of the two. */
  public List<Bounds> band(double level) {
    List<Bounds> band = new ArrayList<>();
    for (int h = 0; h < model.difference().length; h++) {
      double reach = Math.max(model.reach(h, level), blocks.reach(h, level));
      band.add(new Bounds(model.difference()[h] - reach, model.difference()[h] + reach));
    }
    return band;
  }
}
