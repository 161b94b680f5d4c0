package org.peerwatt.producers.encodings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.input.ReadOptions;
import org.peerwatt.producers.meters.Inspection;
import org.peerwatt.producers.orders.OrderBookFile;
import org.peerwatt.producers.series.Track;
import org.peerwatt.producers.text.TextFiles;

/** A name is read as it was written, or the user is asked. */
class EncodingsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "windows-1252 | Zähler „Süd“ 0,30 € m³ 20 °C",
        "windows-1252 | Période à l’œuvre n° 3",
        "windows-1252 | Produção; Año; Forbrug på Ærø; Määrä",
        "windows-1250 | Zużycie; Wałęsa",
        "windows-1250 | Odběr; Dvořák"
      })
  void latinCodePagesAreToldByTheirSpelling(String encoding, String text) throws IOException {
    assertThat(TextFiles.read(file(text, encoding))).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({"ru, windows-1251", "zh, GBK", "ja, windows-31j", "ko, x-windows-949"})
  void otherScriptsAreDetectedFromEnoughText(String language, String encoding) throws IOException {
    String text =
        Arrays.stream(Locale.getISOCountries())
            .limit(40)
            .map(code -> new Locale("", code).getDisplayCountry(new Locale(language)))
            .filter(Charset.forName(encoding).newEncoder()::canEncode)
            .collect(Collectors.joining(",1\n"));

    assertThat(TextFiles.read(file(text, encoding))).isEqualTo(text).doesNotContain("Andorra");
  }

  @ParameterizedTest
  @CsvSource({
    "Иван Петров, windows-1251, cp1251",
    "Ян, windows-1251, cp1251",
    "王小明, GBK, gbk",
    "李, GBK, gb2312",
    "山田, windows-31j, cp932",
    "髙橋表, windows-31j, cp932",
    "김똠방, x-windows-949, cp949"
  })
  void oneNameIsTooLittleSoTheEncodingIsAskedFor(String name, String written, String flag)
      throws IOException {
    Path book = file("id,side,price,quantity_kwh\n" + name + ",buy,1,1\n", written);
    Path meter = file(readings(name, name), written);

    assertThatThrownBy(() -> OrderBookFile.read(book))
        .hasMessageContainingAll("line 2", "--encoding");
    assertThatThrownBy(() -> participants(meter, Map.of()))
        .hasMessageContainingAll(meter + ", line 2", "--encoding");
    assertThat(OrderBookFile.read(book, Charset.forName(flag)))
        .map(Order::participant)
        .containsExactly(name);
    assertThat(participants(meter, Map.of("encoding", flag))).containsExactly(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\uFEFF"})
  void oneStrayByteDoesNotSplitAMemberInTwo(String mark) throws IOException {
    String bytes = new String((mark + readings("Zoë", "Zo?")).getBytes(UTF_8), ISO_8859_1);
    Path file = file(bytes.replace('?', 'ë'), "ISO-8859-1");

    for (Map<String, Object> flags :
        List.of(Map.<String, Object>of(), Map.<String, Object>of("encoding", "UTF-8"))) {
      assertThatThrownBy(() -> participants(file, flags))
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll("line 3", "not UTF-8");
    }
  }

  @Test
  void aLittleUtf8InAWesternFileIsNotGarbled() throws IOException {
    Path file = file("Zähler Süd Köln\nM\u00c3\u00bcller", "ISO-8859-1");

    assertThatThrownBy(() -> TextFiles.read(file)).hasMessageEndingWith("Save the file as UTF-8.");
  }

  @Test
  void anXmlDeclarationNamesTheEncoding() throws IOException {
    String text = "<?xml version='1.0' encoding='KOI8-R'?><a>Иван</a>";

    assertThat(TextFiles.read(file(text, "KOI8-R"))).isEqualTo(text);
  }

  private static String readings(String first, String second) {
    return "start,participant,load_kwh\r\n2025-06-01T12:00Z,%s,1\r\n2025-06-01T13:00Z,%s,2\r\n"
        .formatted(first, second);
  }

  private static List<String> participants(Path file, Map<String, Object> flags) {
    return Inspection.of(List.of(file), new ReadOptions(flags, file), null).tracks().stream()
        .map(Track::participant)
        .toList();
  }

  private Path file(String text, String encoding) throws IOException {
    return Files.writeString(
        Files.createTempFile(folder, "text", ".csv"), text, Charset.forName(encoding));
  }
}
