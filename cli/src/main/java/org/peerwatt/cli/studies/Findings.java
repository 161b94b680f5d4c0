package org.peerwatt.cli.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** A paper's figures beside what its study measured on some seeds. */
record Findings(Paper paper, List<Observations> seeds) {
  Spread figure(String id) {
    return Spread.of(seeds, new Observations.Cell(Observations.FIGURES, id, Observations.VALUE));
  }

  Spread at(Paper.Exhibit exhibit, String row, String column) {
    return Spread.of(seedsOf(exhibit), new Observations.Cell(exhibit.id(), row, column));
  }

  List<String> rows(Paper.Exhibit exhibit) {
    return labels(exhibit, Observations.Cell::row);
  }

  List<String> columns(Paper.Exhibit exhibit) {
    return labels(exhibit, Observations.Cell::column);
  }

  /** The headline figures as a table with a header. */
  List<List<String>> headlines() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Figure", "Paper", "Ours", "Lowest", "Highest", "Ours less theirs"));
    for (Paper.Figure figure : paper.figures()) {
      Spread ours = figure(figure.id());
      Stream<String> numbers =
          Stream.of(
                  figure.paper(),
                  ours.mean(),
                  ours.low(),
                  ours.high(),
                  ours.mean() - figure.paper())
              .map(value -> number(value, figure.places()));
      rows.add(Stream.concat(Stream.of(figure.label()), numbers).toList());
    }
    return rows;
  }

  /** An exhibit as a table with a header. The paper's values stand before ours. */
  List<List<String>> table(Paper.Exhibit exhibit) {
    List<String> labels = rows(exhibit);
    List<List<String>> rows = new ArrayList<>();
    Stream.concat(Stream.of(exhibit.rows()), labels.stream())
        .forEach(label -> rows.add(new ArrayList<>(List.of(label))));
    for (String column : columns(exhibit)) {
      List<Spread> ours = labels.stream().map(row -> at(exhibit, row, column)).toList();
      int places = places(ours);
      boolean compared =
          exhibit.paper().keySet().stream().anyMatch(cell -> cell.column().equals(column));
      rows.get(0).addAll(compared ? List.of(column + ": paper", "ours") : List.of(column));
      for (int i = 0; i < labels.size(); i++) {
        if (compared) {
          Observations.Cell cell = new Observations.Cell(exhibit.id(), labels.get(i), column);
          rows.get(i + 1).add(number(exhibit.paper().getOrDefault(cell, Double.NaN), places));
        }
        rows.get(i + 1).add(text(ours.get(i), places, exhibit.kind() == Paper.Kind.RANGES));
      }
    }
    return rows;
  }

  private static String text(Spread spread, int places, boolean ranged) {
    String low = number(spread.low(), places);
    String high = number(spread.high(), places);
    return number(spread.mean(), places)
        + (ranged && !low.equals(high) ? " (" + low + " to " + high + ")" : "");
  }

  /** Enough places for three or four digits of a column's largest value. */
  private static int places(List<Spread> column) {
    double[] means = column.stream().mapToDouble(Spread::mean).filter(Double::isFinite).toArray();
    double most = 0;
    boolean whole = true;
    for (double mean : means) {
      most = Math.max(most, Math.abs(mean));
      whole &= mean == Math.rint(mean);
    }
    return whole || most >= 1000 ? 0 : most >= 100 ? 1 : most >= 1 ? 2 : 4;
  }

  private static String number(double value, int places) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, "%,." + places + "f", value).replaceFirst("^-(?=[0.]*$)", "")
        : "-";
  }

  private List<Observations> seedsOf(Paper.Exhibit exhibit) {
    return exhibit.firstSeed() ? seeds.subList(0, 1) : seeds;
  }

  private List<String> labels(Paper.Exhibit exhibit, Function<Observations.Cell, String> label) {
    return seedsOf(exhibit).stream()
        .flatMap(seed -> seed.values().keySet().stream())
        .filter(cell -> cell.exhibit().equals(exhibit.id()))
        .map(label)
        .distinct()
        .toList();
  }
}
