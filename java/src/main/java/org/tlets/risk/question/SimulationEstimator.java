package org.tlets.risk.question;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.data.Climate;
import org.tlets.data.Observations;
import org.tlets.data.Season;
import org.tlets.margins.model.MarginModel;
import org.tlets.margins.model.MarginPosterior;
import org.tlets.margins.model.PosteriorDraws;
import org.tlets.risk.event.EventRule;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Notice;

/** Answers for single values beyond a level, whose clusters the fit's process simulates. */
final class SimulationEstimator implements Estimator {
  private final ProcessModel model;
  private final EventRule event;
  private final Season season;
  private final Question question;
  private final List<Notice> warnings = new ArrayList<>();

  SimulationEstimator(ProcessModel model, EventRule event, Season season, Question question) {
    this.model = model;
    this.event = event;
    this.season = season;
    this.question = question;
  }

  /**
   * As {@link Estimator#counterparts}, for levels near the one that this share of the single values
   * pass.
   */
  static double[] byTrend(
      MarginModel margins, double share, int[] days, double level, List<Climate> at) {
    MarginPosterior then = margins.posterior(share, days, at.get(0));
    MarginPosterior now = margins.posterior(share, days, at.get(1));
    return IntStream.range(MarginPosterior.BEST, PosteriorDraws.DRAWS)
        .mapToDouble(j -> then.trend(j).restore(now.trend(j).remove(level, 1), 1))
        .toArray();
  }

  @Override
  public List<RiskEstimate> risks(double level, List<Climate> at) {
    PosteriorRisk risk = new PosteriorRisk(model, event, level, season.days(), at, question);
    warnings.addAll(model.warnings(risk.fitted, ClusterUncertainty.tried(question)));
    return risk.results;
  }

  @Override
  public List<List<LevelsAnswer.Level>> levels(double[] periods, List<Climate> at) {
    PosteriorLevels levels =
        new PosteriorLevels(model, event, periods, season.days(), at, question);
    warnings.addAll(model.warnings(levels.fitted, ClusterUncertainty.tried(question)));
    return levels.levels;
  }

  @Override
  public double[] counterparts(double level, List<Climate> at) {
    double share =
        Vectors.sum(model.margins().chancesAbove(level, season.days(), at.get(1)))
            / season.length();
    return byTrend(model.margins(), share, season.days(), level, at);
  }

  @Override
  public double[][] inRecord(
      List<Observations.Stretch> seasons, double[] levels, double[] exact, double[] answers) {
    return new Hindcast(model, season, seasons).chances(event, levels, exact, answers, question);
  }

  @Override
  public double edge(double level) {
    return model.margins().resolution().edge(level);
  }

  @Override
  public double endpoint(Climate at) {
    return model.margins().endpoint(season.days(), at);
  }

  @Override
  public double[] valuesAt(Climate at) {
    return model.margins().at(at).values();
  }

  @Override
  public List<Notice> warnings() {
    return warnings;
  }
}
