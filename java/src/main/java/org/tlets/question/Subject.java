package org.tlets.question;

import java.util.ArrayList;
import java.util.List;
import org.tlets.diagnosis.LeftoverTrend;
import org.tlets.diagnosis.Verdict;
import org.tlets.event.Event;
import org.tlets.fit.FittedProcess;
import org.tlets.interval.Bounds;
import org.tlets.margins.Dataset;
import org.tlets.margins.MarginRule;
import org.tlets.record.Observations;
import org.tlets.record.Season;
import org.tlets.resample.BlockResampler;
import org.tlets.resample.Bootstrap;
import org.tlets.resample.Replicates;
import org.tlets.work.Draws;
import org.tlets.work.Notice;
import org.tlets.work.Workers;

/**
 * What is questioned: a fitted process, and the record that gives it its margins.
 *
 * @param record the record
 * @param data the same, with its margins and blocks
 * @param fit the process
 * @param workers the threads that its questions run on
 */
public record Subject(Observations record, Dataset data, FittedProcess fit, Workers workers) {
  public int blocks() {
    return data.blockEnds().length;
  }

  /**
   * The block bootstrap under a seed. It fits the whole margins first, after which they are only
   * read, so that several threads may ask at once.
   */
  Bootstrap bootstrap(long seed) {
    data.ranks();
    return new Bootstrap(data, fit, new Draws(seed));
  }

  /** An interval for each of the fit's parameters. */
  public List<Bounds> intervals(int replicates, double level, long seed) {
    return bootstrap(seed).intervals(replicates, level, workers);
  }

  public List<Verdict.Check> checks() {
    return Verdict.of(fit.process(), data, workers);
  }

  /** The season that a question is about, which must have room for its event. */
  Season season(Event event, Question question) {
    Season season = record.seasonOf(question.seasonLength(), data.rule().seasonal());
    event.requireRoomIn(season);
    return season;
  }

  /** The warnings that any answer carries, if so many of its replicates could be fitted. */
  List<Notice> doubts(int fitted, int tried) {
    List<Notice> doubts = new ArrayList<>(Replicates.check(fitted, tried));
    doubts.addAll(BlockResampler.check(blocks()));
    doubts.addAll(LeftoverTrend.check(data));
    return doubts;
  }

  boolean isEmpirical() {
    return data.rule().tail() == MarginRule.Tail.EMPIRICAL;
  }
}
