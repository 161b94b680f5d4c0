package org.peerwatt.producers.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.fuzz.Parsers;

/** Old workbooks, and new ones with dates in ISO 8601. */
class WorkbooksTest {
  private static final LocalDateTime START = LocalDateTime.parse("2025-06-20T00:00");
  private static final String HEADER = "<row><c t='s'><v>0</v></c><c t='s'><v>1</v></c></row>";
  private static final List<String> HOURS =
      List.of("a import 06-20T00:00 1.125", "a import 06-20T01:00 2");

  @TempDir Path folder;

  @Test
  void anXlsIsReadWithItsDatesAndItsFormulasResults() throws IOException {
    assertThat(Intervals.in(file(xls()))).isEqualTo(HOURS);
  }

  @Test
  void anXlsThatIsCutShortOrIsAWebPageIsRefused() throws IOException {
    byte[] whole = xls();

    assertThatThrownBy(() -> Intervals.in(file(Arrays.copyOf(whole, whole.length / 2))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("not a sound xls");
    assertThatThrownBy(() -> Intervals.in(file("<!DOCTYPE html><table>".getBytes(UTF_8))))
        .hasMessageContaining("web page");
  }

  @ParameterizedTest
  @CsvSource({
    "1, 2025-06-20T00:00:00, 2025-06-20T01:00:00",
    "0, 2025-06-19T23:59:59.999, 2025-06-20T01:00:00.000",
    "1, 2025-06-20T00:00:00.000Z, 2025-06-20T03:00:00+02:00"
  })
  void isoDateCellsAreRead(int style, String first, String second) throws IOException {
    String row = "<row><c s='%d' t='d'><v>%s</v></c><c><v>%s</v></c></row>";

    assertThat(
            xlsx(HEADER + row.formatted(style, first, "1.125") + row.formatted(style, second, "2")))
        .isEqualTo(HOURS);
  }

  @ParameterizedTest
  @CsvSource({"2025-06-20, ''", "2025-06-20T00:00:00, 1899-12-31T"})
  void anIsoDateAndTimeMayStandInTwoColumns(String day, String timesDay) throws IOException {
    String row =
        "<row><c t='d' s='2'><v>%s</v></c><c t='d' s='3'><v>%s0%d:00:00</v></c><c><v>%s</v></c></row>";

    assertThat(
            xlsx(
                HEADER.replace("<row>", "<row><c t='s'><v>2</v></c>")
                    + row.formatted(day, timesDay, 0, "1.125")
                    + row.formatted(day, timesDay, 1, "2")))
        .isEqualTo(HOURS);
  }

  @Test
  void aLongSheetLosesNoIsoDate() throws IOException {
    String rows =
        IntStream.range(0, 4000)
            .mapToObj(
                i ->
                    "<row><c t=\"d\"><v>%s</v></c><c><v>1</v></c></row>"
                        .formatted(START.plusHours(i)))
            .collect(Collectors.joining());

    assertThat(xlsx(HEADER + rows)).hasSize(4000).endsWith("a import 12-03T15:00 1");
  }

  private List<String> xlsx(String rows) throws IOException {
    return Intervals.in(file(Parsers.workbook(rows.getBytes(UTF_8))));
  }

  private Path file(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("a.xls"), bytes);
  }

  private static byte[] xls() throws IOException {
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      var dates = book.createCellStyle();
      dates.setDataFormat(book.createDataFormat().getFormat("dd.mm.yyyy hh:mm"));
      var sheet = book.createSheet("Data");
      sheet.createRow(0).createCell(0).setCellValue("Time");
      sheet.getRow(0).createCell(2).setCellValue("Import kWh");
      for (int hour = 0; hour < 2; hour++) {
        var row = sheet.createRow(hour + 2);
        row.createCell(0).setCellValue(START.plusHours(hour));
        row.getCell(0).setCellStyle(dates);
      }
      sheet.getRow(2).createCell(2).setCellValue(1.125);
      sheet.getRow(3).createCell(2).setCellFormula("1+1");
      sheet.getRow(3).getCell(2).setCellValue(2);
      var bytes = new ByteArrayOutputStream();
      book.write(bytes);
      return bytes.toByteArray();
    }
  }
}
