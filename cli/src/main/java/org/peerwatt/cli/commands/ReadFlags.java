package org.peerwatt.cli.commands;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.peerwatt.producers.input.ReadOptions;
import picocli.CommandLine.Option;

/** The flags that override what is guessed about a meter or price file. */
final class ReadFlags {
  @Option(
      names = "--timezone",
      paramLabel = "ZONE",
      description = "The zone of stamps that have no offset, such as Europe/Vienna or +10:00.")
  private @Nullable String timezone;

  @Option(
      names = "--unit",
      paramLabel = "UNIT",
      description = "Wh, kWh or MWh; or W, kW or MW for mean power.")
  private @Nullable String unit;

  @Option(
      names = "--column",
      paramLabel = "NAME[=CHANNEL]",
      description = "A column to read, by header or number, or a label of rows. May be repeated.")
  private @Nullable List<String> column;

  @Option(
      names = "--channel",
      paramLabel = "CHANNEL",
      description =
          "What the values are: load, generation, import, export, net, net-export, charge, discharge or stored.")
  private @Nullable String channel;

  @Option(
      names = "--values",
      paramLabel = "KIND",
      description = "interval, or cumulative for a register.")
  private @Nullable String values;

  @Option(
      names = "--stamps",
      paramLabel = "start|end",
      description = "Which end of its interval a stamp marks.")
  private @Nullable String stamps;

  @Option(
      names = "--interval",
      paramLabel = "LENGTH",
      description = "The length of an interval, such as 15m.")
  private @Nullable String interval;

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "day-first, month-first or year-first.")
  private @Nullable String dateOrder;

  @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
  private @Nullable String decimal;

  @Option(
      names = "--delimiter",
      paramLabel = "MARK",
      description = "comma, semicolon, tab or pipe.")
  private @Nullable String delimiter;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The text encoding, such as windows-1250.")
  private @Nullable String encoding;

  @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
  private @Nullable String sheet;

  @Option(
      names = "--time-column",
      paramLabel = "NAME",
      description = "A column that holds the date or time. May be repeated.")
  private @Nullable List<String> timeColumn;

  @Option(
      names = "--id-column",
      paramLabel = "NAME",
      description = "The column that names the meter, or none.")
  private @Nullable String idColumn;

  @Option(
      names = "--words",
      paramLabel = "FILE",
      description = "More words for headers and labels, in lines such as 'export: feed in'.")
  private @Nullable Path words;

  @Option(
      names = "--doubts",
      paramLabel = "refuse|note",
      description = "What to do with a file that is probably misread (default: refuse).")
  private @Nullable String doubts;

  @Option(
      names = "--price-column",
      paramLabel = "NAME",
      description = "The price file's column, or the area in its rows. May be repeated.")
  private @Nullable List<String> priceColumn;

  @Option(
      names = "--price-unit",
      paramLabel = "UNIT",
      description = "The price file's unit, such as EUR/MWh or ct/kWh.")
  private @Nullable String priceUnit;

  @Option(
      names = "--price-stamps",
      paramLabel = "start|end",
      description = "As --stamps, for the price file.")
  private @Nullable String priceStamps;

  @Option(
      names = "--price-timezone",
      paramLabel = "ZONE",
      description = "As --timezone, for the price file.")
  private @Nullable String priceTimezone;

  /** The flags as given. Add the market's file with {@link ReadOptions#withMarketFile}. */
  ReadOptions options() {
    Map<String, Object> prices = new LinkedHashMap<>();
    put(prices, "column", priceColumn);
    put(prices, "unit", priceUnit);
    put(prices, "stamps", priceStamps);
    put(prices, "timezone", priceTimezone);
    Map<String, Object> flags = new LinkedHashMap<>(Map.of("prices", prices));
    put(flags, "words", words == null ? null : words.toAbsolutePath().normalize().toString());
    put(flags, "doubts", doubts);
    put(flags, "timezone", timezone);
    put(flags, "unit", unit);
    put(flags, "column", column);
    put(flags, "channel", channel);
    put(flags, "values", values);
    put(flags, "stamps", stamps);
    put(flags, "interval", interval);
    put(flags, "date_order", dateOrder);
    put(flags, "decimal", decimal);
    put(flags, "delimiter", delimiter);
    put(flags, "encoding", encoding);
    put(flags, "sheet", sheet);
    put(flags, "time_column", timeColumn);
    put(flags, "id_column", idColumn);
    return new ReadOptions(flags, ReadOptions.NONE.marketFile());
  }

  private static void put(Map<String, Object> flags, String key, @Nullable Object value) {
    if (value != null) {
      flags.put(key, value);
    }
  }
}
