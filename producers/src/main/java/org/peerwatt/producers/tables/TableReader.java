package org.peerwatt.producers.tables;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.input.Hints;
import org.peerwatt.producers.series.Samples;
import org.peerwatt.producers.text.Numbers;
import org.peerwatt.producers.text.Row;
import org.peerwatt.producers.vocabulary.Vocabulary;

/**
 * Reads tables of any layout. It finds their structure, then their conventions, then their values,
 * and starts again if the values show that it has misread.
 */
public final class TableReader {
  private final ReadRequest request;
  private final Samples samples;
  private final List<Sheet> sheets;
  private final DateOrders orders = new DateOrders();
  private final Map<Sheet.Table, TableValues> readers = new LinkedHashMap<>();

  private TableReader(List<Sheet> sheets, ReadRequest request, Samples samples, boolean split) {
    this.sheets = sheets;
    this.request = request;
    this.samples = samples;
    List<Sheet.Table> tables = wanted();
    boolean titled =
        tables.stream()
                .map(table -> table.heading().titles().meter())
                .filter(meter -> !meter.isEmpty())
                .distinct()
                .count()
            > 1;
    Neighbours neighbours = new Neighbours(tables.size() > 1, titled, orders);
    List<String> reasons = new ArrayList<>();
    for (Sheet.Table table : tables) {
      TableValues reader = new TableValues(table.heading(), neighbours, request, split, samples);
      Optional<String> reason = reader.whyEmpty();
      reason.ifPresentOrElse(reasons::add, () -> readers.put(table, reader));
    }
    if (readers.isEmpty()) {
      throw tables.get(0).heading().error(request.source(), reasons.get(0));
    }
    tables.stream()
        .filter(table -> !readers.containsKey(table))
        .forEach(table -> leaveOut(table, "it holds no electricity that is wanted"));
  }

  /** Whether a table has dated rows near its top. */
  public static boolean hasData(RowSource table) {
    List<Row> head = table.head(BlockFinder.MAX_TOP);
    return head.stream().anyMatch(row -> Rows.dateColumn(row, column -> true) >= 0);
  }

  /**
   * Adds a table's values to {@code samples}.
   *
   * @param likelyMark the decimal mark to take if the numbers do not show it, or null to refuse
   */
  public static void read(
      RowSource table, ReadRequest request, @Nullable Character likelyMark, Samples samples) {
    read(Map.of("", table), request, likelyMark, samples);
  }

  /** Adds the values of a workbook's sheets, which are given by name and in order. */
  public static void read(
      Map<String, RowSource> workbook,
      ReadRequest request,
      @Nullable Character likelyMark,
      Samples samples) {
    Vocabulary words = Vocabulary.with(request.hints().words());
    List<Sheet> sheets = Sheets.withReadings(workbook, request, words, samples);
    try {
      Runnable startAgain = samples.checkpoint();
      TableReader reader = new TableReader(sheets, request, samples, false);
      reader.read(likelyMark);
      if (reader.readers.values().stream().anyMatch(TableValues::couldSplit) && samples.clash()) {
        startAgain.run();
        new TableReader(sheets, request, samples, true).read(likelyMark);
      }
    } catch (BadInputException e) {
      if (sheets.size() == 1) {
        throw e;
      }
      throw new BadInputException(
          e.getMessage()
              + " Several sheets hold data. To read one alone, pass --sheet with one of: "
              + sheets.stream().map(Sheet::name).collect(Collectors.joining(", "))
              + ".",
          e);
    }
  }

  /** The tables that have the user's columns, without any that only sums up the others. */
  private List<Sheet.Table> wanted() {
    List<Sheet.Table> all = sheets.stream().flatMap(sheet -> sheet.tables().stream()).toList();
    List<String> choices = request.hints().columns();
    for (String choice : choices) {
      if (all.stream().noneMatch(table -> ValueColumns.isIn(table.heading(), choice))) {
        throw all.get(0).heading().noColumn(choice, request.source());
      }
    }
    List<Sheet.Table> chosen =
        all.stream()
            .filter(
                table ->
                    choices.isEmpty()
                        || choices.stream()
                            .anyMatch(one -> ValueColumns.isIn(table.heading(), one)))
            .toList();
    boolean series = chosen.stream().anyMatch(table -> table.heading().sample().size() >= 4);
    List<Sheet.Table> summaries =
        chosen.stream()
            .filter(table -> series && table.block().count() == 1)
            .filter(table -> table.heading().named() < 24)
            .filter(
                table ->
                    chosen.stream()
                        .noneMatch(other -> !other.equals(table) && sameHeader(other, table)))
            .toList();
    summaries.forEach(table -> leaveOut(table, "its one row is taken for a summary"));
    return chosen.stream().filter(table -> !summaries.contains(table)).toList();
  }

  private static boolean sameHeader(Sheet.Table one, Sheet.Table other) {
    Function<Heading, List<String>> names = top -> top.columns().mapToObj(top::name).toList();
    return names.apply(one.heading()).equals(names.apply(other.heading()));
  }

  private void leaveOut(Sheet.Table table, String reason) {
    samples.note("the table at line " + table.heading().line() + " is left out: " + reason + ".");
  }

  private void read(@Nullable Character likelyMark) {
    Numbers numbers = new Numbers();
    scan((reader, row) -> reader.see(row, numbers));
    readers.values().forEach(TableValues::settle);
    settleStamps();
    Heading heading = readers.keySet().iterator().next().heading();
    char mark =
        Optional.ofNullable(request.hints().decimal())
            .or(() -> numbers.mark(likelyMark))
            .or(
                () ->
                    Optional.of(numbers.doubtful().contains(",") ? ',' : '.')
                        .filter(only -> heading.plain()))
            .orElseThrow(
                () ->
                    heading.error(
                        request.source(),
                        "in '"
                            + numbers.doubtful()
                            + "' the mark could set off decimals or thousands. Pass --decimal point or --decimal comma."));
    scan((reader, row) -> reader.add(row, mark));
    Map<String, Set<String>> facts = new LinkedHashMap<>();
    for (TableValues reader : readers.values()) {
      reader.finish(mark, readers.size() == 1);
      reader
          .facts()
          .forEach(
              (name, fact) -> facts.computeIfAbsent(name, n -> new LinkedHashSet<>()).add(fact));
    }
    facts.forEach((name, all) -> samples.fact(name, String.join("; ", all)));
    samples.fact("decimal", mark == '.' ? "point" : "comma");
    if (readers.size() > 1) {
      samples.fact("tables", Integer.toString(readers.size()));
    }
  }

  /** All tables of a file must stamp the same end of their intervals. */
  private void settleStamps() {
    List<RowTimes> times = readers.values().stream().map(TableValues::times).toList();
    List<Hints.Stamps> stated =
        times.stream().flatMap(one -> one.marks().stream()).distinct().toList();
    if (stated.size() > 1
        || (stated.contains(Hints.Stamps.START)
            && times.stream().anyMatch(RowTimes::mayMarkEnds))) {
      samples.doubt(
          1,
          "one table stamps the starts of its intervals and another the ends. Read one at a time with --column or --sheet.");
    }
    samples.stamped(
        stated.isEmpty() ? null : stated.get(0),
        times.get(0).zone(),
        readers.keySet().iterator().next().heading().plain());
  }

  private void scan(BiConsumer<TableValues, Row> action) {
    for (Sheet sheet : sheets) {
      Map<Sheet.Table, Consumer<Row>> takers = new LinkedHashMap<>();
      for (Sheet.Table table : sheet.tables()) {
        TableValues reader = readers.get(table);
        if (reader != null) {
          takers.put(table, row -> action.accept(reader, row));
        }
      }
      sheet.scan(takers);
    }
  }
}
