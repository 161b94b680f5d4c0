package org.peerwatt.producers.input;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;
import org.peerwatt.producers.text.DelimitedText;

/**
 * What the user says about a file. Each null or empty part is left to the reader to work out.
 *
 * @param columns the value columns, each {@code NAME} or {@code NAME=CHANNEL}
 * @param words a file that adds to the vocabulary
 */
public record Hints(
    @Nullable ZoneId zone,
    @Nullable Unit unit,
    List<String> columns,
    @Nullable Channel channel,
    @Nullable Values values,
    @Nullable Stamps stamps,
    @Nullable Duration interval,
    @Nullable DateOrder dateOrder,
    @Nullable Character decimal,
    @Nullable Character delimiter,
    @Nullable Charset encoding,
    @Nullable String sheet,
    List<String> timeColumns,
    @Nullable String idColumn,
    @Nullable Path words,
    Doubts doubts) {

  /** Hints with the built-in words, which refuse a file that is probably misread. */
  public Hints(
      @Nullable ZoneId zone,
      @Nullable Unit unit,
      List<String> columns,
      @Nullable Channel channel,
      @Nullable Values values,
      @Nullable Stamps stamps,
      @Nullable Duration interval,
      @Nullable DateOrder dateOrder,
      @Nullable Character decimal,
      @Nullable Character delimiter,
      @Nullable Charset encoding,
      @Nullable String sheet,
      List<String> timeColumns,
      @Nullable String idColumn) {
    this(
        zone,
        unit,
        columns,
        channel,
        values,
        stamps,
        interval,
        dateOrder,
        decimal,
        delimiter,
        encoding,
        sheet,
        timeColumns,
        idColumn,
        null,
        Doubts.REFUSE);
  }

  /** What to do with a file that is probably misread. */
  public enum Doubts {
    REFUSE,
    NOTE
  }

  /** Whether a value belongs to one interval or is a register's running total. */
  public enum Values {
    INTERVAL,
    CUMULATIVE
  }

  /** Which end of its interval a stamp marks. */
  public enum Stamps {
    START,
    END
  }

  /** How to read a date such as 01/02/03. */
  public enum DateOrder {
    DAY_FIRST,
    MONTH_FIRST,
    YEAR_FIRST
  }

  /** Reads the keys of an {@code input} block. */
  public static Hints from(Section keys) {
    return from(keys, ReadOptions.NONE, null);
  }

  /**
   * Reads a block whose paths start at the market file's folder.
   *
   * @param outer those of the block around it, whose words and doubts hold here too
   */
  static Hints from(Section keys, ReadOptions options, @Nullable Hints outer) {
    Map<String, Character> decimals = new TreeMap<>(Map.of("point", '.', "comma", ','));

    return new Hints(
        keys.find("timezone").map(Value::zone).orElse(null),
        keys.find("unit").map(Hints::unit).orElse(null),
        texts(keys, "column"),
        keys.find("channel").map(value -> value.choice(Channel.class)).orElse(null),
        keys.find("values").map(value -> value.choice(Values.class)).orElse(null),
        keys.find("stamps").map(value -> value.choice(Stamps.class)).orElse(null),
        keys.find("interval").map(Hints::interval).orElse(null),
        keys.find("date_order").map(value -> value.choice(DateOrder.class)).orElse(null),
        keys.find("decimal").map(value -> value.choice(decimals)).orElse(null),
        keys.find("delimiter").map(value -> value.choice(DelimitedText.DELIMITERS)).orElse(null),
        keys.find("encoding").map(Hints::encoding).orElse(null),
        keys.find("sheet").map(Value::text).orElse(null),
        texts(keys, "time_column"),
        keys.find("id_column").map(Value::text).orElse(null),
        keys.find("words")
            .map(value -> InputKeys.file(value, options))
            .orElse(outer == null ? null : outer.words),
        keys.find("doubts")
            .map(value -> value.choice(Doubts.class))
            .orElse(outer == null ? Doubts.REFUSE : outer.doubts));
  }

  /** The one or several texts under a key. */
  public static List<String> texts(Section keys, String key) {
    return keys.find(key).map(Value::items).orElse(List.of()).stream().map(Value::text).toList();
  }

  private static Unit unit(Value value) {
    return Unit.in(value.text())
        .orElseThrow(
            () ->
                value.error(
                    "'"
                        + value.text()
                        + "' is no unit. Use Wh, kWh, MWh, W, kW or MW, or for prices one such as EUR/MWh."));
  }

  private static Duration interval(Value value) {
    Duration length = value.duration();
    if (length.isZero() || length.toDays() > 31) {
      throw value.error("is " + value.text() + ". Use a length from 1s to 31d.");
    }
    return length;
  }

  private static Charset encoding(Value value) {
    try {
      return Charset.forName(value.text());
    } catch (IllegalArgumentException e) {
      throw value.error(
          "'" + value.text() + "' is no encoding. Write one such as UTF-8 or windows-1250.");
    }
  }
}
