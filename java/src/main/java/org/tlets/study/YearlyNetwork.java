package org.tlets.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tlets.data.Covariate;
import org.tlets.data.Covariates;
import org.tlets.data.LaidRows;
import org.tlets.data.Observations;
import org.tlets.data.Quantity;
import org.tlets.margins.yearly.Historical;
import org.tlets.margins.yearly.Pooling;
import org.tlets.margins.yearly.SiteEvidence;
import org.tlets.margins.yearly.SitePrior;
import org.tlets.margins.yearly.YearlyFamily;
import org.tlets.margins.yearly.YearlyPosterior;
import org.tlets.risk.yearly.YearlyModel;
import org.tlets.util.interval.Bounds;
import org.tlets.util.numerics.Axes;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Rules;
import org.tlets.util.work.Workers;

/**
 * Several sites' yearly values, ready to be fitted: each on the network's years and covariates, and
 * with what the others say of it.
 *
 * @param sites those that can be fitted
 * @param region the spread, any estimated shape, and the slopes
 * @param relative whether that spread is the scale over the location, and not the scale
 * @param parameters how many the sites have in effect: one for what they share in full
 */
public record YearlyNetwork(
    List<Site> sites, List<Pooling.Regional> region, boolean relative, double parameters) {
  /**
   * A site that has seen less than this share of a covariate's range is held to the region's slope.
   */
  private static final double SEEN = 0.6;

  /**
   * One that has seen less than this, or sees covariates that much alike, shows no slope at all.
   */
  private static final double BLIND = 0.02;

  /** How a site stands to the others. */
  public enum Role {
    /** It lends and borrows. */
    POOLED,
    /** It is too short to be fitted alone, and only borrows. */
    SHORT,
    /** No others are like it. */
    ALONE
  }

  /**
   * One site.
   *
   * @param column its place among the user's
   * @param record its values
   * @param prior what the others say of it
   * @param role how it stands to them
   */
  public record Site(int column, YearlyRecord record, SitePrior prior, Role role) {}

  /** A site's fit by itself: what it tells the others, and whether it leaves a clear trend. */
  private record Alone(SiteEvidence evidence, boolean drifts) {}

  /** Finds the change that the sites share, fits each alone, and pools those fits. */
  public static YearlyNetwork of(NetworkRows all, Workers workers) {
    Settings settings = all.settings;
    Covariate given = all.shared.record().covariates().first();
    boolean seeks = !given.exists() && settings.seeksChange() && all.shared.isDated();
    Rules.require(
        seeks || given.exists() || !settings.given().containsKey("trend"),
        "covariate",
        Settings.TREND_ALONE);
    YearlyModel.Form form = settings.yearly(all.family, all.usual);
    int[] usual = Arrays.stream(all.used).filter(all::isUsual).toArray();
    boolean searches =
        seeks
            && all.shared.spansTime()
            && Arrays.stream(usual).anyMatch(i -> all.count(i, all.usual) >= form.leastValues(1));
    LaidRows rows =
        given.isTime() || searches
            ? YearlyRecord.followed(
                settings,
                all.shared,
                Arrays.stream(usual).mapToObj(i -> all.columns[i]).toArray(double[][]::new),
                form.scales(),
                seeks)
            : all.shared;
    List<Optional<Alone>> alone = alone(all, rows, workers);
    // Trends that cancel, or one site's own, do not show in the network's mean.
    if (searches
        && !rows.record().covariates().exist()
        && alone.stream().flatMap(Optional::stream).anyMatch(Alone::drifts)) {
      rows = rows.withTimeCovariate();
      alone = alone(all, rows, workers);
    }
    return pooled(all, rows, alone, seeks && !rows.record().covariates().exist());
  }

  /**
   * For each site that is used; empty if it is too short. Slopes are not yet shrunk towards none.
   */
  private static List<Optional<Alone>> alone(NetworkRows all, LaidRows rows, Workers workers) {
    Covariate first = rows.record().covariates().first();
    LaidRows whole =
        !first.isTime()
            ? rows
            : rows.with(
                rows.record()
                    .with(
                        Covariates.of(
                            new Covariate(
                                first.values(),
                                first.reference(),
                                first.first(),
                                first.least(),
                                first.most(),
                                true,
                                first.course().believed(1, 0),
                                first.name()))));
    workers.plan(all.used.length);
    return workers.map(
        all.used.length,
        k -> {
          int site = all.used[k];
          YearlyRecord own = record(all, whole, site, false);
          Observations record = own.rows().record();
          Optional<Alone> found = Optional.empty();
          if (all.count(site, all.quantity(site))
                  >= own.form().leastValues(record.covariates().count())
              && showsSlopes(record)) {
            YearlyPosterior fit =
                all.at(
                        site,
                        () ->
                            own.fit(
                                all.settings.isLower(),
                                SitePrior.flat(
                                    own.form().parameters(record.covariates().count()) - 1),
                                Workers.serial()))
                    .posterior();
            found = Optional.of(new Alone(fit.evidence(record), fit.residuals().drift() != 0));
          }
          workers.step();
          return found;
        });
  }

  private static YearlyNetwork pooled(
      NetworkRows all, LaidRows rows, List<Optional<Alone>> alone, boolean steady) {
    List<SiteEvidence> lenders =
        IntStream.range(0, alone.size())
            .filter(k -> all.isUsual(all.used[k]))
            .mapToObj(alone::get)
            .flatMap(Optional::stream)
            .map(Alone::evidence)
            .toList();
    Covariates covariates = rows.record().covariates();
    Rules.require(
        !lenders.isEmpty(),
        "years",
        "The sites have too few years: one at least must have "
            + all.settings.yearly(all.family, all.usual).leastValues(covariates.count())
            + " values, over which any covariates change. Use more years, fewer covariates, or a `family` without a shape, such as \"gumbel\".");
    Pooling pooling = new Pooling(lenders);
    SitePrior ofShort = pooling.priorOfShort();
    List<Site> sites = new ArrayList<>();
    for (int k = 0; k < alone.size(); k++) {
      int site = all.used[k];
      YearlyRecord own = record(all, rows, site, steady);
      if (alone.get(k).isPresent()) {
        SiteEvidence evidence = alone.get(k).get().evidence();
        SitePrior prior = pooling.priorOf(evidence, seen(own.rows().record()) < SEEN);
        sites.add(new Site(site, own, prior, pooling.isAlike(evidence) ? Role.POOLED : Role.ALONE));
      } else if (all.isUsual(site)) {
        sites.add(new Site(site, own, ofShort, Role.SHORT));
      } else {
        all.leaveOut(
            site,
            "it is too short to be fitted alone, and its values are of another kind than the others'");
      }
    }
    List<Pooling.Regional> traits = pooling.region(covariates.first().course(), Estimates.LEVEL);
    boolean relative = all.usual == Quantity.AMOUNT && all.family != YearlyFamily.LOGNORMAL;
    return new YearlyNetwork(
        sites,
        asCoefficients(traits, covariates.count(), relative),
        relative,
        parameters(sites, traits));
  }

  /** The traits in the coefficients' order, with the spread no longer a log. */
  private static List<Pooling.Regional> asCoefficients(
      List<Pooling.Regional> traits, int slopes, boolean relative) {
    Pooling.Regional log = traits.get(0);
    double[] spread =
        Arrays.stream(new double[] {log.estimate(), log.bounds().lower(), log.bounds().upper()})
            .map(Math::exp)
            .map(share -> relative ? share / Math.max(0, 1 - share) : share)
            .toArray();
    List<Pooling.Regional> all = new ArrayList<>();
    all.add(new Pooling.Regional(spread[0], new Bounds(spread[1], spread[2]), log.borrowed()));
    all.addAll(traits.subList(1 + slopes, traits.size()));
    all.addAll(traits.subList(1, 1 + slopes));
    return all;
  }

  private static double parameters(List<Site> sites, List<Pooling.Regional> traits) {
    double borrowed = traits.stream().mapToDouble(Pooling.Regional::borrowed).sum();
    long borrowers = sites.stream().filter(site -> site.role() != Role.ALONE).count();
    return sites.size() * (1.0 + traits.size()) - Math.max(0, borrowers - 1) * borrowed;
  }

  private static YearlyRecord record(NetworkRows all, LaidRows rows, int site, boolean steady) {
    Quantity quantity = all.quantity(site);
    Observations shared = rows.record();
    double[] values = rows.lay(all.columns[site]);
    return new YearlyRecord(
        rows.with(shared.with(shared.series().with(values).as(quantity))),
        new int[values.length],
        all.settings.yearly(all.family, quantity),
        Historical.NONE,
        steady);
  }

  /** The least share of a covariate's range that a site has seen; 1 without any. */
  private static double seen(Observations record) {
    int[] steps = record.series().observedSteps();
    return record.covariates().columns().stream()
        .mapToDouble(
            covariate -> {
              var own = Arrays.stream(Vectors.pick(covariate.values(), steps)).summaryStatistics();
              return (own.getMax() - own.getMin()) / (covariate.highest() - covariate.lowest());
            })
        .min()
        .orElse(1);
  }

  private static boolean showsSlopes(Observations record) {
    if (seen(record) < BLIND) {
      return false;
    }
    Axes axes = new Axes(record.covariates().values(), record.series().observedSteps());
    return IntStream.range(0, axes.count()).allMatch(k -> axes.inflation(k) * BLIND * BLIND < 1);
  }
}
