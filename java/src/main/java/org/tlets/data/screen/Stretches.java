package org.tlets.data.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.Notice;

/** Finds a stretch in another unit, though its values may mingle with the record's own. */
final class Stretches {
  /** Blocks have so many steps, or a multiple: a year of days, and a third of one. */
  private static final int[] BLOCK_SIZES = {365, 122};

  /** A block's size is one of these quantiles. The second is the steadier if its tail is short. */
  private static final double[] SHARES = {0.75, 0.97};

  private static final int LEAST_BLOCKS = 8;
  private static final int MOST_BLOCKS = 200;

  /** A block's size is judged from at least and at most so many of its values other than 0. */
  private static final int LEAST_VALUES = 10;

  private static final int MOST_VALUES = 128;

  /** A stretch differs by this factor, and by so many standard deviations of the blocks. */
  private static final double LEAST_FACTOR = 1.75;

  private static final double DEVIATIONS = 7;

  /** A brief stretch's end is judged by so many steps on each side. */
  private static final int EDGE = 20;

  private Stretches() {}

  /** Where a year has other steps than days, whole years are tried as blocks too. */
  static List<Notice> find(Subject subject) {
    Places places = subject.places.withoutGaps(subject.values);
    double[] values = subject.present;
    int year = subject.year;
    boolean other = year >= LEAST_VALUES && year != BLOCK_SIZES[0];
    List<Notice> found =
        other
            ? inBlocks(values, year * (1 + values.length / year / MOST_BLOCKS), places)
            : List.of();
    found = found.isEmpty() ? inBlocks(values, places) : found;
    return found.isEmpty() ? Slips.find(subject.inSeasons(), subject.places) : found;
  }

  /** Judges values that have no gaps. */
  static List<Notice> find(double[] values, Places places) {
    List<Notice> found = inBlocks(values, places);
    return found.isEmpty() ? Slips.find(values, places) : found;
  }

  private static List<Notice> inBlocks(double[] values, Places places) {
    for (int size : BLOCK_SIZES) {
      int multiple = 1 + values.length / (size * MOST_BLOCKS);
      int steps = size == BLOCK_SIZES[0] ? size : Math.min(size, values.length / 12);
      List<Notice> found = steps < 30 ? List.of() : inBlocks(values, steps * multiple, places);
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  private static List<Notice> inBlocks(double[] values, int steps, Places places) {
    List<Sample> samples = samples(values, steps);
    for (double share : SHARES) {
      List<Block> blocks = samples.stream().map(sample -> sample.at(share)).toList();
      List<Notice> found = bySize(values, steps, blocks, places);
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  /**
   * A block's values other than 0.
   *
   * @param start its first step
   * @param count how many were judged
   * @param size the logarithm of a high quantile, without its sign
   * @param spread how far that is above the logarithm of their lower quartile
   */
  private record Block(int start, int count, double size, double spread) {}

  /** The values by which a block is judged, without their signs and in ascending order. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
  private record Sample(int start, double[] sorted) {
    Block at(double share) {
      double size = Math.log(sorted[(int) (share * sorted.length)]);
      return new Block(start, sorted.length, size, size - Math.log(sorted[sorted.length / 4]));
    }
  }

  private static List<Sample> samples(double[] values, int steps) {
    double[] work = new double[MOST_VALUES];
    List<Sample> samples = new ArrayList<>();
    for (int start = 0; start + steps <= values.length; start += steps) {
      int count = 0;
      for (int t = start; t < start + steps; t += 1 + steps / MOST_VALUES) {
        if (values[t] != 0) {
          work[count++] = Math.abs(values[t]);
        }
      }
      if (count >= LEAST_VALUES) {
        samples.add(new Sample(start, IndexSort.sorted(Arrays.copyOf(work, count))));
      }
    }
    return samples;
  }

  /** Looks for a run of blocks whose values are all of another size. */
  private static List<Notice> bySize(
      double[] values, int steps, List<Block> blocks, Places places) {
    int count = blocks.size();
    if (count < LEAST_BLOCKS) {
      return List.of();
    }
    int[] run = oddestRun(blocks.stream().mapToDouble(Block::size).toArray());
    // The blocks at its ends may be partly in each unit.
    int trim = run[1] - run[0] > 3 ? 1 : 0;
    List<Block> inside = blocks.subList(run[0] + trim, run[1] - trim);
    List<Block> outside =
        IntStream.range(0, count)
            .filter(b -> b < run[0] - 1 || b > run[1])
            .mapToObj(blocks::get)
            .toList();
    if (outside.size() < LEAST_BLOCKS / 2 || !areApart(inside, outside)) {
      return List.of();
    }
    int to = run[1] == count ? values.length : blocks.get(run[1]).start();
    double factor = Math.exp(sizes(inside).getAverage() - sizes(outside).getAverage());
    int from = blocks.get(run[0]).start();
    if (inside.size() > 3 && (isDammed(inside, outside) || isMoved(values, from, to))) {
      return List.of();
    }
    return inside.size() > 3 || endsAtOnce(values, from, to + steps, Math.min(EDGE, steps), factor)
        ? List.of(notice(placed(values, from, to, steps, places), factor))
        : List.of();
  }

  /** Its ends lie within a block of these, where the values' size best parts the two units. */
  private static String placed(double[] values, int from, int to, int steps, Places places) {
    int reach = Math.min(steps, (to - from) / 2);
    double inside = logSize(IntStream.range(from, to), values);
    double outside =
        logSize(IntStream.range(0, values.length).filter(t -> t < from || t >= to), values);
    int[] ends = {from, to};
    for (int end = 0; end < 2; end++) {
      int outward = 2 * end - 1;
      double sum = 0;
      double best = 0;
      int start = ends[end] - outward * reach;
      ends[end] = start;
      for (int k = 0, t = start + end - 1;
          k < reach + steps && t >= 0 && t < values.length;
          k++, t += outward) {
        double size = Math.log(Math.abs(values[t]));
        sum += values[t] == 0 ? 0 : Math.abs(size - outside) - Math.abs(size - inside);
        if (sum >= best) {
          best = sum;
          ends[end] = t + end;
        }
      }
    }
    return ends[0] < ends[1]
        ? places.of(from == 0 ? 0 : ends[0], to == values.length ? to : ends[1])
        : places.of(from, to);
  }

  private static double logSize(IntStream steps, double[] values) {
    return steps
        .filter(t -> values[t] != 0)
        .mapToDouble(t -> Math.log(Math.abs(values[t])))
        .average()
        .orElse(0);
  }

  /** A dam cuts the high flows and leaves the low ones, but a unit changes both. */
  private static boolean isDammed(List<Block> inside, List<Block> outside) {
    double high = sizes(inside).getAverage() - sizes(outside).getAverage();
    double low = high - spread(inside) + spread(outside);
    return low / high < 0.3;
  }

  private static double spread(List<Block> blocks) {
    return Quantiles.median(blocks.stream().mapToDouble(Block::spread).toArray());
  }

  /** A station's move shifts the values by a few times their spread, and keeps that spread. */
  private static boolean isMoved(double[] values, int from, int to) {
    double[] others = values.clone();
    Arrays.fill(others, from, to, Double.NaN);
    double[] in = Quantiles.of(Arrays.copyOfRange(values, from, to), 0.25, 0.5, 0.75);
    double[] out = Quantiles.of(others, 0.25, 0.5, 0.75);
    double widths = (in[2] - in[0]) / (out[2] - out[0]);
    return Math.abs(Math.log(widths)) < Math.log(1.3)
        && Math.abs(in[1] - out[1]) < 8 * (out[2] - out[0]);
  }

  /** A turbulent time dies away, but a unit changes back in one step, if the record goes on. */
  private static boolean endsAtOnce(double[] values, int from, int to, int edge, double factor) {
    return to + edge > values.length
        || IntStream.range(Math.max(from, edge), to)
            .mapToDouble(t -> Math.log(total(values, t - edge, t) / total(values, t, t + edge)))
            .anyMatch(fall -> fall / Math.log(factor) > 0.7);
  }

  private static double total(double[] values, int from, int to) {
    return Arrays.stream(values, from, to).map(Math::abs).sum();
  }

  /** The start and end of the run, of at most half the blocks, whose mean differs most surely. */
  private static int[] oddestRun(double[] sizes) {
    int count = sizes.length;
    double mean = Arrays.stream(sizes).sum() / count;
    int[] run = {0, 1};
    double best = 0;
    for (int from = 0; from < count; from++) {
      double sum = 0;
      for (int length = 1; from + length <= count && 2 * length <= count + 1; length++) {
        sum += sizes[from + length - 1] - mean;
        double score = sum * sum / ((double) length * (count - length));
        if (score > best) {
          best = score;
          run = new int[] {from, from + length};
        }
      }
    }
    return run;
  }

  private static DoubleSummaryStatistics sizes(List<Block> blocks) {
    return blocks.stream().mapToDouble(Block::size).summaryStatistics();
  }

  private static double deviation(List<Block> blocks) {
    double mean = sizes(blocks).getAverage();
    double squares = blocks.stream().mapToDouble(block -> Math.pow(block.size() - mean, 2)).sum();
    return Math.sqrt(squares / Math.max(1, blocks.size() - 1));
  }

  private static boolean areApart(List<Block> inside, List<Block> outside) {
    DoubleSummaryStatistics in = sizes(inside);
    DoubleSummaryStatistics out = sizes(outside);
    double difference = Math.abs(in.getAverage() - out.getAverage());
    double deviation = Math.max(deviation(inside), deviation(outside));
    double gap = Math.max(in.getMin() - out.getMax(), out.getMin() - in.getMax());
    // No event lasts through many blocks, so a long run needs less to tell it from one.
    if (inside.size() >= 6 && difference > Math.max(Math.log(5), 4 * deviation)) {
      return true;
    }
    if (difference < Math.max(Math.log(LEAST_FACTOR), DEVIATIONS * deviation)) {
      return false;
    }
    if (inside.size() > 3) {
      return gap > difference / 4;
    }
    return gap > out.getMax() - out.getMin()
        && areAlike(inside, outside)
        && difference > Math.min(Math.log(5), 2 * DEVIATIONS * deviation(outside))
        && outside.size() > 20;
  }

  /**
   * A unit keeps the spread, and the share of zeros. A great event that fills a block or two does
   * not keep the first, nor a drought the second, though a climate model leaves tiny amounts in it.
   */
  private static boolean areAlike(List<Block> inside, List<Block> outside) {
    double spread = spread(outside);
    double count = Quantiles.median(outside.stream().mapToDouble(Block::count).toArray());
    return inside.stream()
        .anyMatch(block -> block.spread() < 1.5 * spread && block.count() > count / 2);
  }

  static Notice notice(String place, double factor) {
    return new Notice(
        "gross",
        String.format(
            Locale.ROOT,
            "The values %s are about %.1f times %s than the rest, as if in another unit. Plot the"
                + " record. If they are, convert them or leave them out.",
            place,
            Math.max(factor, 1 / factor),
            factor > 1 ? "larger" : "smaller"));
  }
}
