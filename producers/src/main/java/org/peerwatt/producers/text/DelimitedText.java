package org.peerwatt.producers.text;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.peerwatt.market.settings.BadInputException;

/** Splits text into rows and cells. */
public final class DelimitedText {
  /** The delimiters, by the names that flags and reports use. */
  public static final Map<String, Character> DELIMITERS =
      Collections.unmodifiableMap(
          new TreeMap<>(Map.of("comma", ',', "semicolon", ';', "tab", '\t', "pipe", '|')));

  /** The most characters in one cell, and in one row. */
  private static final int MAX_LINE = 1 << 20;

  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?\\R");

  private DelimitedText() {}

  /**
   * The delimiter of a text that starts with {@code sample}. A comma may be a decimal mark, so any
   * other delimiter wins if it is on half as many lines.
   */
  public static char delimiter(String sample) {
    Matcher declared = DECLARED.matcher(sample);
    if (declared.lookingAt()) {
      return declared.group(1).charAt(0);
    }
    List<String> lines = QUOTED.matcher(sample).replaceAll("").lines().toList();
    char best = ',';
    double most = lines.stream().filter(line -> line.indexOf(',') >= 0).count() / 2.0;
    for (char mark : new char[] {';', '\t', '|'}) {
      long count = lines.stream().filter(line -> line.strip().indexOf(mark) >= 0).count();
      if (count > most) {
        best = mark;
        most = count;
      }
    }
    return best;
  }

  /** Passes on each row that holds anything, until {@code action} answers false. */
  public static void read(String name, Reader text, char delimiter, Predicate<Row> action)
      throws IOException {
    long line = 0;
    try (CsvReader<CsvRecord> records =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .allowExtraCharsAfterClosingQuote(true)
            .maxBufferSize(MAX_LINE)
            .ofCsvRecord(text)) {
      for (CsvRecord record : records) {
        line = record.getStartingLineNumber();
        Row row = new Row(tidy(name, record), line);
        if (row.filled() > 0 && !action.test(row)) {
          return;
        }
      }
    } catch (CsvParseException e) {
      throw new BadInputException(
          name
              + ", line "
              + (line + 1)
              + ": a row has over 16,384 cells or a cell of over 1 MB."
              + " Look for a quote that is never closed.",
          e);
    } catch (UncheckedIOException e) {
      throw TextFiles.unreadable(name, requireNonNull(e.getCause()));
    }
  }

  private static List<String> tidy(String name, CsvRecord record) {
    List<String> cells = new ArrayList<>(record.getFieldCount());
    for (int i = 0; i < record.getFieldCount(); i++) {
      String cell = record.getField(i);
      if (cell.indexOf('\n') >= 0 && cell.lines().count() > 3) {
        throw new BadInputException(
            name
                + ", line "
                + record.getStartingLineNumber()
                + ": a quote opened here takes in the rows below it. Close or remove it.");
      }
      cells.add(tidy(cell));
    }
    return cells;
  }

  /** A cell without its padding, or the {@code ="…"} that keeps it text in a spreadsheet. */
  public static String tidy(String cell) {
    String text =
        cell.replace('\u00A0', ' ')
            .replace('\u202F', ' ')
            .replace('\uFEFF', ' ')
            .replace('\0', ' ')
            .strip();
    int open = text.startsWith("=\"") ? 2 : text.startsWith("\"") ? 1 : 0;
    return open > 0 && text.length() > open && text.indexOf('"', open) == text.length() - 1
        ? text.substring(open, text.length() - 1).strip()
        : text;
  }
}
