package org.peerwatt.cli.profiles;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.peerwatt.cli.harness.Cli;
import org.peerwatt.schemas.mapping.Json;

/** What {@code inspect --out} draws. */
class ProfilesTest {
  private static final long KWH = 1_000_000_000L;

  @TempDir Path folder;

  @Test
  void thePageHoldsEachSeriesOnTheLocalClockAndKeepsNamesAsText() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.csv"),
            """
            start,participant,load_kwh
            2025-06-01T10:00Z,</script><b>,1
            2025-06-01T10:30Z,</script><b>,2
            2025-06-03T10:00Z,</script><b>,3
            2025-06-03T10:30Z,</script><b>,3
            """);

    String out = Cli.ok("inspect", file, "--timezone", "Europe/Vienna", "--json", "--out", folder);

    String page = Files.readString(folder.resolve("inspect.html"));
    JsonNode series =
        Cli.json(page.split("const data = ", 2)[1].split(";\n", 2)[0]).at("/series/0");
    assertThat(Cli.json(out).at("/series/0/total_kwh").asInt()).isEqualTo(9);
    assertThat(page)
        .contains("&lt;/script&gt;&lt;b&gt;, load: calendar")
        .doesNotContain("</script><b>");
    assertThat(series.get("firstDay").asText()).isEqualTo("2025-06-01");
    assertThat(at(series.get("averageDay"), 47, 48, 50, 52))
        .containsExactly("null", "4", "5", "null");
    assertThat(at(series.get("hours"), 12, 36, 60)).containsExactly("3", "null", "6");
  }

  @Test
  void aMeanPriceIsWeightedByTime() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.csv"),
            """
            start,end,price EUR/kWh
            2025-09-30T21:00Z,2025-09-30T22:00Z,0.10
            2025-09-30T22:00Z,2025-09-30T22:15Z,0.30
            2025-09-30T22:15Z,2025-09-30T22:30Z,0.30
            2025-09-30T22:30Z,2025-09-30T22:45Z,0.30
            2025-09-30T22:45Z,2025-09-30T23:00Z,0.30
            """);

    assertThat(Cli.json(Cli.ok("inspect", file, "--json")).at("/prices/0/mean_per_kwh").asDouble())
        .isEqualTo(0.2);
  }

  @Test
  void registersAddUpAndTheRepeatedHourIsAveraged() {
    long start = Instant.parse("2025-10-26T00:00:00Z").getEpochSecond();
    Profile profile = new Profile(true);
    profile.add(start, 3600, KWH);
    profile.add(start, 3600, KWH);
    profile.add(start + 3600, 3600, 4 * KWH);

    JsonNode drawing = Cli.json(Json.text(profile.drawing(ZoneId.of("Europe/Vienna"))));

    assertThat(at(drawing.get("hours"), 1, 2, 3)).containsExactly("null", "3", "null");
  }

  @Test
  void aLongSeriesKeepsItsLastDays() {
    Profile profile = new Profile(false);
    for (int day = 0; day < 500; day++) {
      profile.add(day * 86_400L, 86_400, day * KWH);
    }

    JsonNode hours = Cli.json(Json.text(profile.drawing(ZoneOffset.UTC))).get("hours");

    assertThat(profile.cut()).isTrue();
    assertThat(hours).hasSize(400 * 24);
    assertThat(hours.get(0).asInt()).isEqualTo(100);
  }

  private static List<String> at(JsonNode values, Integer... places) {
    return Stream.of(places).map(place -> values.get(place).asText()).toList();
  }
}
