package org.tlets.tpd.model;

import java.util.Arrays;
import org.tlets.util.numerics.Matrices;

/**
 * A max-linear or linear model. The parameters are the rows of a non-negative matrix A, one after
 * another; each row is scaled to unit length, and the TPD of two variables is their rows' inner
 * product. The groups run down the columns of the lower triangle.
 *
 * @param variables the number of rows
 * @param factors the number of columns
 */
public record MaxLinearMap(int variables, int factors) implements TpdMap {
  /** Each row loses one number to its unit length, and the whole a rotation. */
  public int freeParameters() {
    return variables * (factors - 1) - factors * (factors - 1) / 2;
  }

  /** The parameters with each row scaled to unit length; NaN in a row of zeros. */
  public double[] normalise(double[] par) {
    double[] lengths = lengths(par);
    double[] unit = new double[par.length];
    Arrays.setAll(unit, k -> par[k] / lengths[k / factors]);
    return unit;
  }

  @Override
  public double[] tpd(double[] par) {
    double[][] rows = rows(normalise(par));
    double[][] columns = new double[factors][];
    Arrays.setAll(columns, f -> Matrices.column(rows, f));
    double[] tpd = new double[variables * (variables - 1) / 2];
    for (int j = 0, g = 0; j < variables; j++) {
      System.arraycopy(Matrices.combineRows(columns, rows[j]), j + 1, tpd, g, variables - j - 1);
      g += variables - j - 1;
    }
    return tpd;
  }

  /** The gradient of a loss with these slopes in the TPDs, without forming the Jacobian. */
  public double[] gradient(double[] par, double[] slopes) {
    double[][] unit = rows(normalise(par));
    double[][] sums = new double[variables][factors];
    for (int j = 0, g = 0; j < variables; j++) {
      for (int i = j + 1; i < variables; i++, g++) {
        Matrices.addScaled(sums[i], slopes[g], unit[j], factors);
        Matrices.addScaled(sums[j], slopes[g], unit[i], factors);
      }
    }
    return throughLengths(par, sums);
  }

  /** A gradient in the unit rows, as one in the parameters. */
  public double[] throughLengths(double[] par, double[][] inUnitRows) {
    double[][] unit = rows(normalise(par));
    double[] lengths = lengths(par);
    double[] gradient = new double[par.length];
    for (int i = 0; i < variables; i++) {
      double along = Matrices.dot(inUnitRows[i], unit[i]);
      for (int f = 0; f < factors; f++) {
        gradient[i * factors + f] = (inUnitRows[i][f] - along * unit[i][f]) / lengths[i];
      }
    }
    return gradient;
  }

  /** The parameters, with a row for each variable. */
  public double[][] rows(double[] par) {
    double[][] rows = new double[variables][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(par, i * factors, (i + 1) * factors));
    return rows;
  }

  @Override
  public Expansion expand(double[] par) {
    return new Rows(par);
  }

  /** Neither a row's length nor a rotation of the columns changes a TPD. */
  @Override
  public boolean redundant() {
    return true;
  }

  private double[] lengths(double[] par) {
    double[] lengths = new double[variables];
    for (int k = 0; k < par.length; k++) {
      lengths[k / factors] += par[k] * par[k];
    }
    Arrays.setAll(lengths, i -> Math.sqrt(lengths[i]));
    return lengths;
  }

  private final class Rows implements Expansion {
    private final double[] unit;
    private final double[] lengths;
    private final double[] tpd;
    private final double[][] jacobian;

    Rows(double[] par) {
      unit = normalise(par);
      lengths = lengths(par);
      tpd = tpd(par);
      jacobian = new double[tpd.length][par.length];
      for (int j = 0, g = 0; j < variables; j++) {
        for (int i = j + 1; i < variables; i++, g++) {
          for (int f = 0; f < factors; f++) {
            int a = i * factors + f;
            int b = j * factors + f;
            jacobian[g][a] = (unit[b] - tpd[g] * unit[a]) / lengths[i];
            jacobian[g][b] = (unit[a] - tpd[g] * unit[b]) / lengths[j];
          }
        }
      }
    }

    @Override
    public double[][] jacobian() {
      return jacobian;
    }

    @Override
    public double[][] curvature(double[] weights) {
      double[][] result = Matrices.square(unit.length);
      for (int j = 0, g = 0; j < variables; j++) {
        for (int i = j + 1; i < variables; i++, g++) {
          addRow(result, i, j, tpd[g], weights[g]);
          addRow(result, j, i, tpd[g], weights[g]);
        }
      }
      return result;
    }

    /**
     * Adds the second derivatives, first in row i, of the TPD s = a'b of the unit rows a and b. A
     * unit row's derivative in its raw row is (I - aa') / length, so s has the gradient (b - s a) /
     * length, and these are the derivatives of that.
     */
    private void addRow(double[][] result, int i, int j, double s, double weight) {
      for (int f = 0; f < factors; f++) {
        double af = unit[i * factors + f];
        double bf = unit[j * factors + f];
        for (int e = 0; e < factors; e++) {
          double ae = unit[i * factors + e];
          double be = unit[j * factors + e];
          double same = f == e ? 1 : 0;
          double[] row = result[i * factors + f];
          row[i * factors + e] +=
              weight * (s * (3 * af * ae - same) - af * be - bf * ae) / (lengths[i] * lengths[i]);
          row[j * factors + e] +=
              weight * (same - af * ae - bf * be + s * af * be) / (lengths[i] * lengths[j]);
        }
      }
    }
  }
}
