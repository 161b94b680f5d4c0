package org.peerwatt.cli.studies;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.peerwatt.market.uncertainty.Versatile;

/** Figure 6 of Chen 2023: the versatile distribution, fitted to errors with Table 3's moments. */
final class ErrorFits {
  private static final int DRAWS = 2000;

  /** A sum of nine exponential numbers has the table's skew of 2/3. */
  private static final int TERMS = 9;

  private ErrorFits() {}

  static void draw(Observations out) {
    Random random = new Random(out.seed);
    DoubleSupplier skewed =
        () ->
            (DoubleStream.generate(random::nextExponential).limit(TERMS).sum() - TERMS)
                / Math.sqrt(TERMS);
    fit(out, "Load", () -> Math.sqrt(0.0009) * random.nextGaussian());
    fit(out, "Wind", () -> -0.0405 + Math.sqrt(0.0047) * skewed.getAsDouble());
    fit(out, "Sun", () -> 0.0405 - Math.sqrt(0.0047) * skewed.getAsDouble());
  }

  private static void fit(Observations out, String source, DoubleSupplier error) {
    double[] sorted = DoubleStream.generate(error).limit(DRAWS).toArray();
    Arrays.sort(sorted);
    Versatile fitted = Versatile.fit(sorted);
    for (int percent = 2; percent < 100; percent += 4) {
      out.row("figure-6", percent)
          .put(source, 100 * sorted[DRAWS * percent / 100])
          .put(source + ", fitted", 100 * fitted.quantile(percent / 100.0));
    }
  }
}
