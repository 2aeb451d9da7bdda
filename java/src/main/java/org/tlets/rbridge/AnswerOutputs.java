package org.tlets.rbridge;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tlets.risk.question.LevelsAnswer;
import org.tlets.risk.question.ObservedCount;
import org.tlets.risk.question.RatioAnswer;
import org.tlets.risk.question.RiskAnswer;
import org.tlets.risk.question.YearlyExtremes;
import org.tlets.util.work.Notice;

/** Writes answers as tables, for one series or for each of a batch. */
final class AnswerOutputs {
  private AnswerOutputs() {}

  /** A row for each risk, with so many of its draws at most. */
  static void risks(Reply reply, List<RiskAnswer> risks, int draws) {
    reply
        .table("risks", risks)
        .numbers("probability", risk -> risk.simulated().probability())
        .bounds(RiskAnswer::bounds)
        .numbers("expected", risk -> risk.simulated().expected())
        .vectors(
            "draws",
            risk ->
                Arrays.copyOf(
                    risk.simulated().draws(), Math.min(draws, risk.simulated().draws().length)))
        .vectors("at", risk -> risk.at().numbers())
        .numbers("endpoint", RiskAnswer::endpoint)
        .texts(
            "beyond",
            risk -> risk.beyondEndpoint().stream().map(Notice::message).findFirst().orElse(null))
        .integers("season_length", RiskAnswer::seasonLength)
        .numbers("true_level", RiskAnswer::trueLevel)
        .flags("simulated", RiskAnswer::fromSeasons)
        .numbers("mark", RiskAnswer::mark);
    seen(reply, risks.stream().map(RiskAnswer::observed).toList());
  }

  /** The ratio, and its two risks. */
  static void ratio(Reply reply, RatioAnswer answer, int draws) {
    reply
        .table("ratio", List.of(answer))
        .numbers("ratio", RatioAnswer::ratio)
        .bounds(RatioAnswer::bounds);
    risks(reply, List.of(answer.first(), answer.second()), draws);
  }

  /** A row for each level that was asked for. */
  static void levels(Reply reply, List<LevelsAnswer> answers) {
    for (LevelsAnswer answer : answers) {
      levels(reply, "levels", answer, answer.asked());
      seen(reply, answer.counts());
    }
  }

  /** The whole curves, and a row for each with the record's own extremes. */
  static void curves(Reply reply, List<LevelsAnswer> answers) {
    answers.forEach(answer -> levels(reply, "curve", answer, answer.curve()));
    reply
        .table("answers", answers)
        .vectors("at", answer -> answer.at().numbers())
        .integers("season_length", LevelsAnswer::seasonLength)
        .vectors("maxima", LevelsAnswer::maxima);
  }

  /** A row for each of the record's seasons, with its step from 1. */
  static void extremes(Reply reply, List<YearlyExtremes.Point> seasons) {
    reply
        .table("extremes", seasons)
        .integers("step", one -> one.step() + 1)
        .numbers("level", YearlyExtremes.Point::level)
        .numbers("fitted", YearlyExtremes.Point::fitted)
        .vectors("at", one -> one.climate().numbers())
        .vectors("alone", YearlyExtremes.Point::alone)
        .vectors("moved", YearlyExtremes.Point::moved);
  }

  private static void levels(
      Reply reply, String table, LevelsAnswer answer, List<LevelsAnswer.Level> levels) {
    reply
        .table(table, levels)
        .numbers("period", LevelsAnswer.Level::period)
        .integers("days", level -> answer.measure().days())
        .numbers("return_level", LevelsAnswer.Level::level)
        .bounds(LevelsAnswer.Level::bounds);
  }

  /** The record's own counts, in the order of the risks or the levels. */
  private static void seen(Reply reply, List<ObservedCount> counts) {
    reply
        .table("seen", counts)
        .integers("seasons", ObservedCount::seasons)
        .integers("events", ObservedCount::events)
        .numbers("expected", ObservedCount::expected)
        .verdicts(
            "disagrees",
            count -> count.seasons() == 0 ? Optional.empty() : Optional.of(count.disagrees()));
  }
}
