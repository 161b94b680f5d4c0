package org.peerwatt.producers.charging;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.peerwatt.market.charging.Session;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.definition.Timing;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.journal.Plausibility;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.units.Energy;
import org.peerwatt.producers.sources.Source;
import org.peerwatt.producers.text.Numbers;
import org.peerwatt.producers.text.Row;
import org.peerwatt.producers.text.SmallTable;
import org.peerwatt.producers.text.TextFiles;

/** Reads {@code participant,plug_in,plug_out,energy_kwh,max_kw}, with the columns in any order. */
public final class ChargingFile {
  private static final List<String> COLUMNS =
      List.of("participant", "plug_in", "plug_out", "energy_kwh", "max_kw");

  private final Source source;
  private final SmallTable table;
  private final MarketDefinition market;
  private final char mark;

  private ChargingFile(Path file, MarketDefinition market) {
    this.market = market;
    source = new Source(file.toString(), file, file, "");
    String text = TextFiles.read(file);
    table = SmallTable.parse(source.name(), text, Set.copyOf(COLUMNS));
    for (String column : COLUMNS) {
      if (Collections.frequency(table.columns(), column) != 1) {
        throw source.error(
            1,
            "the header must have '" + column + "' once. Write " + String.join(",", COLUMNS) + ".");
      }
    }
    mark = table.decimalMark(source.name(), text, COLUMNS.subList(3, 5));
  }

  /** The sessions by their plug-in. A row that is repeated counts once. */
  public static List<Input.Charging> read(Path file, MarketDefinition market) {
    if (market.timing().basis() == Timing.Basis.FORECAST) {
      throw new BadInputException(
          "--charging: cars need 'basis: controlled' or 'basis: metered' in the market file.");
    }
    ChargingFile reader = new ChargingFile(file, market);
    Map<List<Object>, Input.Charging> sessions = new HashMap<>();
    for (Row row : reader.table.rows()) {
      Input.Charging session = reader.session(row);
      Input.Charging rival =
          sessions.put(List.of(session.participant(), session.session().id()), session);
      if (rival != null && !rival.equals(session)) {
        throw reader.source.error(
            row.line(),
            "'"
                + session.participant()
                + "' has another session with this plug_in. Remove one, or move it by a second.");
      }
    }
    return sessions.values().stream()
        .sorted(
            Comparator.comparing((Input.Charging each) -> each.session().plugIn())
                .thenComparing(Input.Charging::participant))
        .toList();
  }

  private Input.Charging session(Row row) {
    String written = table.cell(row, "participant");
    String participant =
        Stream.of(
                written,
                Normalizer.normalize(written, Normalizer.Form.NFC),
                Normalizer.normalize(written, Normalizer.Form.NFD))
            .filter(market.participants()::containsKey)
            .findFirst()
            .orElseThrow(
                () ->
                    source.error(
                        row.line(),
                        "'" + written + "' is not in the market. Add it under 'participants'."));
    Instant plugIn = time(row, "plug_in");
    Input.Charging session =
        new Input.Charging(
            participant,
            new Session(
                plugIn.toString(),
                plugIn,
                time(row, "plug_out"),
                thousandths(row, "energy_kwh"),
                thousandths(row, "max_kw")));
    Optional<String> fault = Plausibility.fault(session);
    if (fault.isPresent()) {
      throw source.error(
          row.line(),
          fault.get().replace("max_w must be from 1 to " + Energy.MAX_WH, "max_kw must be above 0")
              + ". Correct it.");
    }
    return session;
  }

  /** A time without an offset is the market's local time. */
  private Instant time(Row row, String column) {
    String text = table.cell(row, column);
    try {
      String iso = text.replaceFirst("(?<=^\\d{4}-\\d\\d-\\d\\d) ", "T");
      TemporalAccessor time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, OffsetDateTime::from, LocalDateTime::from);
      return time instanceof LocalDateTime local
          ? local.atZone(market.timing().zone()).toInstant()
          : Instant.from(time);
    } catch (DateTimeException e) {
      throw source.error(
          row.line(), column + " is '" + text + "'. Write a time such as 2025-06-01T17:30+02:00.");
    }
  }

  private long thousandths(Row row, String column) {
    BigDecimal number = Numbers.parse(table.cell(row, column), mark);
    if (number == null || number.signum() < 0 || number.compareTo(Energy.kwh(Energy.MAX_WH)) > 0) {
      throw source.error(
          row.line(),
          column + " is '" + table.cell(row, column) + "'. Write a number from 0 to 1000000.");
    }
    return Energy.wh(number);
  }
}
