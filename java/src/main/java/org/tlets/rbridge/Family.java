package org.tlets.rbridge;

import org.tlets.study.Study;
import org.tlets.tpd.fit.FittedProcess;

/** The families of processes. A new one is its own few files, and its lines here. */
enum Family {
  ARMA,
  GENERATOR;

  static Family of(Request request) {
    return request.choice("family", values());
  }

  /** The arguments that describe a fit of this family, beside its data. */
  String keys() {
    return switch (this) {
      case ARMA -> ArmaOperations.FIT_KEYS;
      case GENERATOR -> GeneratorOperations.FIT_KEYS;
    };
  }

  FittedProcess read(Request request, Study study) {
    return switch (this) {
      case ARMA -> ArmaOperations.readFit(request, study);
      case GENERATOR -> GeneratorOperations.readFit(request);
    };
  }
}
