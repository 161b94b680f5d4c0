package org.peerwatt.market.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.peerwatt.market.clearing.Book;
import org.peerwatt.market.clearing.Books;
import org.peerwatt.market.clearing.Clearing;
import org.peerwatt.market.clearing.Match;
import org.peerwatt.market.clearing.Mechanism;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.clearing.Packet;
import org.peerwatt.market.clearing.Venue;
import org.peerwatt.market.definition.Mechanisms;
import org.peerwatt.market.network.Network;
import org.peerwatt.market.router.Routed;
import org.peerwatt.market.router.Router;
import org.peerwatt.market.units.RuleSet;

class ClearingCheckTest {
  private static final Venue VENUE = new Venue(Books.SLOT.length(), 10_000, Network.LOSSLESS);
  private static final Book BOOK =
      Books.of(
          List.of(
              Order.buy("b", 300_000, 1000),
              Order.buy("b", 150_000, 1000),
              Order.sell("s", 100_000, 3000)));
  private static final Match FAIR = Match.at("s", "b", 1000, 200_000, 190_000);

  static Stream<Arguments> slips() {
    Packet packet = new Packet("s", "b", 1, 0, 2, 5000, 500);
    return Stream.of(
        arguments("returned null", null),
        arguments("More arrives", of(new Match("s", "b", 900, 1000, 200_000, 190_000))),
        arguments("no energy", of(new Match("s", "b", -5, -5, 0, 0))),
        arguments("gets more than is paid", of(Match.at("s", "b", 1000, 190_000, 200_000))),
        arguments("out of range", of(new Match("s", "b", 1, 1, Long.MAX_VALUE, 100))),
        arguments("with itself", of(Match.at("s", "s", 1000, 200_000, 190_000))),
        arguments("x sells more", of(Match.at("x", "b", 1000, 200_000, 190_000))),
        arguments("b sells more", of(Match.at("b", "s", 1000, 200_000, 190_000))),
        arguments("s sells more", of(new Match("s", "b", 3001, 1000, 200_000, 190_000))),
        arguments("b buys more", of(FAIR, FAIR, Match.at("s", "b", 1, 200_000, 190_000))),
        arguments("more than it bid", of(Match.at("s", "b", 2000, 230_000, 190_000))),
        arguments("less than it asked", of(Match.at("s", "b", 1000, 200_000, 99_000))),
        arguments("network fee", of(Match.at("s", "b", 1000, 200_000, 200_000))),
        arguments("no price", new Clearing(List.of(FAIR), null, 1L, List.of(), Map.of(), Map.of())),
        arguments("negative", with(List.of(), Map.of("b", -1L))),
        arguments("no order", with(List.of(), Map.of("x", 1L))),
        arguments("channel is free", with(List.of(packet, packet), Map.of())),
        arguments("was matched", with(List.of(new Packet("s", "b", 1, 0, 1, 1, 1001)), Map.of())),
        arguments("buys more", with(List.of(new Packet("grid", "b", 1, 0, 1, 1, 1001)), Map.of())));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("slips")
  void aSlipIsNamedExceptUnderTheFirstReleasesRules(String law, Clearing slip) {
    assertThatIllegalStateException()
        .isThrownBy(() -> check(book -> slip))
        .withMessageContaining(law);
    assertThat(ClearingCheck.clear(book -> slip, BOOK, VENUE, RuleSet.V0_1)).isSameAs(slip);
  }

  @Test
  void aMechanismCannotAddToTheBookThatItIsHeldTo() {
    Mechanism adding =
        book -> {
          book.orders().add(Order.sell("x", 0, 1000));
          return of(Match.at("x", "b", 1000, 200_000, 190_000));
        };
    assertThatIllegalStateException().isThrownBy(() -> check(adding)).withMessageContaining("x ");
  }

  @Test
  void fixedPricesMayPassALimitButNotAQuantity() {
    FixedPrices dear = book -> of(Match.at("s", "b", 2000, 400_000, 400_000));
    Router router = Router.from(Books.keys(Map.of()), VENUE.slot());
    assertThat(check(dear).volumeWh()).isEqualTo(2000);
    assertThat(check(new Routed(dear, router)).volumeWh()).isEqualTo(2000);
    FixedPrices greedy = book -> of(Match.at("s", "b", 2001, 400_000, 400_000));
    assertThatIllegalStateException().isThrownBy(() -> check(greedy));
  }

  @Test
  void everyBuiltInMechanismPassesWithSeveralOrdersEachLossesFeesAndRouters() {
    long tradedWh = 0;
    for (int seed = 0; seed < Integer.getInteger("books", 300); seed++) {
      Random random = new Random(seed);
      List<Order> orders = new ArrayList<>();
      for (Order order : Books.random(random, 12, random.nextBoolean() ? 20 : 900_000)) {
        for (int i = random.nextInt(3); i >= 0; i--) {
          orders.add(order.with(order.pricePerKwh() + i * 33_333L, order.quantityWh() + i));
        }
      }
      Router router = Router.from(Books.keys(Map.of("channels", 2)), VENUE.slot());
      Venue venue =
          new Venue(
              VENUE.slot(),
              random.nextInt(2) * 20_001L,
              random.nextBoolean() ? Network.LOSSLESS : Books.network(random, orders),
              random.nextBoolean() ? null : router);
      for (String name : Mechanisms.names()) {
        Mechanism mechanism = Books.mechanism(name, venue);
        tradedWh +=
            ClearingCheck.clear(mechanism, Books.of(orders), venue, RuleSet.CURRENT).volumeWh();
      }
    }
    assertThat(tradedWh).isPositive();
  }

  private static Clearing check(Mechanism mechanism) {
    return ClearingCheck.clear(mechanism, BOOK, VENUE, RuleSet.CURRENT);
  }

  private static Clearing of(Match... matches) {
    return Clearing.at(List.of(matches), 200_000, 190_000);
  }

  private static Clearing with(List<Packet> packets, Map<String, Long> surcharges) {
    return new Clearing(List.of(FAIR), 200_000L, 190_000L, packets, surcharges, Map.of());
  }
}
