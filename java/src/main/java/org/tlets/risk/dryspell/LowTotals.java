package org.tlets.risk.dryspell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.tlets.data.Climate;
import org.tlets.data.Observations;
import org.tlets.risk.event.EventRule;
import org.tlets.risk.event.Measured;
import org.tlets.util.numerics.Normal;

/**
 * The rates of low totals where many values are zero. They are fitted at some levels that the
 * record's seasons reach. The lowest total, of none at all, is a spell of zeros, and has that one's
 * rate. Between those the normal score is a line in the root of the total, as it nearly is for
 * rain.
 */
public final class LowTotals {
  /**
   * Levels are fitted after so many of the seasons' lowest totals, then twice as many, until each
   * step is this share of them.
   */
  private static final double SHARE = 0.14;

  private static final int LEAST_SEASONS = 4;

  /**
   * The error of a chain's log rate, which takes each new dip of a running total for a new drought.
   */
  private static final double ERROR = 0.7;

  /** A score is sought for chances no nearer than this to 0 or 1. */
  private static final double LEAST_CHANCE = 1e-15;

  private final DoubleFunction<Rates> direct;
  private final boolean hasZeros;
  private final List<Double> roots = new ArrayList<>();
  private final List<Rates> nodes = new ArrayList<>();

  /** For a record's negated totals, with a yearly cycle or none, in these blocks. */
  public LowTotals(Measured measured, boolean seasonal, int[] blockEnds) {
    EventRule one = measured.measure().event();
    direct =
        level -> {
          Passing own =
              new Passing(measured.record(), level, measured.season(), seasonal, blockEnds);
          return new CalibratedRates(new SpellChain(own, 1), own, one, ERROR);
        };
    double[] singles = measured.single().series().values();
    double least = Arrays.stream(singles).filter(value -> value < 0).max().orElse(0);
    hasZeros = Arrays.stream(singles).anyMatch(value -> value == 0);
    if (hasZeros) {
      roots.add(Math.sqrt(-least));
      nodes.add(
          new Passing(measured.single(), least, measured.steps(), seasonal, blockEnds)
              .rates(new EventRule(measured.measure().width(), true)));
    }
    double[] totals = measured.record().series().values();
    double[] lowest =
        measured.record().wholeSeasons(measured.season()).stream()
            .mapToDouble(season -> -one.highest(totals, season))
            .filter(total -> total > -least)
            .sorted()
            .toArray();
    int stride =
        Math.max(
            LEAST_SEASONS,
            (int) (SHARE * measured.record().wholeSeasons(measured.season()).size()));
    for (int k = LEAST_SEASONS, last = 0; k < lowest.length; last = k, k += Math.min(k, stride)) {
      if (lowest[k] > lowest[last]) {
        double total = (lowest[k - 1] + lowest[k]) / 2;
        roots.add(Math.sqrt(total));
        nodes.add(direct.apply(-total));
      }
    }
  }

  /** The rates of a negated total above this level. */
  public Rates above(double level) {
    double root = Math.sqrt(Math.max(0, -level));
    int next = (int) roots.stream().filter(own -> own < root).count();
    if (next == 0 && hasZeros) {
      return nodes.get(0);
    }
    if (nodes.isEmpty() || (nodes.size() == 1 && next == 0)) {
      return direct.apply(level);
    }
    if (next == nodes.size()) {
      return new Between(nodes.get(next - 1), direct.apply(level), 1);
    }
    int k = Math.max(1, next);
    // Without zeros there is no chance of none at all, which a line in the log of the total allows.
    double along =
        next == 0
            ? Math.log(root / roots.get(0)) / Math.log(roots.get(1) / roots.get(0))
            : (root - roots.get(k - 1)) / (roots.get(k) - roots.get(k - 1));
    return new Between(nodes.get(k - 1), nodes.get(k), along);
  }

  /**
   * So far along the way from the rates of a lower total to those of a higher one, which are never
   * less.
   */
  private record Between(Rates low, Rates high, double along) implements Rates {
    @Override
    public double logRate(Climate at) {
      return mixRates(low.logRate(at), high.logRate(at));
    }

    @Override
    public double[] logRates(Climate at) {
      double[] lows = low.logRates(at);
      double[] highs = high.logRates(at);
      return IntStream.range(0, lows.length)
          .mapToDouble(j -> mixRates(lows[j], highs[j]))
          .toArray();
    }

    @Override
    public double chance(Observations.Stretch season) {
      return mix(low.chance(season), high.chance(season));
    }

    @Override
    public double expected(Climate at) {
      return Double.NaN;
    }

    private double mixRates(double one, double other) {
      return Math.log(
          -Math.log1p(-mix(-Math.expm1(-Math.exp(one)), -Math.expm1(-Math.exp(other)))));
    }

    private double mix(double one, double other) {
      return held(Normal.cdf(score(one) + along * Math.max(0, score(other) - score(one))));
    }

    private static double score(double chance) {
      return -Math.sqrt(2) * Erf.erfcInv(2 * held(chance));
    }

    private static double held(double chance) {
      return Math.max(LEAST_CHANCE, Math.min(1 - LEAST_CHANCE, chance));
    }
  }
}
