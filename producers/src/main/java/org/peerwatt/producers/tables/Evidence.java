package org.peerwatt.producers.tables;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.peerwatt.producers.text.Numbers;
import org.peerwatt.producers.text.Row;

/** What the numbers in a table's sample show about its columns, whatever their names say. */
final class Evidence {
  /** An agreement between columns is no accident once it holds for so many different values. */
  private static final int VARIED = 4;

  private final Heading heading;
  private final Map<Integer, double[]> columns = new HashMap<>();

  Evidence(Heading heading) {
    this.heading = heading;
  }

  boolean isEmpty(Column column) {
    return present(column).length == 0;
  }

  boolean isConstant(Column column) {
    return Arrays.stream(present(column)).distinct().count() <= 1;
  }

  /** The largest size, in the column's base unit if it has one. */
  double largest(Column column) {
    return Arrays.stream(present(column)).map(Math::abs).max().orElse(0);
  }

  /** Whether it holds codes or counts the rows. */
  boolean isIdentifier(Column column) {
    List<String> cells = heading.cells(column.index());
    if (cells.isEmpty() || !cells.stream().allMatch(cell -> cell.matches("\\d+"))) {
      return false;
    }
    double[] values = present(column);
    return (isConstant(column) && cells.size() > 1)
        || cells.get(0).length() >= 10
        || (values.length > VARIED
            && IntStream.range(1, Math.min(20, values.length))
                .allMatch(i -> values[i] == values[i - 1] + 1));
  }

  /** Whether it moves one way only, far above its steps, as a register does. */
  boolean isRegister(Column column) {
    double[] values = present(column);
    long rises = steps(values).filter(step -> step > 0).count();
    long falls = steps(values).filter(step -> step < 0).count();
    double usual =
        steps(values).map(Math::abs).sorted().skip(values.length / 2).findFirst().orElse(0);
    return Math.min(rises, falls) == 0
        && rises + falls >= 2
        && (Math.min(values[0], values[values.length - 1]) > 50 * usual || rises + falls > 16);
  }

  /** Whether it goes up and down, for the first meter and label, as no register does. */
  boolean wavers(Column column, KeyColumns keys) {
    List<Row> rows = heading.sample();
    double[] values =
        IntStream.range(0, rows.size())
            .filter(i -> keys.of(rows.get(i)).equals(keys.of(rows.get(0))))
            .mapToDouble(i -> raw(column)[i])
            .filter(value -> !Double.isNaN(value))
            .toArray();
    long rises = steps(values).filter(step -> step > 0).count();
    long falls = steps(values).filter(step -> step < 0).count();
    return Math.min(rises, falls) >= VARIED && Math.min(rises, falls) * 3 > Math.max(rises, falls);
  }

  /** Whether the steps of one column are the values of another. */
  boolean accumulates(Column total, Column steps) {
    double[] levels = raw(total);
    double[] values = raw(steps);
    return IntStream.of(0, 1)
        .anyMatch(
            lag ->
                agree(
                    i -> i == 0 ? Double.NaN : Math.abs(levels[i] - levels[i - 1]),
                    i -> i == 0 ? Double.NaN : Math.abs(values[i - lag])));
  }

  /** Whether two columns rise alike, as a day's counter and a lifetime's do. */
  boolean riseAlike(Column one, Column other) {
    double[] first = scaled(one);
    double[] second = scaled(other);
    return agree(
        i -> i == 0 ? Double.NaN : first[i] - first[i - 1],
        i -> i == 0 ? Double.NaN : second[i] - second[i - 1]);
  }

  /** Whether a column is the sum of some others less the sum of yet others. */
  boolean isSum(Column total, List<Column> plus, List<Column> minus) {
    double[] values = scaled(total);
    double[] sums = new double[values.length];
    for (Column column : Stream.concat(plus.stream(), minus.stream()).toList()) {
      double[] part = scaled(column);
      double sign = plus.contains(column) ? 1 : -1;
      Arrays.setAll(sums, i -> sums[i] + (Double.isNaN(part[i]) ? 0 : sign * part[i]));
    }
    return agree(i -> values[i], i -> sums[i]);
  }

  /** Whether a column never exceeds another, as a part of it would not. */
  boolean staysWithin(Column part, Column whole) {
    double[] some = scaled(part);
    double[] all = scaled(whole);
    return !isEmpty(whole)
        && IntStream.range(0, some.length)
            .noneMatch(i -> Math.abs(some[i]) > 1.02 * Math.abs(all[i]));
  }

  /** Whether no row has energy in more than one of the columns. */
  boolean takeTurns(List<Column> some) {
    return IntStream.range(0, heading.sample().size())
        .allMatch(i -> some.stream().filter(column -> Math.abs(raw(column)[i]) > 0).count() <= 1);
  }

  private boolean agree(IntToDoubleFunction one, IntToDoubleFunction other) {
    Set<Double> agreed = new HashSet<>();
    int same = 0;
    int different = 0;
    for (int i = 0; i < heading.sample().size(); i++) {
      double a = one.applyAsDouble(i);
      double b = other.applyAsDouble(i);
      if (Math.abs(a - b) > 0.015 * Math.abs(a) + 1e-9) {
        different++;
      } else if (Math.abs(a) > 0 && !Double.isNaN(b)) {
        same++;
        agreed.add(Math.rint(a * 1e6));
      }
    }
    return agreed.size() >= VARIED && different * 4 <= same;
  }

  private static DoubleStream steps(double[] values) {
    return IntStream.range(1, values.length).mapToDouble(i -> values[i] - values[i - 1]);
  }

  private double[] present(Column column) {
    return Arrays.stream(scaled(column)).filter(value -> !Double.isNaN(value)).toArray();
  }

  private double[] scaled(Column column) {
    double factor = column.unit() == null ? 1 : Math.pow(10, column.unit().exponent());
    return Arrays.stream(raw(column)).map(value -> value * factor).toArray();
  }

  /** A column's number in each row of the sample, or NaN. */
  private double[] raw(Column column) {
    return columns.computeIfAbsent(
        column.index(),
        index -> {
          Numbers numbers = new Numbers();
          heading.cells(index).forEach(numbers::see);
          char mark = numbers.mark(null).orElse('.');
          return heading.sample().stream()
              .map(row -> Numbers.parse(row.cell(index), mark))
              .mapToDouble(number -> number == null ? Double.NaN : number.doubleValue())
              .toArray();
        });
  }
}
