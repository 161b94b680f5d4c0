package org.peerwatt.market.uncertainty;

import java.util.Arrays;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/**
 * The versatile distribution, {@code F(x) = (1 + exp(-steepness (x - centre)))^-shape}. It can lean
 * either way, and its quantiles have a closed form.
 *
 * @param steepness δ in Chen 2023
 * @param shape β; above 1 the long tail is on the right
 * @param centre γ
 */
public record Versatile(double steepness, double shape, double centre) {
  private static final int POINTS = 200;
  private static final int MAX_STEPS = 60;
  private static final double LEAST_SPREAD = 1e-6;
  private static final double MOST_LOG_SHAPE = 5;

  /** The symmetric one with a mean and a standard deviation. */
  static Versatile symmetric(double mean, double deviation) {
    return new Versatile(Math.PI / Math.sqrt(3) / Math.max(deviation, LEAST_SPREAD), 1, mean);
  }

  /** The probability of a value up to this one. */
  double probability(double value) {
    double power = -steepness * (value - centre);
    return StrictMath.exp(-shape * (power > 30 ? power : StrictMath.log1p(StrictMath.exp(power))));
  }

  /** The value that is not exceeded with a probability. */
  public double quantile(double probability) {
    double power = -StrictMath.log(probability) / shape;
    return centre - (power > 30 ? power : StrictMath.log(StrictMath.expm1(power))) / steepness;
  }

  /**
   * Fits the samples' cumulative distribution by least squares (Levenberg-Marquardt). Each point is
   * weighted by the inverse of its sampling variance, since the tails are what reserves rest on.
   */
  public static Versatile fit(double[] samples) {
    double[] sorted = samples.clone();
    Arrays.sort(sorted);
    int count = Math.min(POINTS, sorted.length);
    double[] values = new double[count];
    Arrays.setAll(values, i -> sorted[(int) ((i + 0.5) * sorted.length / count)]);
    double median = values[count / 2];
    double spread = Arrays.stream(values).map(value -> Math.abs(value - median)).sum() / count;
    if (spread < LEAST_SPREAD) {
      return symmetric(median, 0);
    }
    double[] standard = Arrays.stream(values).map(value -> (value - median) / spread).toArray();
    Versatile fitted = of(descend(standard));
    return new Versatile(fitted.steepness / spread, fitted.shape, median + fitted.centre * spread);
  }

  private static double[] descend(double[] values) {
    double[] at = {0.3, 0, 0};
    double[] misses = misses(at, values);
    double damping = 1e-2;
    for (int step = 0; step < MAX_STEPS && damping < 1e8; step++) {
      double[] next = step(at, values, misses, damping);
      double[] nextMisses = misses(next, values);
      double gain = dot(misses, misses) - dot(nextMisses, nextMisses);
      if (gain > 0) {
        at = next;
        misses = nextMisses;
        damping /= 5;
        if (gain < 1e-9) {
          break;
        }
      } else {
        damping *= 5;
      }
    }
    return at;
  }

  private static double[] step(double[] at, double[] values, double[] misses, double damping) {
    double[][] slopes = new double[3][];
    for (int k = 0; k < 3; k++) {
      double[] near = at.clone();
      near[k] += 1e-6;
      double[] there = misses(near, values);
      Arrays.setAll(there, i -> (there[i] - misses[i]) / 1e-6);
      slopes[k] = there;
    }
    R064Store normal = R064Store.FACTORY.make(3, 3);
    R064Store right = R064Store.FACTORY.make(3, 1);
    for (int k = 0; k < 3; k++) {
      for (int l = 0; l < 3; l++) {
        normal.set(k, l, dot(slopes[k], slopes[l]) + (k == l ? damping + 1e-9 : 0));
      }
      right.set(k, 0, -dot(slopes[k], misses));
    }
    Cholesky<Double> cholesky = Cholesky.R064.make(normal);
    cholesky.decompose(normal);
    MatrixStore<Double> move = cholesky.getSolution(right);
    double[] next = new double[3];
    Arrays.setAll(next, k -> at[k] + move.doubleValue(k, 0));
    next[1] = Math.max(-MOST_LOG_SHAPE, Math.min(MOST_LOG_SHAPE, next[1]));
    return next;
  }

  private static double[] misses(double[] parameters, double[] values) {
    Versatile candidate = of(parameters);
    double[] misses = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      double seen = (i + 0.5) / values.length;
      misses[i] = (candidate.probability(values[i]) - seen) / Math.sqrt(seen * (1 - seen));
    }
    return misses;
  }

  private static Versatile of(double[] parameters) {
    return new Versatile(
        StrictMath.exp(parameters[0]), StrictMath.exp(parameters[1]), parameters[2]);
  }

  private static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }
}
