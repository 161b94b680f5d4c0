package org.peerwatt.cli.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.peerwatt.cli.Peerwatt;
import org.peerwatt.cli.harness.Cli;
import org.peerwatt.market.iterative.PrintedIteration;
import org.peerwatt.market.results.Result;
import org.peerwatt.producers.replay.Recording;
import org.peerwatt.producers.replay.Script;
import org.peerwatt.producers.scenarios.Scenario;

class StudiesTest {
  @TempDir Path folder;

  @Test
  void aStudyWritesItsFiguresWithTheDataBehindThemOnAnySeed() throws IOException {
    Cli.ok("study", "qiao", "--seed", -1, "--seeds", 2, "--out", folder);

    JsonNode saved = Cli.json(Files.readString(folder.resolve("study.json"))).get(0);
    double[] seeds =
        Files.readAllLines(folder.resolve("figures.csv")).stream()
            .filter(line -> line.contains(",cost-saved-percent,"))
            .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[3]))
            .sorted()
            .toArray();
    assertThat(saved.get("id").asText()).isEqualTo("cost-saved-percent");
    assertThat(saved.get("paper").asDouble()).isEqualTo(11.3);
    assertThat(seeds)
        .containsExactly(saved.get("low").asDouble(), saved.get("high").asDouble())
        .doesNotHaveDuplicates();
    assertThat(saved.get("ours").asDouble()).isCloseTo((seeds[0] + seeds[1]) / 2, within(1e-5));
    for (Paper.Exhibit exhibit : Paper.named("qiao").exhibits()) {
      assertThat(Files.readAllLines(folder.resolve(exhibit.id() + ".csv"))).hasSizeGreaterThan(5);
      assertThat(folder.resolve("study.html")).content().contains(exhibit.title());
    }
  }

  @ParameterizedTest
  @CsvSource({"qaio, 1", "qiao, 0"})
  void badInputWritesNothing(String paper, String seeds) {
    assertThat(Peerwatt.run("study", paper, "--seeds", seeds, "--out", folder.toString()))
        .isEqualTo(2);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void theExamplesAreTheStudiesFirstSeeds() {
    Script qiao = TruthfulAuctionSetup.script(TruthfulAuctionSetup.scenario(1, 1));
    Scenario zhu =
        LossMatchingSetup.scenario(1, LossMatchingSetup.SUNSHINE, LossMatchingSetup.DAYTIME_SHARE);

    assertThat(Run.of(Scenario.named("truthful-auction").script()).all())
        .isEqualTo(Run.of(qiao).all());
    assertThat(slots(Scenario.named("loss-matching").with("days", 1)))
        .isEqualTo(slots(zhu.with("days", 1)));
  }

  @Test
  void aVTooLargeForTheoremOneIsCaught() {
    Script script = TruthfulAuctionSetup.script(TruthfulAuctionSetup.scenario(1, 1));
    QueueBounds kept = new QueueBounds(script);
    QueueBounds broken = new QueueBounds(script);

    Run.of(script, kept);
    Run.of(TruthfulAuctionSetup.weighted(script, 30_000), broken);

    assertThat(kept.breaches).isZero();
    assertThat(broken.breaches).isPositive();
  }

  /** For MG1, B is (4,800² + 2 · 7,500²) / 2 and V is 1.25 · 8,700 / 2.0019. */
  @Test
  void theCostBoundIsBOverV() {
    Script zhu = Scenario.named("loss-matching").with("days", 1).script();

    assertThat(
            CostBound.bound(
                zhu.market().participants().get("mg-1").microgrid(), zhu.market().timing().slot()))
        .isCloseTo(12_475.3, within(0.1));
  }

  /** A lone demander pays the reserve of 2.5 in 30% of cycles, and the grid's 4 in 20%. */
  @Test
  void propositionFiveHasItsKnownValues() {
    assertThat(PacketAuctionStudy.contested(2.5, 1)).isCloseTo(1.55, within(1e-9));
    assertThat(PacketAuctionStudy.contested(2.5, 5)).isCloseTo(4.87, within(0.005));
  }

  @Test
  void whereAlgorithmOneSettlesItFindsOurPriceAndElsewhereItCycles() {
    List<Boolean> settled = new ArrayList<>();
    Run.of(
        Scenario.named("iterative-auction").with("days", 1).script(),
        result -> {
          if (result instanceof Result.Cleared cleared && cleared.clearing().volumeWh() > 0) {
            PrintedIteration printed = PrintedIteration.of(cleared.book(), 1e-4, 40);
            double last = printed.prices().get(printed.prices().size() - 1);
            settled.add(printed.settled());
            assertThat(!printed.settled() || Math.abs(last - cleared.clearing().sellPrice()) < 50)
                .isTrue();
          }
        });

    assertThat(settled).contains(true, false);
  }

  @ParameterizedTest
  @ValueSource(strings = {"zhu-2022", "zhang-2020", "zhang-2019", "chen-2023"})
  void eachPapersFileIsRead(String name) {
    assertThat(Paper.named(name).exhibits()).extracting(Paper.Exhibit::id).doesNotHaveDuplicates();
  }

  /** On a seed that nothing was fitted or tuned on, without the first seed's sweeps. */
  @Tag("faults")
  @ParameterizedTest
  @CsvSource({
    "zhu-2022, cost-saved-percent, 30, 50",
    "zhang-2020, buyers-pay-percent, -3, 0",
    "zhang-2019, best-reserve, 2, 3",
    "chen-2023, above-central-percent, -0.001, 0.05"
  })
  void aStudyFillsEveryExhibitThatThePaperHasValuesFor(
      String name, String figure, double low, double high) {
    Observations seen = new Observations(77, false);
    StudyCommand.STUDIES.get(name).run(seen);
    Findings findings = new Findings(Paper.named(name), List.of(seen));

    assertThat(findings.figure(figure).mean()).isBetween(low, high);
    assertThat(findings.paper().figures())
        .allMatch(one -> Double.isFinite(findings.figure(one.id()).mean()));
    for (Paper.Exhibit exhibit : findings.paper().exhibits()) {
      if (!exhibit.firstSeed()) {
        assertThat(findings.rows(exhibit)).as(exhibit.id()).isNotEmpty();
        assertThat(exhibit.paper().keySet()).allMatch(seen.values()::containsKey);
      }
    }
  }

  private static List<Recording.SlotData> slots(Scenario scenario) {
    List<Recording.SlotData> slots = new ArrayList<>();
    scenario.recording().slots().forEachRemaining(slots::add);
    return slots;
  }
}
