package org.peerwatt.producers.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What NEM12 and Green Button say about a value, beside its size. */
class QualitiesTest {
  private static final String STREAM = "200,N1,E1,1,E1,,M,kWh,480,\n";

  @TempDir Path folder;

  @Test
  void nem12sEstimatesAndSubstitutesAreFlaggedByDayAndByInterval() throws IOException {
    Path file =
        file(
            STREAM
                + "300,20250620,1,2,3,V\n400,1,1,F14\n400,2,2,A\n400,3,3,N\n"
                + "300,20250621,4,5,6,A\n300,20250622,7,8,9,E52\n300,20250623,1,2,3,S53\n");

    assertThat(Intervals.in(file))
        .map(line -> line.replaceFirst(".* ", ""))
        .containsExactly("1?", "2", "4", "5", "6", "7?", "8?", "9?", "1?", "2?", "3?");
  }

  @Test
  void nem12sNumbersMayBeWrittenAsASpreadsheetDoes() throws IOException {
    Path file =
        file(
            "200.0,N1,E1,1,E1,,M,kWh,4.8E+02,\n"
                + "300.0,20250620.0,1.5E-01,2.0,3e0,V\n4E2,1.0,1.0,S14\n400,2.0,3.00E+00,A\n");

    assertThat(Intervals.in(file))
        .containsExactly(
            "N1 import 06-19T14:00 0.15?", "N1 import 06-19T22:00 2", "N1 import 06-20T06:00 3");
  }

  @Test
  void aCommaInANem12ValueIsNotAlwaysADecimalMark() throws IOException {
    String day = STREAM.replace("kWh", "Wh") + "300,20250620,\"1,234\",%s,3,A\n";

    assertThat(Intervals.in(file(day.formatted("0.5"))).get(0)).endsWith(" 1.234");
    assertThat(Intervals.in(file(day.formatted("\"0,5\""))).get(0)).endsWith(" 0.001234");
    assertThatThrownBy(() -> Intervals.in(file(day.formatted("2"))))
        .hasMessageContaining("--decimal");
  }

  @Test
  void anUpdateTimeThatASpreadsheetRoundedDoesNotDecide() throws IOException {
    Path file =
        file(
            STREAM
                + "300,20250620,9,9,9,E52,,,20250621010000\n300,20250620,1,2,3,A,,,2.02506E+13\n");

    assertThat(Intervals.in(file))
        .map(line -> line.replaceFirst(".* ", ""))
        .containsExactly("1", "2", "3");
  }

  @Test
  void gasInNem12IsLeftOutAndRefusedAlone() throws IOException {
    String gas = "200,G1,E1,1,E1,,M,MJ,480,\n300,20250620,7,7,7,A\n";

    assertThat(Intervals.in(file(gas + STREAM + "300,20250620,1,2,3,A\n")))
        .hasSize(3)
        .allMatch(line -> line.startsWith("N1"));
    assertThatThrownBy(() -> Intervals.in(file(gas))).hasMessageContaining("gas or water in MJ");
  }

  @Test
  void greenButtonsEstimatesAreFlaggedAndItsGasIsRefusedAlone() throws IOException {
    String feed =
        """
        <feed><entry><ReadingType><commodity>1</commodity><intervalLength>3600.0</intervalLength><uom>72</uom></ReadingType></entry>
        <entry><IntervalBlock><interval><start>1750420800</start></interval>
        <IntervalReading><ReadingQuality><quality>9</quality></ReadingQuality>
          <ReadingQuality><quality>17</quality></ReadingQuality><value>300</value></IntervalReading>
        <IntervalReading><value>12.5</value></IntervalReading></IntervalBlock></entry></feed>
        """;

    assertThat(Intervals.in(file(feed)))
        .containsExactly("a import 06-20T12:00 0.3?", "a import 06-20T13:00 0.0125");
    assertThatThrownBy(() -> Intervals.in(file(feed.replace("commodity>1", "commodity>7"))))
        .hasMessageContaining("only gas");
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("a.txt"), text);
  }
}
