package org.peerwatt.cli.studies;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.peerwatt.cli.export.CsvFile;
import org.peerwatt.cli.export.Folders;
import org.peerwatt.cli.pages.HtmlPage;
import org.peerwatt.schemas.mapping.Json;

/** Writes a study's findings: {@code study.json}, a CSV file for each exhibit, and the page. */
final class StudyFolder {
  static final String PAGE = "study.html";

  private StudyFolder() {}

  static void write(Findings findings, Path folder) {
    ArrayNode figures = Json.MAPPER.createArrayNode();
    Map<Observations.Cell, Double> printed = new LinkedHashMap<>();
    for (Paper.Figure figure : findings.paper().figures()) {
      Spread ours = findings.figure(figure.id());
      figures
          .addObject()
          .put("id", figure.id())
          .put("label", figure.label())
          .put("paper", figure.paper())
          .put("ours", decimal(ours.mean()))
          .put("low", decimal(ours.low()))
          .put("high", decimal(ours.high()));
      printed.put(
          new Observations.Cell(Observations.FIGURES, figure.id(), Observations.VALUE),
          figure.paper());
    }
    Folders.write(folder.resolve("study.json"), figures.toPrettyString() + "\n");
    csv(folder, Observations.FIGURES, findings.seeds(), printed);
    for (Paper.Exhibit exhibit : findings.paper().exhibits()) {
      csv(folder, exhibit.id(), findings.seeds(), exhibit.paper());
    }
    Folders.write(folder.resolve(PAGE), page(findings));
  }

  private static void csv(
      Path folder, String exhibit, List<Observations> seeds, Map<Observations.Cell, Double> paper) {
    try (CsvFile csv =
        new CsvFile(folder.resolve(exhibit + ".csv"), "seed,row,column,ours,paper")) {
      for (Observations seed : seeds) {
        seed.values()
            .forEach(
                (cell, value) -> {
                  if (cell.exhibit().equals(exhibit)) {
                    double theirs = paper.getOrDefault(cell, Double.NaN);
                    csv.row(
                        seed.seed,
                        label(cell.row()),
                        cell.column(),
                        decimal(value),
                        decimal(theirs));
                  }
                });
      }
    }
  }

  /** A number stays one, so that a minus sign is not escaped as the start of a formula. */
  private static Object label(String row) {
    return row.matches("-\\d+(\\.\\d+)?") ? new BigDecimal(row) : row;
  }

  private static String page(Findings findings) {
    Paper paper = findings.paper();
    String seeds =
        findings.seeds().stream().map(seed -> "" + seed.seed).collect(Collectors.joining(", "));
    HtmlPage page =
        new HtmlPage(paper.title(), paper.source())
            .table(
                "Theirs and ours",
                "Ours is the mean over seeds "
                    + seeds
                    + ", on generated data. So is every table and chart below, unless it says otherwise.",
                1,
                findings.headlines())
            .list("Where we differ, and why", paper.differences())
            .list("Inputs that the paper states", paper.stated())
            .list("Inputs that it leaves open", paper.open());
    List<Object> charts = new ArrayList<>();
    for (Paper.Exhibit exhibit : paper.exhibits()) {
      String note = exhibit.note() + (exhibit.firstSeed() ? " First seed only." : "");
      if (exhibit.kind() == Paper.Kind.LINES) {
        page.chart(exhibit.id(), exhibit.title(), note);
        charts.add(chart(findings, exhibit));
      } else {
        page.table(exhibit.title(), note, 1, findings.table(exhibit));
      }
    }
    return page.render("study.js", Map.of("charts", charts));
  }

  private record Chart(
      String id,
      String axis,
      String unit,
      List<String> labels,
      Map<String, List<@Nullable BigDecimal>> series) {}

  private static Chart chart(Findings findings, Paper.Exhibit exhibit) {
    List<String> rows = findings.rows(exhibit);
    Map<String, List<@Nullable BigDecimal>> series = new LinkedHashMap<>();
    for (String column : findings.columns(exhibit)) {
      List<@Nullable BigDecimal> means = new ArrayList<>();
      rows.forEach(row -> means.add(decimal(findings.at(exhibit, row, column).mean())));
      series.put(column, means);
    }
    return new Chart(exhibit.id(), exhibit.rows(), exhibit.unit(), rows, series);
  }

  private static @Nullable BigDecimal decimal(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(6, RoundingMode.HALF_EVEN)
        : null;
  }
}
