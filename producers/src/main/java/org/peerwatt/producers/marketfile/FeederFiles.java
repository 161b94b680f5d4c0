package org.peerwatt.producers.marketfile;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.settings.Node;
import org.peerwatt.producers.text.Numbers;
import org.peerwatt.producers.text.Row;
import org.peerwatt.producers.text.SmallTable;

/**
 * Puts a feeder's CSV tables into the market's document, which then needs no file wherever it runs.
 */
final class FeederFiles {
  private static final Set<String> TABLES = Set.of("buses", "lines");
  private static final Set<String> NAMES = Set.of("bus", "from", "to");
  private static final Set<String> CODES = Set.of("type", "in_service");
  private static final Set<String> QUANTITIES =
      Set.of("p_kw", "q_kvar", "base_kv", "r_ohm", "x_ohm", "limit_kva");

  private FeederFiles() {}

  static Node inline(Node node, UnaryOperator<String> files) {
    return inline(node, false, files);
  }

  private static Node inline(Node node, boolean inFeeder, UnaryOperator<String> files) {
    if (node instanceof Node.Items list) {
      return new Node.Items(
          list.values().stream().map(item -> inline(item, false, files)).toList(), list.line());
    }
    if (!(node instanceof Node.Keys keys)) {
      return node;
    }
    Map<String, Node> values = new LinkedHashMap<>();
    keys.values()
        .forEach(
            (key, value) ->
                values.put(
                    key,
                    inFeeder && TABLES.contains(key) && value instanceof Node.Text name
                        ? rows(name, files.apply(name.value()))
                        : inline(value, key.equals("feeder"), files)));
    return new Node.Keys(values, keys.line());
  }

  private static Node rows(Node.Text name, String text) {
    List<Node> rows = new ArrayList<>();
    SmallTable table = SmallTable.parse(name.value(), text, Set.of("bus", "from"));
    char mark = table.decimalMark(name.value(), text, QUANTITIES);
    // A spreadsheet may write the bus 1 as 1.0, but beside a bus 1.1 that is its name.
    boolean numbered =
        table.rows().stream()
            .flatMap(row -> NAMES.stream().map(column -> table.cell(row, column)))
            .allMatch(cell -> cell.isEmpty() || whole(cell) != null);
    for (Row row : table.rows()) {
      Map<String, Node> cells = new LinkedHashMap<>();
      for (String column : table.columns()) {
        String cell = table.cell(row, column);
        boolean quantity = QUANTITIES.contains(column);
        if (!cell.isEmpty() && (quantity || NAMES.contains(column) || CODES.contains(column))) {
          String plain = quantity ? pointed(cell, mark) : numbered ? whole(cell) : null;
          if (cells.put(column, new Node.Text(plain != null ? plain : cell, name.line())) != null) {
            throw new BadInputException(
                name.value() + ": the header has '" + column + "' twice. Remove one column.");
          }
        }
      }
      rows.add(new Node.Keys(cells, name.line()));
    }
    return new Node.Items(rows, name.line());
  }

  /** A number as a market file has it. One with a unit is left to be refused there. */
  private static @Nullable String pointed(String cell, char mark) {
    BigDecimal number = Numbers.parse(cell, mark);
    if (number == null || cell.matches(".*\\p{L}")) {
      return null;
    }
    boolean grouped = cell.chars().anyMatch(each -> each != mark && ",.' ’−".indexOf(each) >= 0);
    return grouped ? number.toPlainString() : cell.replace(',', '.');
  }

  private static @Nullable String whole(String cell) {
    BigDecimal number = Numbers.parse(cell.replace(',', '.'), '.');
    return number == null || number.stripTrailingZeros().scale() > 0
        ? null
        : cell.matches("\\d+") ? cell : number.toBigInteger().toString();
  }
}
