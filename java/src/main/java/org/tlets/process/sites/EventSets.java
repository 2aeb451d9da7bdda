package org.tlets.process.sites;

import java.util.Arrays;
import org.tlets.data.Series;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/** Simulates records like a network's. */
public final class EventSets {
  /** A batch has up to so many records, and about so many values. */
  private static final int MOST_LANES = 32;

  private static final int BATCH_VALUES = 4_000_000;

  private EventSets() {}

  /**
   * Entry [site] has so many series end to end, in the user's units and sign, with the site's trend
   * and rounding.
   *
   * @param gaps whether a site keeps its own gaps, and not only those of all sites
   */
  public static double[][] simulate(
      Network network, Field field, int count, boolean gaps, Draws draws, Workers workers) {
    Series pooled = network.record().series();
    int length = pooled.values().length;
    int lanes = Math.max(1, Math.min(MOST_LANES, BATCH_VALUES / length / network.size()));
    int batches = (count + lanes - 1) / lanes;
    double[][] all = new double[network.size()][count * length];
    workers.plan((long) batches + all.length);
    workers.forEach(
        batches,
        batch -> {
          float[][][] runs =
              field.simulate(
                  Math.min(lanes, count - batch * lanes),
                  pooled.seasonEnds(),
                  network::partAt,
                  draws.substream(batch));
          for (int site = 0; site < all.length; site++) {
            double[] like =
                gaps ? network.sites().get(site).record().series().values() : pooled.values();
            for (int lane = 0; lane < runs.length; lane++) {
              for (int t = 0; t < length; t++) {
                all[site][(batch * lanes + lane) * length + t] =
                    Double.isNaN(like[t]) ? Double.NaN : runs[lane][site][t];
              }
            }
          }
          workers.step();
        });
    workers.forEach(
        all.length,
        i -> {
          Site site = network.sites().get(i);
          double[] values = Network.named(site.name(), () -> site.recorded(all[i]));
          Arrays.setAll(all[i], t -> site.record().series().signed(values[t]));
          workers.step();
        });
    return all;
  }
}
