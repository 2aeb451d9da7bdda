package org.tlets.study;

import java.util.List;
import java.util.Optional;
import org.tlets.process.resample.BlockResampler;
import org.tlets.tpd.fit.Recipe;
import org.tlets.util.work.Notice;

/** What a fit through the TPD must say about itself. */
public final class FitWarnings {
  public static final Notice BIAS =
      new Notice("bias", "The interval does not allow for the estimator's bias; see debias().");

  static final Notice EDGE =
      new Notice(
          "covariance",
          "The data ask for more dependence than this model can give, so its standard errors are unreliable. Try a larger model.");

  static final Notice SINGULAR =
      new Notice(
          "covariance",
          "The Hessian is singular: the data do not pin down every parameter, so the penalty and the covariance are NA. Try a smaller model.");

  static final Notice NO_SANDWICH =
      new Notice(
          "covariance", "This method has no sandwich covariance. Use boot_tlets() for intervals.");

  private FitWarnings() {}

  /**
   * For the models that did not converge, if there are any.
   *
   * @param takesStart whether the user can give other starting values
   */
  public static List<Notice> unconverged(List<String> models, boolean takesStart) {
    return models.isEmpty()
        ? List.of()
        : List.of(
            new Notice(
                "convergence",
                "The fit did not converge for "
                    + String.join(", ", models)
                    + ". The best point found is reported; try a smaller model"
                    + (takesStart ? ", or another `start`." : ".")));
  }

  /** What is left to say of a fit whose errors do not come from the sandwich. */
  public static Optional<String> ofPenalty(Recipe.Method method, double penalty) {
    if (method != Recipe.Method.PROXY) {
      return Optional.of("This method has no penalty.");
    }
    return Double.isNaN(penalty)
        ? Optional.of("The Hessian is singular, so the penalty is NA.")
        : Optional.empty();
  }

  /** Warns of errors that have few degrees of freedom, since they rest on few blocks. */
  public static Optional<Notice> ofFreedom(double freedom) {
    return Double.isFinite(freedom)
        ? BlockResampler.check((int) freedom + 1).stream().findFirst()
        : Optional.empty();
  }
}
