package org.peerwatt.cli.studies;

import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * One quantity over the seeds. If any seed gave it no value, it has none, and all three are NaN.
 */
record Spread(double mean, double low, double high) {
  static Spread of(List<Observations> seeds, Observations.Cell cell) {
    DoubleSummaryStatistics all =
        seeds.stream()
            .mapToDouble(seed -> seed.values().getOrDefault(cell, Double.NaN))
            .summaryStatistics();
    return Double.isFinite(all.getAverage())
        ? new Spread(all.getAverage(), all.getMin(), all.getMax())
        : new Spread(Double.NaN, Double.NaN, Double.NaN);
  }
}
