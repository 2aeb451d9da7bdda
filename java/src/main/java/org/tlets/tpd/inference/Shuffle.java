package org.tlets.tpd.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tlets.data.Calendar;
import org.tlets.data.Series;
import org.tlets.margins.Dataset;
import org.tlets.margins.MarginRule;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Replicates;
import org.tlets.util.work.Workers;

/**
 * Deals the blocks of two records out afresh, on Fréchet margins. If nothing has changed, the
 * records are one such deal among all others, whatever process made them. Deal r depends only on
 * the seed and r.
 */
public final class Shuffle {
  /** Values from {@code from} up to {@code to} of a series. */
  private record Piece(Series series, int from, int to) {}

  private final Dataset first;
  private final Dataset second;
  private final List<Piece> pieces = new ArrayList<>();
  private final int firstCount;

  /** Blocks that are longer than the other record's are cut to about the same length. */
  public Shuffle(Dataset first, Dataset second) {
    this.first = first;
    this.second = second;
    double ratio = blockLength(first) / blockLength(second);
    cut(first, (int) Math.max(1, Math.round(ratio)));
    firstCount = pieces.size();
    cut(second, (int) Math.max(1, Math.round(1 / ratio)));
  }

  /** Two new records, each with as many pieces as its original, and margins of its own. */
  List<Dataset> deal(Draws draws) {
    List<Piece> dealt = Arrays.stream(draws.order(pieces.size())).mapToObj(pieces::get).toList();
    return List.of(
        join(dealt.subList(0, firstCount), first.rule()),
        join(dealt.subList(firstCount, dealt.size()), second.rule()));
  }

  /**
   * For each deal from number {@code from} on, the first fit's TPD and then the second's, in one
   * row. Those that cannot be fitted are left out.
   */
  public List<double[]> tpds(
      TpdFit firstFit, TpdFit secondFit, int from, int count, Draws draws, Workers workers) {
    workers.plan(count);
    return Replicates.run(
        count,
        workers,
        r -> {
          List<Dataset> dealt = deal(draws.substream((long) from + r));
          return Stream.of(
                  firstFit.family().tpd(firstFit.parOf(dealt.get(0))),
                  secondFit.family().tpd(secondFit.parOf(dealt.get(1))))
              .flatMapToDouble(Arrays::stream)
              .toArray();
        });
  }

  private static double blockLength(Dataset data) {
    return data.series().values().length / (double) data.blockEnds().length;
  }

  private void cut(Dataset data, int parts) {
    Series series = data.frechet();
    int from = 0;
    for (int end : data.blockEnds()) {
      int start = from;
      for (long part = 1; part <= parts; part++) {
        int to = start + (int) (part * (end - start) / parts);
        if (to > from) {
          pieces.add(new Piece(series, from, to));
        }
        from = to;
      }
    }
  }

  /** No pair crosses from one piece to the next, nor the end of a season inside one. */
  private static Dataset join(List<Piece> own, MarginRule rule) {
    double[] values = new double[own.stream().mapToInt(piece -> piece.to - piece.from).sum()];
    IntStream.Builder ends = IntStream.builder();
    int at = 0;
    for (Piece piece : own) {
      System.arraycopy(piece.series.values(), piece.from, values, at, piece.to - piece.from);
      int[] seasonEnds = piece.series.seasonEnds();
      int next = Math.abs(Arrays.binarySearch(seasonEnds, piece.from) + 1);
      for (; seasonEnds[next] < piece.to; next++) {
        ends.add(at + seasonEnds[next] - piece.from);
      }
      at += piece.to - piece.from;
      ends.add(at);
    }
    return new Dataset(
        new Series(values, ends.build().toArray(), Calendar.NONE),
        new MarginRule(
            rule.tail(), rule.quantile(), -1, Double.isNaN(rule.shape()) ? rule.shape() : 0.5),
        0);
  }
}
