package org.tlets.resample;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.margins.Dataset;
import org.tlets.work.Draws;
import org.tlets.work.Notice;

/** Draws a data set's blocks with replacement. No pair crosses from one drawn block to the next. */
public final class BlockResampler {
  private static final int FEW_BLOCKS = 5;

  private final Dataset data;
  private final int[] blockEnds;

  public BlockResampler(Dataset data) {
    this.data = data;
    blockEnds = data.blockEnds();
  }

  /** Warns if the blocks are too few to show how an estimate varies. */
  public static List<Notice> check(int blocks) {
    return blocks < FEW_BLOCKS
        ? List.of(
            new Notice(
                "blocks",
                "The uncertainty rests on only "
                    + blocks
                    + " blocks, so it is itself very uncertain. Refit with more, such as `blocks = 20`."))
        : List.of();
  }

  /** As many blocks as the data have. Each keeps its days, and the ends of seasons inside it. */
  public Dataset draw(Draws draws) {

    int[] drawn = pick(draws);
    int length = Arrays.stream(drawn).map(block -> blockEnds[block] - start(block)).sum();
    int[] times = new int[length];
    IntStream.Builder ends = IntStream.builder();
    int at = 0;
    for (int block : drawn) {
      int offset = at - start(block);
      for (int t = start(block); t < blockEnds[block]; t++) {
        times[at++] = t;
      }
      for (int end : seasonEndsInside(block)) {
        ends.add(end + offset);
      }
      ends.add(at);
    }
    return data.resample(times, ends.build().filter(end -> end > 0).distinct().toArray());
  }

  /** The blocks that {@link #draw} takes from the same stream. */
  int[] pick(Draws draws) {
    return IntStream.generate(() -> draws.index(blockEnds.length))
        .limit(blockEnds.length)
        .toArray();
  }

  private int start(int block) {
    return block == 0 ? 0 : blockEnds[block - 1];
  }

  private int[] seasonEndsInside(int block) {
    return Arrays.copyOfRange(
        data.series().seasonEnds(), firstEndAfter(start(block)), firstEndAfter(blockEnds[block]));
  }

  private int firstEndAfter(int time) {
    int found = Arrays.binarySearch(data.series().seasonEnds(), time + 1);
    return found >= 0 ? found : -found - 1;
  }
}
