package org.tlets.process.resample;

import java.util.Arrays;
import java.util.List;
import org.tlets.margins.Dataset;
import org.tlets.util.numerics.Spans;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Notice;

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
    int[] starts = new int[drawn.length];
    int[] ends = new int[drawn.length];
    int[] seasonEnds = new int[2 * drawn.length];
    int seasons = 0;
    for (int i = 0, at = 0; i < drawn.length; at += ends[i] - starts[i], i++) {
      starts[i] = start(drawn[i]);
      ends[i] = blockEnds[drawn[i]];
      int[] inside = seasonEndsInside(drawn[i]);
      if (seasons + inside.length >= seasonEnds.length) {
        seasonEnds = Arrays.copyOf(seasonEnds, 2 * (seasons + inside.length + 1));
      }
      for (int k = 0; k <= inside.length; k++) {
        seasonEnds[seasons] = at - starts[i] + (k < inside.length ? inside[k] : ends[i]);
        seasons += seasonEnds[seasons] > (seasons == 0 ? 0 : seasonEnds[seasons - 1]) ? 1 : 0;
      }
    }
    return data.resample(new Spans(starts, ends), Arrays.copyOf(seasonEnds, seasons));
  }

  /** The blocks that {@link #draw} takes from the same stream. */
  int[] pick(Draws draws) {
    int[] drawn = new int[blockEnds.length];
    for (int i = 0; i < drawn.length; i++) {
      drawn[i] = draws.index(drawn.length);
    }
    return drawn;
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
