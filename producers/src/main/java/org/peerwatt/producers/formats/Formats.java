package org.peerwatt.producers.formats;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.series.DataSet;
import org.peerwatt.producers.series.Samples;
import org.peerwatt.producers.sources.Source;
import org.peerwatt.producers.tables.ReadRequest;
import org.peerwatt.producers.tables.RowSource;
import org.peerwatt.producers.tables.TableReader;
import org.peerwatt.producers.text.DelimitedText;
import org.peerwatt.producers.text.TextFiles;

/** Reads a meter or price file, whose format it tells from the content and not from the name. */
public final class Formats {
  private static final int HEAD_BYTES = 1 << 13;
  private static final List<FileFormat> REGISTERED =
      ServiceLoader.load(FileFormat.class).stream().map(ServiceLoader.Provider::get).toList();

  private Formats() {}

  /**
   * Adds a file to a data set.
   *
   * @param lone the interval of a file with a single stamp
   */
  public static void read(ReadRequest request, Duration lone, DataSet.Owners owners, DataSet data) {
    try (Samples samples = new Samples(request.source())) {
      read(request, samples);
      data.add(samples, request.hints(), lone, owners);
    }
  }

  private static void read(ReadRequest request, Samples samples) {
    Source source = request.source();
    try {
      String head = head(source);
      FileFormat format =
          REGISTERED.stream().filter(each -> each.recognises(head)).findFirst().orElse(null);
      if (format != null) {
        samples.fact("format", format.name());
        format.read(request, samples);
      } else if (head.startsWith("\u00d0\u00cf\u0011\u00e0") || head.startsWith("%PDF")) {
        throw new BadInputException(
            source.name()
                + ": is a PDF, or an old or locked Excel file. Download or save it as xlsx or CSV.");
      } else if (head.startsWith("PK\3\4")) {
        readTable(Workbook.sheet(request, samples), "xlsx", '.', request, samples);
      } else {
        readText(request, samples);
      }
    } catch (IOException e) {
      throw TextFiles.unreadable(source.name(), e);
    }
  }

  private static String head(Source source) throws IOException {
    try (InputStream bytes = Files.newInputStream(source.path())) {
      return new String(bytes.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
    }
  }

  /** Reads the sheet that the user names, or else the only one with data. */
  static void readSheets(
      Map<String, RowSource> sheets, String format, ReadRequest request, Samples samples) {
    String wanted = request.hints().sheet();
    List<Map.Entry<String, RowSource>> found =
        sheets.entrySet().stream()
            .filter(
                sheet ->
                    wanted != null
                        ? sheet.getKey().equalsIgnoreCase(wanted)
                        : sheets.size() == 1 || TableReader.hasData(sheet.getValue()))
            .toList();
    if (found.size() != 1) {
      throw new BadInputException(
          request.source().name()
              + ": "
              + (found.isEmpty() ? "no such sheet of data" : "several sheets hold data")
              + ". Pass --sheet with one of: "
              + String.join(", ", sheets.keySet())
              + ".");
    }
    samples.fact("sheet", found.get(0).getKey());
    readTable(found.get(0).getValue(), format, '.', request, samples);
  }

  private static void readText(ReadRequest request, Samples samples) throws IOException {
    Source source = request.source();
    Charset encoding =
        request.hints().encoding() != null
            ? request.hints().encoding()
            : TextFiles.detect(source.path());
    samples.fact("encoding", encoding.name());
    if (request.hints().encoding() == null && encoding.equals(TextFiles.CODE_PAGE)) {
      samples.note(
          "it is not UTF-8, so it is read as windows-1252. If names look wrong, pass --encoding.");
    }
    CharBuffer start = CharBuffer.allocate(1 << 16);
    try (Reader text = TextFiles.open(source.path(), encoding)) {
      for (int read = 0; read >= 0 && start.hasRemaining(); ) {
        read = text.read(start);
      }
    }
    String sample = start.flip().toString();
    if (sample.stripLeading().startsWith("<")
        && sample.matches("(?s)\\s*<[?!]?[\\w:-]+[^,;]*>.*")) {
      samples.fact("format", "Green Button");
      GreenButton.read(source, encoding, samples);
      return;
    }
    char delimiter =
        requireNonNullElse(request.hints().delimiter(), DelimitedText.delimiter(sample));
    RowSource table =
        action -> {
          try (Reader text = TextFiles.open(source.path(), encoding)) {
            DelimitedText.read(source.name(), text, delimiter, action);
          } catch (IOException e) {
            throw TextFiles.unreadable(source.name(), e);
          }
        };
    samples.fact(
        "delimiter",
        DelimitedText.DELIMITERS.entrySet().stream()
            .filter(named -> named.getValue() == delimiter)
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(String.valueOf(delimiter)));
    readTable(
        table,
        "delimited text",
        delimiter == ',' ? Character.valueOf('.') : null,
        request,
        samples);
  }

  private static void readTable(
      RowSource table,
      String format,
      @Nullable Character likelyMark,
      ReadRequest request,
      Samples samples) {
    if (Nem12.isIn(table)) {
      samples.fact("format", "NEM12");
      Nem12.read(table, request, samples);
    } else {
      samples.fact("format", format);
      TableReader.read(table, request, likelyMark, samples);
    }
  }
}
