package org.peerwatt.market.lyapunov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.peerwatt.market.battery.Battery;
import org.peerwatt.market.bidding.Dispatch;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.bidding.Microgrid;
import org.peerwatt.market.bidding.Outcome;
import org.peerwatt.market.bidding.Queues;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.bidding.Strategy;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.clearing.Books;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.settings.Node;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.market.tariff.Tariff;
import org.peerwatt.market.units.RuleSet;

class PaperRulesTest {
  private static final Microgrid SITE =
      new Microgrid(
          "m",
          new Battery(40_000, 6000, 0.8, 0.8, 4000, 4000),
          Tariff.from(Books.keys(Map.of("import", "spot", "export", "0"))),
          0L,
          null,
          null);

  @Test
  void onlyASiteWithASurplusBidsForItsBattery() {
    Strategy strategy = strategy("lyapunov-storage", Map.of());
    SlotView lacking = view(new Usage(1000, 0, null), 300_000, 300_000);
    SlotView spare = view(new Usage(0, 1000, null), 300_000, 300_000);

    assertThat(wh(strategy.bid(Queues.EMPTY, lacking))).isEqualTo(1000);
    assertThat(wh(strategy.bid(Queues.EMPTY, spare))).isEqualTo(5000);
    assertThat(wh(strategy.under(RuleSet.V0_1).bid(Queues.EMPTY, lacking))).isEqualTo(7000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lyapunov-storage", "lyapunov-demand"})
  void comingPricesChangeNothingExceptUnderTheFirstReleasesRules(String name) {
    Strategy strategy = strategy(name, Map.of());
    Strategy old = strategy.under(RuleSet.V0_1);

    assertThat(decisions(strategy, Queues.EMPTY, 900_000))
        .isEqualTo(decisions(strategy, Queues.EMPTY, 100_000));
    assertThat(decisions(old, Queues.EMPTY, 900_000))
        .isNotEqualTo(decisions(old, Queues.EMPTY, 100_000));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lyapunov-storage", "lyapunov-demand"})
  void theHighestPriceSoFarStandsInForOneThatIsNotStated(String name) {
    Strategy learning = strategy(name, Map.of());
    Strategy told = strategy(name, Map.of("max_price", 0.9));
    Queues queues = Queues.EMPTY;
    for (long price : new long[] {900_000, 200_000}) {
      queues = advance(learning, queues, view(Usage.ZERO, price, 0));
    }

    assertThat(decisions(learning, queues, 0))
        .isEqualTo(decisions(told, Queues.EMPTY, 0))
        .isNotEqualTo(decisions(learning, Queues.EMPTY, 0));
  }

  /** By (26), θ is 4 + 7.5 + 7.5 kWh and a share of the 8.7 kWh that (27) leaves. */
  @Test
  void aSmallerVLowersTheTarget() {
    Strategy half = strategy("lyapunov-storage", Map.of("v_share", 0.5));

    assertThat(advance(half, Queues.EMPTY, view(Usage.ZERO, 300_000, 0)).levels())
        .containsEntry(LyapunovStorage.ENERGY_QUEUE, 4000.0 - 23_350);
  }

  @Test
  void aHighestPriceOfNothingIsRefused() {
    assertThatThrownBy(() -> strategy("lyapunov-storage", Map.of("max_price", 0)))
        .hasMessageContainingAll("max_price", "above 0");
  }

  /** The orders of two slots, so that a backlog has a price in the second. */
  private static List<Order> decisions(Strategy strategy, Queues queues, long comingPrice) {
    SlotView view = view(new Usage(2000, 1000, 1000L), 300_000, comingPrice);
    SlotView sunny = view(new Usage(2000, 2000, 2000L), 300_000, comingPrice);
    return strategy.bid(advance(strategy, queues, view), sunny);
  }

  private static Queues advance(Strategy strategy, Queues queues, SlotView view) {
    Dispatch done = strategy.dispatch(queues, view, Trades.NONE);
    return strategy.advance(
        queues, view, new Outcome(Trades.NONE, done, view.storedWh(), null, null, Flows.ZERO));
  }

  private static long wh(List<Order> orders) {
    return orders.stream().mapToLong(Order::quantityWh).sum();
  }

  private static SlotView view(Usage usage, long price, long comingPrice) {
    return new SlotView(
        Books.SLOT,
        SITE,
        usage,
        4000,
        new GridPrices(price, 0),
        ahead -> new GridPrices(comingPrice, 0),
        false);
  }

  private static Strategy strategy(String name, Map<String, ?> more) {
    Node settings =
        ((Node.Keys) Node.of(more)).with("name", Node.of(name)).with("rules", Node.of("paper"));
    Map<String, ?> market =
        Map.of(
            "market", "m",
            "timezone", "UTC",
            "slot", "1h",
            "currency", "EUR",
            "tariff", Map.of("import", "spot", "export", 0),
            "mechanism", "none",
            "participants", List.of(Map.of("id", "m", "strategy", settings)));
    return MarketDefinition.from("test", Node.of(market)).participants().get("m").strategy();
  }
}
