package org.peerwatt.cli.studies;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.peerwatt.cli.pages.Assets;
import org.peerwatt.market.settings.Node;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;
import org.peerwatt.producers.marketfile.Yaml;

/**
 * What a paper reports, and what its study's page says.
 *
 * @param seeds how many its study runs unless told
 * @param stated the inputs that the paper gives
 * @param open those that it leaves open, each with our choice
 * @param differences where our results or rules differ, and why
 */
record Paper(
    String title,
    String source,
    int seeds,
    List<Figure> figures,
    List<String> differences,
    List<String> stated,
    List<String> open,
    List<Exhibit> exhibits) {
  /** A headline result, with the paper's value. */
  record Figure(String id, String label, double paper, int places) {}

  /** How an exhibit is shown. */
  enum Kind {
    TABLE,
    /** A table that gives the range over the seeds beside each mean. */
    RANGES,
    /** A chart of means. */
    LINES
  }

  /**
   * Our version of a table or figure.
   *
   * @param firstSeed whether it shows that seed alone, as costly sweeps and time series do
   * @param rows what its rows, or its horizontal axis, run over
   * @param paper the paper's values, where it prints any
   */
  record Exhibit(
      String id,
      Kind kind,
      boolean firstSeed,
      String title,
      String note,
      String rows,
      String unit,
      Map<Observations.Cell, Double> paper) {}

  static Paper named(String name) {
    String file = name + ".yaml";
    Section keys = Section.of(file, Yaml.parse(file, Assets.text(Paper.class, file)));
    Paper paper =
        new Paper(
            text(keys, "title"),
            text(keys, "source"),
            keys.whole("seeds", 5, 1, 100),
            items(keys, "figures").stream().map(one -> figure(one.section())).toList(),
            texts(keys, "differences"),
            texts(keys, "stated"),
            texts(keys, "open"),
            items(keys, "exhibits").stream().map(one -> exhibit(one.section())).toList());
    keys.refuseUnknownKeys();
    return paper;
  }

  private static Figure figure(Section keys) {
    return new Figure(
        text(keys, "id"),
        text(keys, "label"),
        Double.parseDouble(text(keys, "paper")),
        keys.whole("places", 2, 0, 6));
  }

  /** Under {@code paper}, each column has a value for some of the rows. */
  private static Exhibit exhibit(Section keys) {
    String id = text(keys, "id");
    Map<Observations.Cell, Double> paper = new HashMap<>();
    for (Map.Entry<String, Node> column :
        keys.find("paper").map(block -> entries(block.node())).orElse(Map.of()).entrySet()) {
      entries(column.getValue())
          .forEach(
              (row, value) ->
                  paper.put(
                      new Observations.Cell(id, row, column.getKey()),
                      Double.valueOf(((Node.Text) value).value())));
    }
    return new Exhibit(
        id,
        keys.choice("kind", Kind.TABLE),
        keys.find("first_seed").map(Value::flag).orElse(false),
        text(keys, "title"),
        text(keys, "note"),
        text(keys, "rows"),
        keys.find("unit").map(Value::text).orElse(""),
        paper);
  }

  private static Map<String, Node> entries(Node block) {
    return ((Node.Keys) block).values();
  }

  private static String text(Section keys, String key) {
    return keys.get(key, "words").text().strip();
  }

  private static List<Value> items(Section keys, String key) {
    return keys.get(key, "[]").items();
  }

  private static List<String> texts(Section keys, String key) {
    return items(keys, key).stream().map(one -> one.text().strip()).toList();
  }
}
