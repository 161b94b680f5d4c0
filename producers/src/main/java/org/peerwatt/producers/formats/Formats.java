package org.peerwatt.producers.formats;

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
import java.util.function.Function;
import java.util.stream.Stream;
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
    try (Samples samples = new Samples(request.source(), request.hints().doubts())) {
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
      } else if (head.startsWith("%PDF")) {
        throw new BadInputException(source.name() + ": is a PDF. Download it as xlsx or CSV.");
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

  /** Reads the sheet that the user names, or else those with readings. */
  static void readSheets(Map<String, RowSource> sheets, ReadRequest request, Samples samples) {
    String wanted = request.hints().sheet();
    List<Map.Entry<String, RowSource>> nem12 =
        sheets.entrySet().stream()
            .filter(sheet -> wanted == null || sheet.getKey().equalsIgnoreCase(wanted))
            .filter(sheet -> Nem12.isIn(sheet.getValue()))
            .toList();
    if (nem12.isEmpty()) {
      TableReader.read(sheets, request, '.', samples);
    } else if (nem12.size() == 1) {
      samples.fact("sheet", nem12.get(0).getKey());
      readNem12(nem12.get(0).getValue(), request, samples);
    } else {
      throw new BadInputException(
          "%s: several sheets hold NEM12. Pass --sheet with one of: %s."
              .formatted(request.source().name(), String.join(", ", sheets.keySet())));
    }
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
    Function<Character, RowSource> split =
        delimiter ->
            action -> {
              try (Reader text = TextFiles.open(source.path(), encoding)) {
                DelimitedText.read(source.name(), text, delimiter, action);
              } catch (IOException e) {
                throw TextFiles.unreadable(source.name(), e);
              }
            };
    // A mark inside the cells can outnumber the delimiter, but then no dates and values come out.
    char likeliest = DelimitedText.delimiter(sample);
    char delimiter =
        request.hints().delimiter() != null
            ? request.hints().delimiter()
            : Stream.concat(Stream.of(likeliest), DelimitedText.DELIMITERS.values().stream())
                .filter(mark -> sample.indexOf(mark) >= 0 && TableReader.hasData(split.apply(mark)))
                .findFirst()
                .orElse(likeliest);
    samples.fact(
        "delimiter",
        DelimitedText.DELIMITERS.entrySet().stream()
            .filter(named -> named.getValue() == delimiter)
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(String.valueOf(delimiter)));
    RowSource table = split.apply(delimiter);
    if (Nem12.isIn(table)) {
      readNem12(table, request, samples);
    } else {
      samples.fact("format", "delimited text");
      TableReader.read(table, request, delimiter == ',' ? Character.valueOf('.') : null, samples);
    }
  }

  private static void readNem12(RowSource table, ReadRequest request, Samples samples) {
    samples.fact("format", "NEM12");
    Nem12.read(table, request, samples);
  }
}
