package org.peerwatt.cli.studies;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a study measured on one seed, in the order measured. NaN stands for no value. */
final class Observations {
  /** The exhibit whose rows are the ids of {@code study.json}. */
  static final String FIGURES = "figures";

  static final String VALUE = "value";

  /** A place in a table or chart. */
  record Cell(String exhibit, String row, String column) {}

  final int seed;

  /** Whether the exhibits of the first seed alone are wanted. */
  final boolean first;

  private final Map<Cell, Double> values = new LinkedHashMap<>();

  Observations(int seed, boolean first) {
    this.first = first;
    this.seed = seed;
  }

  void figure(String id, double value) {
    row(FIGURES, id).put(VALUE, value);
  }

  Row row(String exhibit, String label) {
    return new Row(exhibit, label);
  }

  Row row(String exhibit, double label) {
    return row(exhibit, label(label));
  }

  Map<Cell, Double> values() {
    return Collections.unmodifiableMap(values);
  }

  static String label(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  /** How far a value lies above a base, in percent of the base's size. */
  static double changePercent(double base, double value) {
    return 100 * (value - base) / Math.abs(base);
  }

  /** One row of a table, or one place along a chart's horizontal axis. */
  final class Row {
    private final String exhibit;
    private final String label;

    private Row(String exhibit, String label) {
      this.exhibit = exhibit;
      this.label = label;
    }

    Row put(String column, double value) {
      values.put(new Cell(exhibit, label, column), value);
      return this;
    }
  }
}
