package org.tlets.risk.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tlets.data.Limits;
import org.tlets.data.Observations;
import org.tlets.data.Series;
import org.tlets.data.screen.GapChecks;
import org.tlets.margins.Dataset;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.margins.model.MarginModel;
import org.tlets.margins.model.RecordTop;
import org.tlets.margins.model.SeasonalMargins;
import org.tlets.margins.model.SeasonalTrend;
import org.tlets.process.diagnosis.ClusterChecks;
import org.tlets.process.diagnosis.LeftoverTrend;
import org.tlets.process.resample.BlockResampler;
import org.tlets.process.resample.Bootstrap;
import org.tlets.process.resample.Simulation;
import org.tlets.risk.event.Definition;
import org.tlets.risk.event.Measure;
import org.tlets.risk.event.Measured;
import org.tlets.tpd.fit.FittedProcess;
import org.tlets.util.interval.Bounds;
import org.tlets.util.work.Draws;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Replicates;
import org.tlets.util.work.Workers;

/** A fitted process, and the record that gives it its margins. */
public final class ProcessModel implements FittedModel {
  /** The stream of every fit's replicates. A question's seed decides its simulations alone. */
  private static final long REPLICATES_SEED = 0x7e75;

  private final Observations record;
  private final Dataset data;
  private final FittedProcess fit;

  private final Workers workers;
  private MarginModel margins;

  private Dataset clustering;
  private Limits limits;

  /** For one that is made {@link #on} a part: the ends of the whole's blocks. */
  private int[] borrowedEnds;

  private Bootstrap replicates;

  /** The last one that was made {@link #on} a part of this one. */
  private ProcessModel lastPart;

  /**
   * An earlier fit, whose margins are fitted again when they are first needed.
   *
   * @param data the record with the paper's margins and its blocks
   * @param workers the threads that its questions run on
   */
  public ProcessModel(Observations record, Dataset data, FittedProcess fit, Workers workers) {
    this.record = record.inYears();
    this.data = data;
    this.fit = fit;
    this.workers = workers;
  }

  /** Fits the margins, and then a process to the clustering that they leave. */
  public ProcessModel(
      Observations record, Dataset data, Workers workers, Function<Dataset, FittedProcess> fitter) {
    this.record = record.inYears();
    this.data = data;
    this.workers = workers;
    fit = fitter.apply(margins().clustering());
  }

  private ProcessModel(
      Observations record,
      Dataset data,
      FittedProcess fit,
      Workers workers,
      MarginModel margins,
      Dataset clustering,
      int[] blockEnds) {
    this.record = record;
    this.data = data;
    this.fit = fit;
    this.workers = workers;
    this.margins = margins;
    this.clustering = clustering;
    borrowedEnds = blockEnds;
  }

  /**
   * With all that has been fitted so far, on other threads. The record is the same, and in its
   * years, but may know more of its dates.
   */
  public synchronized ProcessModel resumed(Observations same, Workers others) {
    ProcessModel copy =
        new ProcessModel(same, data, fit, others, margins, clustering, borrowedEnds);

    copy.replicates = replicates;
    copy.limits = limits;
    copy.lastPart = lastPart;
    return copy;
  }

  /** Whether its values, its season and its rule are these, for values on the same steps. */
  boolean isOf(Observations other, MarginRule rule) {
    return Arrays.equals(record.series().values(), other.series().values())
        && Arrays.equals(record.season().days(), other.season().days())
        && record.isLower() == other.isLower()
        && record.dry() == other.dry()
        && rule.equals(data.rule());
  }

  @Override
  public EventQuery query(Definition event, Question question) {
    return ProcessQueries.of(
        this,
        ProcessQueries.measured(
            record, data.rule(), single(event.measure()), event.moving(), question),
        question);
  }

  @Override
  public Measured measured(Measure measure, Question question) {
    return ProcessQueries.measured(
        record, data.rule(), single(measure), Optional.empty(), question);
  }

  private static Measure single(Measure measure) {
    if (measure.sites() != 0) {
      throw new InputException(
          "input",
          "`sites` asks about several sites, but this fit is to one record. Drop it, or use fit_sites().");
    }
    return measure;
  }

  /**
   * The same fit for other values on the record's steps. They get their own margins, and their own
   * clustering if the family reads it anew. A trend that follows the season is kept.
   */
  synchronized ProcessModel on(Observations part, MarginRule rule) {
    boolean known = lastPart != null && lastPart.isOf(part, rule);
    lastPart = known ? lastPart.resumed(part, workers) : fitPart(part, rule);
    return lastPart;
  }

  private ProcessModel fitPart(Observations part, MarginRule rule) {
    Optional<SeasonalTrend> trend =
        rule.seasonal() && !record.dry() && margins() instanceof SeasonalMargins whole
            ? Optional.of(whole.trend())
            : Optional.empty();
    SeasonalMargins own =
        new SeasonalMargins(part, new RecordTop(part.series()).under(rule), blockEnds(), trend);
    Optional<FittedProcess> again = fit().again(own.clustering());
    return new ProcessModel(
        part,
        Dataset.of(part, rule, data.blocks()),
        again.orElse(fit()),
        workers,
        own,
        again.isPresent() ? own.clustering() : clustering(),
        blockEnds());
  }

  /** The ends of the blocks, among the record's steps. */
  int[] blockEnds() {
    if (borrowedEnds != null) {
      return borrowedEnds;
    }
    return isFrechet(data) ? data.blockEnds() : record.blockEnds(data.blocks());
  }

  /** The record, in the years that its questions are about. */
  @Override
  public Observations record() {
    return record;
  }

  @Override
  public boolean scales() {
    return data.rule().trend() == Trend.Kind.SCALE;
  }

  public Dataset data() {
    return data;
  }

  public FittedProcess fit() {
    return fit;
  }

  public boolean fitsPairs() {
    return fit.fitsPairs();
  }

  public Workers workers() {
    return workers;
  }

  /** The margins that answer in the data's units. */
  public synchronized MarginModel margins() {
    if (margins == null) {
      margins =
          MarginModel.of(record, new RecordTop(record.series()).under(data.rule()), data.blocks());
    }
    return margins;
  }

  /** What bounds the record's values. Only a fitted tail can look past a gauge. */
  synchronized Limits limits() {
    if (limits == null) {
      Limits own = Limits.of(record.series());
      boolean past = data.rule().tail() == MarginRule.Tail.GPD;
      limits = past ? own : new Limits(own.floor(), own.ceiling(), Double.POSITIVE_INFINITY);
    }
    return limits;
  }

  /** The values that the process was fitted to, in the margins' blocks. */
  public synchronized Dataset clustering() {
    if (clustering == null) {
      clustering = fitsPairs() ? data.inBlocks(blockEnds()) : margins().clustering();
    }
    return clustering;
  }

  public int blocks() {
    return clustering().blockEnds().length;
  }

  /** So many series like the record, in the user's sign, one after another. */
  public double[] simulate(int count, Draws draws) {
    Series layout = record.forMargins(data.rule().seasonal());
    double[] values =
        Simulation.likeData(fit().process(), layout, margins(), count, draws, workers);
    Limits own = limits();
    Arrays.setAll(values, t -> layout.signed(own.hold(values[t])));
    return values;
  }

  /** An interval for each of the fit's parameters. */
  public List<Bounds> intervals(int replicates, double level, long seed) {
    return bootstrap(seed).intervals(replicates, level, workers);
  }

  public List<ClusterChecks.Check> checks() {
    // A dry record's process is that of its wet days, which no answer uses.
    return record.dry() ? List.of() : ClusterChecks.of(fit().process(), clustering(), workers);
  }

  /** Warns of a clear trend that the fit ignores. */
  public List<Notice> leftoverTrend() {
    return record.dry() ? List.of() : LeftoverTrend.check(clustering(), trendRemedy());
  }

  /** Only what this fit would accept, and does not have. */
  private String trendRemedy() {
    if (isFrechet(data)) {
      return "Fit the values in their own units, with a trend.";
    }
    if (record.covariates().exist()) {
      return "The trend may follow something else, or have another form.";
    }
    return Double.isNaN(record.stepDays()) && record.series().seasonEnds().length == 1
        ? "Refit with a `covariate`: a number for each value, such as its time."
        : "Refit with a `covariate`, such as `covariate = \"time\"`.";
  }

  /** The replicates that all its questions share, which are always the same ones. */
  synchronized Bootstrap replicates() {
    if (replicates == null) {
      replicates = bootstrap(REPLICATES_SEED);
    }
    return replicates;
  }

  /**
   * The block bootstrap under a seed. It fits the whole margins first, after which they are only
   * read, so that several threads may ask at once.
   */
  private Bootstrap bootstrap(long seed) {
    clustering().ranks();
    return new Bootstrap(clustering(), fit(), new Draws(seed));
  }

  /** The warnings that any answer carries, if so many of its replicates could be fitted. */
  List<Notice> warnings(int fitted, int tried) {
    List<Notice> warnings = new ArrayList<>(Replicates.check(fitted, tried));
    warnings.addAll(BlockResampler.check(blocks()));
    warnings.addAll(leftoverTrend());
    warnings.addAll(margins().warnings());
    warnings.addAll(GapChecks.atPeak(record));
    return warnings;
  }

  boolean isEmpirical() {
    return data.rule().tail() == MarginRule.Tail.EMPIRICAL;
  }

  private static boolean isFrechet(Dataset data) {
    return data.rule().tail() == MarginRule.Tail.FRECHET;
  }
}
