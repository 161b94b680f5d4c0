package org.peerwatt.producers.meters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.input.ReadOptions;
import org.peerwatt.producers.replay.Recording;

class MeterFilesTest {
  private static final Instant NOON = Instant.parse("2025-06-20T12:00:00Z");
  private static final MarketDefinition ONE = Read.market("UTC", "1h", "{id: a}");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,load\\n2025-06-20 12:00,1|--unit",
        "time,load kWh\\n03/04/2025 12:00,1\\n03/04/2025 13:00,1|--date-order",
        "time;load Wh\\n2025-06-20 12:00;1.234\\n2025-06-20 13:00;987|--decimal",
        "time,load kWh\\n2025-06-20 12:00,1\\n2025-06-20 13:00,one\\n2025-06-20 14:00,1|line 3: 'one'",
        "time,load kWh\\n2025-06-20 12:00,1\\n2025-06-20 25:00,1\\n2025-06-20 14:00,1|line 3",
        "time,load kWh\\n2025-06-20 12:00,1\\n2025-06-31 13:00,1|line 3: there is no such date",
        "time,load kWh\\n2025-06-20 12:00,1,5|line 2: has more cells",
        "start,participant,load_kwh,generation_kwh\\n2025-06-20T12:00Z,a,1,0\\n2025-06-20T12:00Z,b,1,0|'b' is not in the market",
        "<!DOCTYPE feed [<!ENTITY x SYSTEM \"no-such-file\">]><feed>&x;</feed>|DOCTYPE",
        "200,N1,E1,1,E1,N1,M,kWh,30\\n300,20250620,1,2,A|line 2: a day of 30-minute intervals needs 48",
        "nothing here|line 1"
      })
  void refusesWhatItCannotReadWithoutGuessing(String text, String message) {
    assertThatThrownBy(() -> read(text.replace("\\n", "\n")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("a.csv", message);
  }

  @Test
  void roundingDoesNotDrift() throws IOException {
    assertThat(
            loads(
                    read(
                        hourly(
                            "load kWh",
                            Collections.nCopies(1000, "0.0004").toArray(String[]::new))))
                .stream()
                .mapToLong(Long::longValue)
                .sum())
        .isEqualTo(400);
  }

  @Test
  void aSignedColumnIsSplitIntoImportAndExport() throws IOException {
    assertThat(read(hourly("Net (kW)", "1.5", "-2.5")).values())
        .containsExactly(
            Map.of("a", new Usage(1500, 0, null)), Map.of("a", new Usage(0, 2500, null)));
  }

  @Test
  void standbyGenerationIsLoad() throws IOException {
    assertThat(read(hourly("load kWh,pv kWh", "1,-0.02", "1,3")).get(NOON))
        .containsEntry("a", new Usage(1020, 0, null));
  }

  @Test
  void loadIsDerivedFromImportExportAndGeneration() throws IOException {
    assertThat(read(hourly("import kWh,export kWh,pv kWh", "0.5,2,3")).get(NOON))
        .containsEntry("a", new Usage(1500, 3000, null));
  }

  @Test
  void aRegisterSurvivesAStrayValueAndAReset() throws IOException {
    assertThat(loads(read(hourly("Zählerstand Bezug kWh", "100", "101", "0", "105", "1", "4"))))
        .containsExactly(1000L, 2000L, 2000L, 1000L, 3000L);
  }

  @Test
  void anIdleRegisterBesideARisingOneIsNotTakenForEnergy() throws IOException {
    assertThat(
            loads(
                read(
                    hourly(
                        "Import T1 kWh,Import T2 kWh",
                        "900.1,70.5",
                        "900.2,70.5",
                        "900.4,70.5",
                        "900.5,70.5"))))
        .containsExactly(100L, 200L, 100L);
  }

  @Test
  void aUnitWithASpaceInItKeepsItsPrefix() throws IOException {
    assertThat(loads(read(hourly("Import K Wh", "2", "1")))).containsExactly(2000L, 1000L);
  }

  @Test
  void thePlainFileHoldsIntervalsUnderARowOfUnitsToo() throws IOException {
    String rows =
        IntStream.range(0, 4)
            .mapToObj(i -> NOON.plusSeconds(3600L * i) + ",a,0.41" + i + ",0\n")
            .collect(Collectors.joining());

    assertThat(loads(read("start,participant,load_kwh,generation_kwh\n,,kWh,kWh\n" + rows)))
        .containsExactly(410L, 411L, 412L, 413L);
  }

  @Test
  void spanishColumnCodesAreImportAndExport() throws IOException {
    assertThat(read(hourly("AE_kWh,AS_KWh,AE_AUTOCONS_kWh", "0.2,0.1,0.5")).get(NOON))
        .containsEntry("a", new Usage(200, 100, null));
  }

  @Test
  void anIdMatchesHoweverItsAccentsAreEncoded() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("all.csv"), hourly("participant,load_kwh", "Mu\u0308ller,1"));

    assertThat(Read.slots(file, Read.market("UTC", "1h", "{id: Müller}"), Map.of()).get(NOON))
        .containsOnlyKeys("Müller");
  }

  @Test
  void anIdThatOurOwnFilesGuardWithAnApostropheIsFound() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("readings.csv"),
            "start,participant,load_kwh,generation_kwh\n" + NOON + ",'=a,1,0\n" + NOON + ",b,2,0");

    assertThat(Read.slots(file, Read.market("UTC", "1h", "{id: =a}, {id: b}"), Map.of()).get(NOON))
        .containsEntry("=a", new Usage(1000, 0, null));
  }

  @Test
  void aCoarseIntervalIsSharedAmongItsSlots() throws IOException {
    assertThat(loads(read("date,usage kWh\n2025-06-20,24\n2025-06-21,48")))
        .hasSize(48)
        .startsWith(1000L)
        .endsWith(2000L);
  }

  @Test
  void hoursNumberedFromOneCountFromMidnight() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.csv"),
            "Fecha;Hora;Consumo_kWh\n27/10/2024;3;0,3\n27/10/2024;4;0,4\n27/10/2024;25;2,5");

    assertThat(Read.slots(file, Read.market("Europe/Madrid", "1h", "{id: a}"), Map.of()))
        .containsEntry(Instant.parse("2024-10-27T01:00:00Z"), Map.of("a", new Usage(400, 0, null)))
        .containsEntry(
            Instant.parse("2024-10-27T22:00:00Z"), Map.of("a", new Usage(2500, 0, null)));
  }

  @Test
  void faultsAreCountedAndNotBilled() throws IOException {
    Files.writeString(
        folder.resolve("a.csv"), hourly("load kWh", "1", "2", "", "9999", "1", "1", "1"));
    Files.writeString(
        Files.createDirectory(folder.resolve("a")).resolve("again.csv"),
        hourly("load kWh", "1", "3"));

    assertThat(loads(Read.slots(folder, ONE, Map.of())))
        .containsExactly(1000L, 0L, 0L, 0L, 1000L, 1000L, 1000L);
    try (Recording recording = MeterFiles.open(List.of(folder), ONE, ReadOptions.NONE)) {
      assertThat(String.join(" ", recording.notes()))
          .contains(
              "3 missing intervals",
              "1 conflicting repeat",
              "1 impossible value",
              "a.csv, line 5",
              "1 exact repeat");
    }
  }

  @Test
  void aParticipantsKeysOverrideTheFlags() throws IOException {
    Path file = Files.writeString(folder.resolve("both.csv"), hourly("x,y", "1,2", "3,4"));
    MarketDefinition market =
        Read.market(
            "UTC",
            "1h",
            "{id: a, input: {file: '%1$s', column: x}}, {id: b, input: {file: '%1$s', column: y=export, unit: Wh}}"
                .formatted(file));

    assertThat(Read.slots(file, market, Map.of("unit", "kWh")).get(NOON))
        .isEqualTo(Map.of("a", new Usage(1000, 0, null), "b", new Usage(0, 2, null)));
  }

  @Test
  void anUnknownInputKeyIsAnError() {
    assertThatThrownBy(
            () ->
                Read.slots(
                    folder, Read.market("UTC", "1h", "{id: a, input: {unti: kWh}}"), Map.of()))
        .hasMessageContainingAll("line 1", "unti");
  }

  @Test
  void limitsAreRefused() throws IOException {
    assertThatThrownBy(() -> read("time,load kWh\n" + "9".repeat(2_000_000)))
        .hasMessageContaining("over 1 MB");
    Path file = Files.write(folder.resolve("a.gz"), packed(new byte[40 << 20]));
    assertThatThrownBy(() -> Read.slots(file, ONE, Map.of()))
        .hasMessageContaining("200 times its size");
    Files.write(file, packed(packed(packed(new byte[1]))));
    assertThatThrownBy(() -> Read.slots(file, ONE, Map.of())).hasMessageContaining("nested");
  }

  private static byte[] packed(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private static String hourly(String header, String... values) {
    return "start,"
        + header
        + IntStream.range(0, values.length)
            .mapToObj(i -> "\n" + NOON.plusSeconds(3600L * i) + "," + values[i])
            .collect(Collectors.joining());
  }

  private Map<Instant, Map<String, Usage>> read(String text) throws IOException {
    return Read.slots(Files.writeString(folder.resolve("a.csv"), text), ONE, Map.of());
  }

  private static List<Long> loads(Map<Instant, Map<String, Usage>> slots) {
    return slots.values().stream()
        .map(usage -> usage.getOrDefault("a", Usage.ZERO).loadWh())
        .toList();
  }
}
