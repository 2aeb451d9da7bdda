package org.tlets.risk.region;

import java.util.ArrayList;
import java.util.List;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Polyline;

/**
 * Sets an event's levels against normal scores, so that a chance can be carried along the sites'
 * own tails.
 */
final class Ruler {

  private final Polyline levels;
  private final Polyline scores;

  /** From some ascending scores and their levels, of which only those that rise count. */
  Ruler(double[] marks, double[] own) {
    List<double[]> knots = new ArrayList<>();
    for (int k = 0; k < marks.length; k++) {
      // Of the marks on a pile at the bottom the last serves, and of those on one at the top the
      // first.
      if (knots.size() == 1 && own[k] == knots.get(0)[1]) {
        knots.clear();
      }
      if (knots.isEmpty() || own[k] > knots.get(knots.size() - 1)[1]) {
        knots.add(new double[] {marks[k], own[k]});
      }
    }
    double[][] rows = knots.toArray(new double[0][]);
    levels = new Polyline(Matrices.column(rows, 0), Matrices.column(rows, 1), 0, 0);
    scores = new Polyline(Matrices.column(rows, 1), Matrices.column(rows, 0), 0, 0);
  }

  double level(double score) {
    return levels.at(score);
  }

  double score(double level) {
    return scores.at(level);
  }

  /** No season passes this. */
  double top() {
    return levels.at(Double.POSITIVE_INFINITY);
  }
}
