package org.tlets.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.tlets.climate.Doubt;
import org.tlets.climate.MarginModel;
import org.tlets.climate.Outlook;
import org.tlets.event.Event;
import org.tlets.interval.Confidence;
import org.tlets.numerics.Matrices;
import org.tlets.numerics.Vectors;
import org.tlets.record.Observations;
import org.tlets.record.Season;
import org.tlets.season.SeasonLevels;
import org.tlets.season.SeasonRisk;
import org.tlets.work.Notice;

/** Answers for single values beyond a level, whose clusters the fit's process simulates. */
final class Simulated implements Answerer {
  private final Subject subject;
  private final Event event;
  private final Season season;
  private final Question question;
  private final List<Notice> doubts = new ArrayList<>();

  Simulated(Subject subject, Event event, Season season, Question question) {
    this.subject = subject;
    this.event = event;
    this.season = season;
    this.question = question;
  }

  /**
   * As {@link Answerer#counterparts}, for levels near the one that this share of the single values
   * pass.
   */
  static double[] byTrend(
      MarginModel margins, double share, int[] days, double level, double[] at) {
    Outlook then = margins.outlook(share, days, at[0]);
    Outlook now = margins.outlook(share, days, at[1]);
    return IntStream.range(Outlook.BEST, Doubt.DRAWS)
        .mapToDouble(j -> then.trend(j).restore(now.trend(j).remove(level, 1), 1))
        .toArray();
  }

  @Override
  public List<SeasonRisk.Result> risks(double level, double[] at, boolean alone) {
    if (subject.resamplesMargins()) {
      List<SeasonRisk.Result> results =
          new SeasonRisk(level, event, season.days(), at)
              .estimate(
                  subject.replicates(),
                  question.effort(alone),
                  question.seasonDraws(),
                  subject.workers());
      doubts.addAll(subject.doubts(results.get(0).draws().length, question.replicates()));
      return results;
    }
    PosteriorRisk risk = new PosteriorRisk(subject, event, level, season.days(), at, question);
    doubts.addAll(subject.doubts(risk.fitted, ClusterDoubt.tried(question)));
    return risk.results;
  }

  @Override
  public List<List<LevelsAnswer.Level>> levels(double[] periods, double[] at) {
    if (subject.resamplesMargins()) {
      return Arrays.stream(at).mapToObj(c -> resampled(periods, c)).toList();
    }
    PosteriorLevels levels =
        new PosteriorLevels(subject, event, periods, season.days(), at, question);
    doubts.addAll(subject.doubts(levels.fitted, ClusterDoubt.tried(question)));
    return levels.levels;
  }

  @Override
  public double[] counterparts(double level, double[] at) {
    double share =
        Vectors.sum(subject.margins().chancesAbove(level, season.days(), at[1])) / season.length();
    return byTrend(subject.margins(), share, season.days(), level, at);
  }

  @Override
  public double[][] inRecord(
      List<Observations.Stretch> seasons, double[] levels, double[] exact, double[] answers) {
    return new Replay(subject, season, seasons).chances(event, levels, exact, answers, question);
  }

  @Override
  public double edge(double level) {
    return subject.margins().resolution().edge(level);
  }

  @Override
  public double endpoint(double at) {
    return subject.margins().endpoint(season.days(), at);
  }

  @Override
  public double[] valuesAt(double at) {
    return subject.margins().at(at).values();
  }

  @Override
  public OptionalInt resampledBlocks() {
    return subject.resamplesMargins() ? OptionalInt.of(subject.blocks()) : OptionalInt.empty();
  }

  @Override
  public List<Notice> doubts() {
    return doubts;
  }

  private List<LevelsAnswer.Level> resampled(double[] periods, double at) {
    List<double[]> rows =
        new SeasonLevels(event, season.days(), at, periods)
            .estimate(
                subject.replicates(),
                question.effort(false),
                question.seasonDraws(),
                subject.workers());
    double[][] replicates = rows.subList(1, rows.size()).toArray(new double[0][]);
    doubts.addAll(subject.doubts(replicates.length, question.replicates()));
    Confidence confidence = Confidence.ofBlocks(question.level(), subject.blocks());
    double[] own = rows.get(0);
    return IntStream.range(0, periods.length)
        .mapToObj(
            k ->
                new LevelsAnswer.Level(
                    periods[k],
                    own[k],
                    confidence.percentiles(Matrices.column(replicates, k)).covering(own[k])))
        .toList();
  }
}
