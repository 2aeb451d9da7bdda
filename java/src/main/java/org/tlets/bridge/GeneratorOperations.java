package org.tlets.bridge;

import java.util.List;
import org.tlets.generator.Generator;
import org.tlets.generator.GeneratorFit;
import org.tlets.margins.Dataset;
import org.tlets.margins.MarginRule;
import org.tlets.record.Screening;

/** The operations of the generator's family. */
final class GeneratorOperations {
  /** A fit's parameters "par", and the "point" of the search's cube that gave them. */
  static final String FIT_KEYS = "par point";

  private GeneratorOperations() {}

  static void fit(Job job) {
    Dataset data = Inputs.dataset(job.request);
    job.result.warn(0, screen(data));
    GeneratorFit fit = GeneratorFit.of(data);
    job.result
        .add("par", fit.process().parameters())
        .add("point", fit.point())
        .add("misfit", fit.misfit())
        .addFlag("converged", fit.converged())
        .add("observed", data.series().observed())
        .add("blocks", data.blockEnds().length);
  }

  static List<Screening.Notice> screen(Dataset data) {
    boolean frechet = data.rule().tail() == MarginRule.Tail.FRECHET;
    return Screening.check(data.series().values(), frechet, data.rule().quantile());
  }

  static GeneratorFit readFit(Request request) {
    return new GeneratorFit(request.numbers("point"), new Generator(request.numbers("par")));
  }
}
