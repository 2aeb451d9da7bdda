package org.tlets.risk.region;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.tlets.data.Climate;
import org.tlets.data.Observations;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/**
 * The joint process's chance of an event in each of the record's own seasons, with its climate and
 * its gaps.
 */
final class RecordSeasons {

  /**
   * Each season is tried in at least so many simulations, and all in about a share of those of an
   * answer.
   */
  private static final int LEAST_TRIES = 16;

  private static final int FEWER = 5;

  /** An event is counted in them if one in so many has it. */
  private static final int RAREST = 5;

  private final Ranking ranking;
  private final JointSeasons joint;
  private final Climate at;
  private final SeasonCurve curve;
  private final int simulated;
  private final Draws draws;

  /** For each season, simulations in the curve's climate and then as it was. */
  private final Map<Observations.Stretch, List<JointSeasons.Seasons>> tried =
      new ConcurrentHashMap<>();

  /** Beside the curve of a climate, from so many seasons. */
  RecordSeasons(
      Ranking ranking,
      JointSeasons joint,
      Climate at,
      SeasonCurve curve,
      int simulated,
      Draws draws) {
    this.ranking = ranking;
    this.joint = joint;
    this.at = at;
    this.curve = curve;
    this.simulated = simulated;
    this.draws = draws;
  }

  /** One for each season, above a true level. */
  double[] chances(List<Observations.Stretch> seasons, double level) {
    int tries = Math.max(LEAST_TRIES, simulated / FEWER / seasons.size());
    return ranking
        .region
        .workers
        .map(seasons.size(), s -> chance(seasons.get(s), level, tries))
        .stream()
        .mapToDouble(chance -> chance)
        .toArray();
  }

  private double chance(Observations.Stretch season, double level, int tries) {
    double[] pooled = ranking.pooled.record().series().values();
    boolean whole =
        ranking.recorded.stream()
            .allMatch(
                own ->
                    Arrays.stream(own.record().series().values(), season.from(), season.to())
                            .filter(Double::isFinite)
                            .count()
                        >= ranking.pooled.season().length());
    if (whole && !ranking.region.record().covariates().exist()) {
      return curve.chance(level);
    }
    List<JointSeasons.Seasons> both =
        tried.computeIfAbsent(season, key -> simulate(season, pooled, tries));
    double[] usual = both.get(0).highest();
    double[] own = both.get(1).highest();
    int least = usual.length / RAREST;
    return Math.max(SeasonCurve.above(usual, level), SeasonCurve.above(own, level)) >= least
        ? SeasonCurve.above(own, level) / (double) own.length
        : curve.chanceOf(curve.rarity(level) + curve.shift(usual, own, 0, least));
  }

  private List<JointSeasons.Seasons> simulate(
      Observations.Stretch season, double[] pooled, int tries) {
    // A record may start in the middle of its first season.
    int first =
        season.from() == 0
            ? Math.min(0, season.to() - ranking.pooled.steps().days().length)
            : season.from();
    JointSeasons.Hidden hidden =
        (site, step) -> {
          int t = first + step;
          return t < 0
              || t >= season.to()
              || !ranking.region.network.covers(t)
              || Double.isNaN(ranking.recorded.get(site).record().series().values()[t]);
        };
    Climate own =
        ranking
            .region
            .record()
            .covariates()
            .meanAt(
                IntStream.range(season.from(), season.to())
                    .filter(t -> !Double.isNaN(pooled[t]))
                    .toArray());
    return joint.simulate(
        ranking.region.field,
        List.of(new JointSeasons.View(at), new JointSeasons.View(own, 0, hidden)),
        Double.POSITIVE_INFINITY,
        tries,
        draws.substream(season.from()),
        Workers.serial());
  }
}
