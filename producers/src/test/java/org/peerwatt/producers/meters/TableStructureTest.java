package org.peerwatt.producers.meters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.peerwatt.market.definition.Accounting;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.input.ReadOptions;
import org.peerwatt.producers.marketfile.MarketFile;
import org.peerwatt.producers.marketfile.Starter;

/** Tables whose structure or numbers, and not a single word, say how they are to be read. */
class TableStructureTest {
  private static final ZoneId ZONE = ZoneId.of("Europe/Vienna");

  @TempDir Path folder;

  /** In each text, a slash between spaces ends a line and @ stands for the day. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          Liefervertrag;7 / Zeit;Wert kWh / @00:00;1 / @01:00;2                      | a load 3
          Adresse;Solar Weg 7 / Zeit;Wert kWh / @00:00;1 / @01:00;2                  | a load 3
          Zeit;Tagesertrag kWh / @12:00;1 / @13:00;2                                 | a generation 3
          Time;GridImportKwh;PVProductionKwh / @12:00;1;4 / @13:00;2;5               | a generation 9, a import 3
          Time;Import T1 kWh;Import T2 kWh;Import kWh / @00:00;1;0;1 / @01:00;2;1;3 / @02:00;0;4;4 / @03:00;1;1;2 | a import 10
          Time;Load kWh;Sauna load kWh / @00:00;3;1 / @01:00;4;0                     | a load 7
          Time;Flat A load kWh;Flat B load kWh;Total load kWh / @00:00;1;2;3 / @01:00;2;2;4 / @02:00;1;4;5 / @03:00;3;3;6 | Flat A load 7, Flat B load 11
          Time;Daily yield kWh;Total yield kWh / @10:00;0;700 / @11:00;1;701 / @12:00;3;703 / @13:00;6;706 / @14:00;10;710 | a generation 10
          ;SN 1;SN 1;SN 2;SN 2 / ;Yield;Power;Yield;Power / dd.MM.yyyy;kWh;kW;kWh;kW / @12:00;1;1.5;2;2.5 | SN 1 generation 1, SN 2 generation 2
          Time;Load kWh;Gas kWh;Water m3 / @00:00;1;5;5 / @01:00;2;6;7               | a load 3
          Time;Hot water load kWh / @00:00;1 / @01:00;2                              | a load 3
          Time;Type;kWh / @00:00;pobór;1 / @00:00;pobrana po zbilansowaniu;1 / @00:00;oddanie;2 | a import 1, a export 2
          Time;Tariff;Load kWh / @00:00;HT;1 / @00:00;NT;2 / @01:00;HT;4 / @01:00;NT;0 | a load 7
          Time;Meter;Load kWh / @00:00;m1;1 / @00:00;m2;2 / @00:00;Total;3           | m1 load 1, m2 load 2
          Import / Time;kWh / @00:00;1 / @01:00;2 / Export / @00:00;4 / @01:00;5     | a import 3, a export 9
          Date;Time;Load kWh / @;00:00;1 / @;01:00;2 / @;Total;3                     | a load 3
          Time;Load kWh / @;3 / @00:00;1 / @01:00;2                                  | a load 3
          Time;Load kWh / @00:00;1 / @01:00;2 / Average;1.5 / Total;3                | a load 3
          Total usage;3 / Time;Load kWh / @00:00;1 / @01:00;2                        | a load 3
          Time;Meter reading kWh / @00:00;2 / @01:00;1 / @02:00;3 / @03:00;1 / @04:00;2 / @05:00;1 / @06:00;4 / @07:00;2 / @08:00;3 | a load 19
          Time;Meter reading kWh / @00:00;70 / @01:00;unavailable / @02:00;No data / @03:00;73 | a load 3
          Time;PV to Home kWh;PV to Grid kWh;Grid to Home kWh;Battery to Home kWh / @12:00;1;2;4;8 | a load 13, a generation 3, a import 4, a export 2, a discharge 8
          Time;Load Wh;Stored in batteries Wh;Discharged from batteries Wh;SoC % / @12:00;1000;2000;3000;50 | a load 1, a charge 2, a discharge 3
          start,participant,import_kwh,export_kwh,charge_kwh,stored_kwh / 2025-06-02T00:00Z,p,1,2,,900 / 2025-06-02T01:00Z,p,1,0,3,903 | p import 2, p export 2, p charge 3, p stored 903
          """)
  void readsEachEnergyOnce(String text, String totals) throws IOException {
    assertThat(totals(inspect(text, Map.of()))).isEqualTo(totals);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          Time;Load kWh;Betáplálás kWh / @00:00;1;2 / @01:00;2;3                     | what 'Betáplálás kWh' measures
          Time;Vételezés kWh;Betáplálás kWh / @00:00;1;2 / @01:00;2;3                | meters or directions
          Time;M101 be kWh;M101 ki kWh;M102 be kWh;M102 ki kWh / @00:00;1;2;3;4      | meters or directions
          Time;Irány;kWh / @00:00;be;1 / @00:00;ki;2                                 | --id-column 'Irány'
          Time;Direction;kWh / @00:00;be;1 / @01:00;ki;2                             | 'be' under 'Direction'
          Time;Export kWh / *@00:00 to 01:00*;0.5 / @01:00;1.5                       | line 2
          Time;Consumption kWh;Usage kWh / @00:00;1;2 / @01:00;2;1                   | may hold the same energy
          Time;Load kWh / @00:00;1 / @01:00;2 / Total;30                             | line 4: it states a total of 30
          Total usage;30 / Time;Load kWh / @00:00;1 / @01:00;2                       | line 1: it states a total of 30
          Time;Load kWh / @;1 / @00:00;1 / @01:00;2                                  | totals of a, load differ
          Time;Load kWh / @00:00;1 / @00:00;2 / @01:00;2 / @01:00;3                  | two different values
          Time;Load kWh;PV kWh / @00:00;-1;0 / @01:00;-2;0                           | are impossible
          Time;Meter reading kWh / @00:00;70                                         | no interval is left
          Time;Usage m³;Usage kWh / @00:00;1;11 / @01:00;2;22                        | gas, heat or water
          Sparte;Gas / Zeit;Verbrauch kWh / @00:00;1 / @01:00;2                      | gas, heat or water
          Time;EAN;Volume;Unit / @00:00;54;1;m³ / @00:00;54;11;kWh                   | gas, heat or water
          Time;Price xy/kWh / @00:00;1 / @01:00;2                                    | --price-unit
          """)
  void refusesWhatIsProbablyMisread(String text, String message) {
    assertThatThrownBy(() -> inspect(text, Map.of()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("a.csv", message);
  }

  @Test
  void aDoubtCanBeMadeANote() throws IOException {
    Inspection found = inspect("Time;Load kWh / @00:00;1 / Total;30", Map.of("doubts", "note"));

    assertThat(totals(found)).isEqualTo("a load 1");
    assertThat(found.notes()).singleElement().asString().contains("a total of 30");
  }

  @Test
  void aUsersWordsOutrankTheBuiltInOnes() throws IOException {
    Path words =
        Files.writeString(folder.resolve("words.txt"), "import: vételez*\nexport: delivered");
    String text = "Time;Vételezés kWh;Delivered kWh / @00:00;1;2";

    assertThat(totals(inspect(text, Map.of("words", words.toString()))))
        .isEqualTo("a import 1, a export 2");
    Files.writeString(words, "# Mine\nexprot: x");
    assertThatThrownBy(() -> inspect(text, Map.of("words", words.toString())))
        .hasMessageContaining("words.txt, line 2");
  }

  @Test
  void aSolarRoofWithoutANameIsNotTakenForLoad() throws IOException {
    String text = "Time;kWh" + hours(48, hour -> hour % 24 >= 7 && hour % 24 < 19 ? "2" : "0");

    assertThatThrownBy(() -> inspect(text, Map.of())).hasMessageContaining("zero every night");
    assertThat(totals(inspect(text, Map.of("channel", "export")))).isEqualTo("a export 48");
  }

  @Test
  void aCounterOfLessThanADayIsNotSummed() throws IOException {
    String text =
        IntStream.range(0, 30)
            .mapToObj(i -> " / @%d:%d0;%d".formatted(8 + i / 6, i % 6, i))
            .collect(Collectors.joining("", "Time;Yield kWh", ""));

    assertThatThrownBy(() -> inspect(text, Map.of())).hasMessageContaining("--values");
    assertThat(totals(inspect(text, Map.of("values", "cumulative")))).isEqualTo("a generation 29");
  }

  @Test
  void metersThatFollowEachOtherAreFoundByTheirConflicts() throws IOException {
    String text = "Time;Anschluss;Load kWh" + hours(400, h -> "x1;1") + hours(400, h -> "x2;2");

    assertThat(totals(inspect(text, Map.of()))).isEqualTo("x1 load 400, x2 load 800");
  }

  @Test
  void dailyValuesFillTheGapsOfFinerOnesAsEstimates() throws IOException {
    Inspection found =
        inspect(
            "Date;Load kWh / 01.06.2025;20 / 02.06.2025;30 / Time;Usage kWh" + hours(12, h -> "1"),
            Map.of());

    assertThat(totals(found)).isEqualTo("a load 50");
    assertThat(found.tracks().get(0).intervals()).isEqualTo(14);
    assertThat(found.tracks().get(0).estimates().count()).isEqualTo(1);
  }

  @Test
  void aStatusMarksOnlyTheValueBeforeIt() throws IOException {
    Inspection found =
        inspect(
            "Zeit;Bezug kWh;Status;Einspeisung kWh;Status / @00:00;1;Ersatzwert;2;gemessen",
            Map.of());

    assertThat(found.tracks()).map(track -> track.estimates().count()).containsExactly(1L, 0L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Time (UTC);Load kWh / @00:00;1                                  | 2025-06-02T00:00:00Z | true
          Time zone;Europe/Helsinki / Time;Load kWh / @00:00;1            | 2025-06-01T21:00:00Z | true
          Time (CET/CEST);Load kWh / @00:00;1                             | 2025-06-01T22:00:00Z | false
          Date;Hours;Load kWh / @;05 - 06;1                               | 2025-06-02T03:00:00Z | false
          Data;Consumo kWh / segunda-feira, 2 de junho de 2025 05:00;1    | 2025-06-02T03:00:00Z | false
          Time;Load kWh / @23:00;1 / @24:00;1                             | 2025-06-02T20:00:00Z | false
          """)
  void findsTheFirstStart(String text, Instant start, boolean overridden) throws IOException {
    Inspection found = inspect(text, Map.of("timezone", ZONE.getId()));

    assertThat(found.tracks().get(0).first()).isEqualTo(start);
    assertThat(found.notes().toString().contains("in place of Europe/Vienna"))
        .isEqualTo(overridden);
  }

  @Test
  void aPriceColumnMayNameAnAreaInTheRows() throws IOException {
    Inspection found =
        inspect(
            "Time;Area;Price EUR/MWh / @00:00;DK1;10 / @00:00;DK2;30",
            Map.of("prices", Map.of("column", "DK2")));

    assertThat(totals(found)).isEqualTo("DK2 Price EUR/MWh price 0.03");
  }

  @Test
  void aCommunityReportBecomesAMarketOfItsMeters() throws IOException {
    String use = "Gesamtverbrauch lt. Messung (bei Teilnahme gem. Erzeugung) [KWH]";
    String report =
        String.join(
            "\n",
            "MeteringpointID;AT01;MM;AT01;MM;AT02;MM;AT03;MM;AT03;MM;TOTAL",
            "Name;Ana;;Ana;;Ben;;Roof;;Roof;;",
            "Energy direction"
                + ";CONSUMPTION;".repeat(3)
                + ";GENERATION;".repeat(2)
                + ";CONSUMPTION",
            "Report Filter Start" + ";02.06.2025 00:00:00;".repeat(6),
            "Report Filter End" + ";30.06.2025 23:45:00;".repeat(6),
            "Data Period Start" + ";02.06.2025 00:00:00;".repeat(6),
            "Data Period End" + ";02.06.2025 00:15:00;".repeat(6),
            "Number of Metering Intervals" + ";35040;".repeat(6),
            "Metercode;%1$s;;Verbrauch lt. Messung entsprechend dem Teilnahmefaktor [KWH];;%1$s;;Gesamte gemeinschaftliche Erzeugung [KWH];;Restüberschuss bei EG und je ZP [KWH];;%1$s"
                .formatted(use),
            "Spaltensumme;3;;1,5;;4;;11;;2;;7",
            "Data Completeness" + ";Vollständig;".repeat(6),
            "02.06.2025 00:00;1;L1;0,5;L1;;;5;L1;1;L1;1",
            "02.06.2025 00:15;2;L2;1;L2;4;L1;6;L1;1;L1;6");
    Path file =
        workbook("Zählpunkt;Von;Verbrauch kWh\nAT01;02.06.2025;3\nAT02;02.06.2025;4", report);
    Inspection found = Inspection.of(List.of(file), ReadOptions.NONE, ZONE);
    MarketDefinition market = starter(file);

    assertThat(totals(found)).isEqualTo("AT01 load 3, AT02 load 4, AT03 generation 11");
    assertThat(found.tracks()).map(track -> track.estimates().count()).containsExactly(1L, 0L, 0L);
    assertThat(market.participants()).containsOnlyKeys("AT01", "AT02", "AT03");
    assertThat(Read.slots(file, market, Map.of()).get(Instant.parse("2025-06-01T22:15:00Z")))
        .extractingByKeys("AT01", "AT02", "AT03")
        .map(usage -> usage.loadWh() - usage.generationWh())
        .containsExactly(2000L, 4000L, -6000L);
  }

  @Test
  void sheetsOfReadingsAreReadTogether() throws IOException {
    String in = lines("Time;Import kWh" + hours(6, hour -> "1"));
    String out = lines("Time;Export kWh" + hours(5, hour -> "2"));

    assertThat(totals(Inspection.of(List.of(workbook(in, out)), ReadOptions.NONE, ZONE)))
        .isEqualTo("a import 6, a export 10");
    Path rivals = workbook(in, out.replace("Export", "Import"));
    assertThatThrownBy(() -> Inspection.of(List.of(rivals), ReadOptions.NONE, ZONE))
        .hasMessageContaining("--sheet");
  }

  @ParameterizedTest
  @CsvSource({"1;0 / @00:15;0;1, SLOT", "1;1 / @00:15;0;0, NONE"})
  void aFirstMarketDoesNotNetWhatAMeterMeasuredBothWays(String rows, Accounting.Netting netting)
      throws IOException {
    Path file = write("Time;Import kWh;Export kWh / @00:00;" + rows);

    assertThat(starter(file).accounting().netting()).isEqualTo(netting);
  }

  private MarketDefinition starter(Path file) {
    Starter starter =
        new Starter(
            List.of(file), Read.flags(Map.of("timezone", ZONE.getId())), folder.resolve("m.yaml"));
    return MarketFile.parse("m.yaml", starter.text());
  }

  private Path workbook(String... sheets) throws IOException {
    Path file = folder.resolve("a.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "test", "1.0")) {
      for (int i = 0; i < sheets.length; i++) {
        Worksheet sheet = book.newWorksheet("Sheet " + i);
        List<String> rows = sheets[i].lines().toList();
        for (int row = 0; row < rows.size(); row++) {
          String[] cells = rows.get(row).split(";", -1);
          for (int column = 0; column < cells.length; column++) {
            sheet.value(row, column, cells[column]);
          }
        }
      }
    }
    return file;
  }

  private static String hours(int count, IntFunction<String> cells) {
    LocalDateTime first = LocalDateTime.parse("2025-06-02T00:00");
    return IntStream.range(0, count)
        .mapToObj(hour -> " / " + first.plusHours(hour) + ";" + cells.apply(hour))
        .collect(Collectors.joining());
  }

  private static String lines(String text) {
    return text.replace(" / ", "\n").replace("@", "02.06.2025 ");
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("a.csv"), lines(text));
  }

  private Inspection inspect(String text, Map<String, Object> flags) throws IOException {
    return Inspection.of(List.of(write(text)), Read.flags(flags), ZONE);
  }

  private static String totals(Inspection found) {
    return found.tracks().stream()
        .map(
            track ->
                String.join(
                    " ",
                    track.participant(),
                    track.channel().label(),
                    track.total().stripTrailingZeros().toPlainString()))
        .collect(Collectors.joining(", "));
  }
}
