package org.peerwatt.producers.tables;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.series.Samples;
import org.peerwatt.producers.text.Row;
import org.peerwatt.producers.vocabulary.Vocabulary;

/** Sorts a workbook's sheets of readings from its cover and summaries. */
final class Sheets {
  private static final int FEW = 4;

  private Sheets() {}

  /** The sheet that the user names, or else all that hold a series. */
  static List<Sheet> withReadings(
      Map<String, RowSource> all, ReadRequest request, Vocabulary words, Samples samples) {
    String wanted = request.hints().sheet();
    boolean workbook = !all.containsKey("");
    List<Sheet> dated =
        all.entrySet().stream()
            .filter(sheet -> wanted == null || !workbook || sheet.getKey().equalsIgnoreCase(wanted))
            .map(sheet -> new Sheet(sheet.getKey(), sheet.getValue(), words))
            .filter(sheet -> !sheet.tables().isEmpty())
            .toList();
    if (dated.isEmpty() && workbook && (wanted != null || all.size() > 1)) {
      throw new BadInputException(
          "%s: no such sheet of data. Pass --sheet with one of: %s."
              .formatted(request.source().name(), String.join(", ", all.keySet())));
    }
    if (dated.isEmpty()) {
      throw request
          .source()
          .error(
              1,
              "none of its first %d rows has a date and a value. Check that it is a meter or price file, or pass --delimiter."
                  .formatted(BlockFinder.MAX_TOP));
    }
    long most = dated.stream().mapToLong(Sheets::times).max().orElseThrow();
    List<Sheet> series = dated.stream().filter(sheet -> !isCover(sheet, most)).toList();
    if (workbook) {
      samples.fact("sheet", series.stream().map(Sheet::name).collect(Collectors.joining(", ")));
    }
    return series;
  }

  /** A cover has a few dates, or the same ones for each meter, and no times of day. */
  private static boolean isCover(Sheet sheet, long most) {
    long times = times(sheet);
    long rows = sheet.tables().stream().mapToLong(table -> table.heading().sample().size()).sum();
    boolean daily =
        stamps(sheet).filter(stamp -> stamp.second() > 0).map(Stamp::second).distinct().count() < 2;
    return times < most && (times < FEW || (daily && times * 2 <= rows));
  }

  private static long times(Sheet sheet) {
    return sheet.tables().stream()
        .flatMap(table -> table.heading().sample().stream())
        .map(row -> stampsIn(row).limit(2).toList())
        .distinct()
        .count();
  }

  private static Stream<Stamp> stamps(Sheet sheet) {
    return sheet.tables().stream()
        .flatMap(table -> table.heading().sample().stream())
        .flatMap(row -> stampsIn(row).limit(2));
  }

  private static Stream<Stamp> stampsIn(Row row) {
    return IntStream.range(0, Math.min(16, row.cells().size()))
        .mapToObj(column -> Stamp.parse(row.cell(column), column == 0))
        .filter(Objects::nonNull);
  }
}
