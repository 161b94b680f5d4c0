package org.peerwatt.producers.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.time.OffsetDateTime;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.clearing.Book;
import org.peerwatt.market.clearing.Match;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.producers.input.ReadOptions;
import org.peerwatt.producers.marketfile.MarketFile;
import org.peerwatt.producers.meters.MeterFiles;
import org.peerwatt.testing.Outside;

class SharingTest {
  private static final String PRICES = "buy_price: 0.15, sell_price: 0.11";
  private static final String FOUR = "{id: a}, {id: b}, {id: s}, {id: t}";
  private static final Map<String, Usage> NOON =
      Map.of(
          "a", new Usage(1000, 0, null),
          "b", new Usage(7000, 0, null),
          "s", new Usage(0, 3000, null),
          "t", new Usage(0, 1000, null));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pro-rata | {id: a}, {id: b}, {id: s}, {id: t}                          | 500  | 3500 | 3000 | 1000
          pro-rata | {id: a}, {id: b, participation: 0.2}, {id: s}, {id: t}      | 1000 | 1400 | 1800 | 600
          pro-rata | {id: a}, {id: b}, {id: s, participation: 0.2}, {id: t}      | 200  | 1400 | 600  | 1000
          pro-rata | {id: a, tariff: {import: 0.12}}, {id: b}, {id: s}, {id: t}  | 500  | 3500 | 3000 | 1000
          fixed    | {id: a, share: 0.5}, {id: b, share: 0.5}, {id: s}, {id: t}  | 1000 | 2000 | 2250 | 750
          fixed    | {id: a}, {id: b, share: 0.3}, {id: s}, {id: t}              | 0    | 1200 | 900  | 300
          """)
  void theKeyDividesWhatIsOffered(String key, String members, long a, long b, long s, long t) {
    List<Result.Statement> statements =
        play(market("key: " + key + ", " + PRICES, members), 1).all(Result.Statement.class);

    assertThat(statements)
        .map(each -> each.bill().flows().boughtWh() - each.bill().flows().soldWh())
        .containsExactly(a, b, -s, -t);
    assertThat(statements)
        .map(each -> each.bill().paid() - each.bill().earned())
        .containsExactly(150 * a, 150 * b, -110 * s, -110 * t);
  }

  @Test
  void pricesFollowRulesOrLieHalfwayAndBuyersPayTheFeeOnTop() {
    String rules = "buy_price: [{price: 0.15}, {price: 0.4, from: '03:00', to: '04:00'}]";

    assertThat(prices(market(rules + ", sell_price: 0.11", FOUR).with("network_fee", 0.01)))
        .containsExactly(List.of(160_000L, 110_000L), List.of(410_000L, 110_000L));
    assertThat(prices(market(rules, FOUR)))
        .containsExactly(List.of(150_000L, 150_000L), List.of(400_000L, 400_000L));
    assertThat(prices(market("key: pro-rata", FOUR))).containsOnly(List.of(200_000L, 200_000L));
  }

  @Test
  void aBidForABargainIsNoDemand() {
    MarketDefinition market = market(PRICES, "{id: a, strategy: lookahead}, {id: s}");
    List<Order> orders =
        List.of(
            Order.buy("a", 300_000, 400),
            Order.buy("a", 200_000, 100),
            Order.buy("a", 50_000, 2000),
            Order.sell("s", 100_000, 5000));
    Book book =
        new Book(market.timing().slotAt(Played.START), orders, new GridPrices(300_000, 100_000));

    assertThat(market.mechanism().clear(book).matches())
        .containsExactly(new Match("s", "a", 500, 500, 75_000, 55_000));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          key: fixed                         | {id: a, share: 0.6}, {id: b, share: 0.41} | add up to 1.01
          key: fixed                         | {id: a}                                   | nobody has a share
          key: pro-rata                      | {id: a, participation: 50}                | from 0 to 1
          buy_price: 0.1, sell_price: 0.11   | {id: a}                                   | is above 'buy_price'
          buy_price: spot                    | {id: a}                                   | spot price
          buy_price: 0.2, sell_price: [{price: 0.1}, {price: 0.3, since: 2031-03-04}] | {id: a} | 2031-03-04
          """)
  void whatCannotBeKeptIsRefused(String settings, String members, String message) {
    assertThatThrownBy(() -> market(settings, members))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theProRataKeyGivesTheAustrianGridOperatorsFigures() throws IOException {
    MarketDefinition market =
        market(
                PRICES,
                "{id: plant-1}, {id: plant-2}, {id: user-1}, {id: user-2}, {id: user-3}, {id: user-4}, {id: user-5}, {id: user-6}")
            .with("slot", "15m");
    Map<String, Long> bought = new HashMap<>();
    try (Recording readings =
        MeterFiles.open(
            List.of(Outside.shared("data/communities/austria-readings.csv")),
            market,
            ReadOptions.NONE)) {
      for (Result.Statement each :
          Played.of(new Script(market, readings)).all(Result.Statement.class)) {
        bought.put(each.slot().start() + each.participant(), each.bill().flows().boughtWh());
      }
    }

    List<String> rows =
        Files.readAllLines(Outside.shared("data/communities/austria-operator-shares.csv"));
    assertThat(rows).hasSizeGreaterThan(14_000);
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split(",", -1);
      assertThat((double) bought.get(OffsetDateTime.parse(cells[0]).toInstant() + cells[1]))
          .as(row)
          .isCloseTo(1000 * Double.parseDouble(cells[2]), within(1.0));
    }
  }

  private static List<List<Long>> prices(MarketDefinition market) {
    return play(market, 2).all(Result.Cleared.class).stream()
        .map(slot -> List.of(slot.clearing().buyPrice(), slot.clearing().sellPrice()))
        .toList();
  }

  private static Played play(MarketDefinition market, int slots) {
    return Played.of(
        new Script(market, Played.recording(market, Collections.nCopies(slots, NOON))));
  }

  private static MarketDefinition market(String settings, String members) {
    return MarketFile.parse(
        "test",
        """
        {market: m, timezone: Europe/Vienna, slot: 1h, currency: EUR, tariff: {import: 0.3, export: 0.1},
         mechanism: {name: sharing, %s}, participants: [%s]}
        """
            .formatted(settings, members));
  }
}
