package org.peerwatt.producers.marketfile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.peerwatt.market.clearing.SharingMember;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.settings.Node;
import org.peerwatt.producers.input.InputKeys;
import org.peerwatt.producers.input.ReadOptions;

/** Takes the choices that {@code init} writes as comments, as its file tells a newcomer to. */
class StarterTest {
  private static final Pattern CHOICE = Pattern.compile(" *# [a-z_]+:.*");

  @TempDir Path folder;
  private String written;

  @BeforeEach
  void startAMarketOfSix() throws IOException {
    for (int home = 1; home <= 6; home++) {
      Files.writeString(
          folder.resolve("home-" + home + ".csv"),
          "Time;Import kWh\n2025-06-02 00:00;1\n2025-06-02 01:00;2\n");
    }
    Path target = folder.resolve("market.yaml");
    written =
        new Starter(List.of(folder), new ReadOptions(Map.of("timezone", "UTC"), target), target)
            .text();
  }

  @Test
  void eachChoiceParsesAndChangesTheMarket() {
    String shared = take(written, "# share:");
    List<String> choices = shared.lines().filter(CHOICE.asMatchPredicate()).distinct().toList();

    assertThat(choices).hasSizeGreaterThanOrEqualTo(9);
    for (String choice : choices) {
      assertThat(Node.same(parse(take(shared, choice)).document(), parse(shared).document()))
          .as(choice)
          .isFalse();
    }
  }

  @Test
  void untouchedItTradesAtOnePriceAndStatesNoBilling() {
    assertThat(parse(written).mechanismName()).isEqualTo("uniform-price");
    assertThat(parse(written).billing().stated()).isFalse();
  }

  @Test
  void theChoicesGoTogether() {
    String text = written;
    for (String choice : List.of("# import:", "key: fixed", "# share:", "# billing:", "# name:")) {
      text = take(text, choice);
    }
    MarketDefinition market = parse(text);

    assertThat(market.tariff().at(market.timing().slotAt(Instant.parse("2025-06-02T18:00:00Z")), 0))
        .hasFieldOrPropertyWithValue("importPerKwh", 420_000L);
    assertThat(market.mechanismName()).isEqualTo("sharing");
    assertThat(market.venue().sharingMembers().values())
        .extracting(SharingMember::share)
        .hasSize(6)
        .containsOnly(166_600_000L);
    assertThat(market.billing().vatPercent()).isEqualByComparingTo("20");
    assertThat(market.billing().fees()).hasSize(1);
  }

  /** Uncomments the first choice that holds some text, in place of any line that sets its key. */
  private static String take(String text, String choice) {
    List<String> lines = new ArrayList<>(text.lines().toList());
    int first = lines.indexOf(text.lines().filter(line -> line.contains(choice)).findFirst().get());
    String indent = lines.get(first).substring(0, lines.get(first).indexOf('#'));
    int next = first;
    do {
      lines.set(next, lines.get(next).replaceFirst("# ", ""));
    } while (lines.get(++next).startsWith(indent + "#  "));
    String key = lines.get(first).substring(0, lines.get(first).indexOf(':') + 1);
    for (int above = 0; above < first; above++) {
      if (lines.get(above).startsWith(key)) {
        lines.set(above, "");
      }
    }
    return String.join("\n", lines);
  }

  private static MarketDefinition parse(String text) {
    MarketDefinition market = MarketFile.parse("market.yaml", text);
    InputKeys.of(market.document(), ReadOptions.NONE);
    return market;
  }
}
