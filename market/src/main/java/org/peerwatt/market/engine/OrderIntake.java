package org.peerwatt.market.engine;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.peerwatt.market.bidding.Microgrid;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.clearing.Side;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.results.Cause;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.state.Note;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.market.tariff.Tariff;
import org.peerwatt.market.units.Energy;
import org.peerwatt.market.units.Money;
import org.peerwatt.market.units.Slot;

/** Takes external participants' orders, and answers each. */
final class OrderIntake {
  private static final int MAX_ORDERS = 50;

  private OrderIntake() {}

  /** Answers a request that it accepts; the caller answers one that it objects to. */
  static Optional<Rejection> take(
      MarketState state, Input.OrderRequest request, Instant receivedAt, Consumer<Result> out) {
    Optional<Rejection> rejection = InputHorizon.checkPlan(state, request.start(), receivedAt);
    if (rejection.isPresent()) {
      return rejection;
    }
    Order order = request.order();
    Slot slot = state.timeline.slotAt(request.start());
    Participant participant =
        state.timeline.at(slot.start()).definition.participants().get(order.participant());
    if (participant == null) {
      return Rejection.stranger(order.participant(), slot);
    }
    if (!participant.external()) {
      return Rejection.of(
          Cause.CONFLICT, "only a participant with 'strategy: external' places orders");
    }
    Map<String, Order> others = new HashMap<>(state.inbox.open(slot).orders(participant.id()));
    boolean existed = others.remove(request.orderId()) != null;
    Result.OrderAnswer.Verdict verdict;
    if (order.quantityWh() == 0) {
      verdict = Result.OrderAnswer.Verdict.CANCELLED;
      rejection =
          existed ? rejection : Rejection.of(Cause.CONFLICT, "there is no such order to cancel");
    } else {
      verdict = existed ? Result.OrderAnswer.Verdict.REPLACED : Result.OrderAnswer.Verdict.PLACED;
      rejection =
          outsideTariff(state, slot, participant.microgrid().tariff(), order)
              .or(() -> conflict(slot, participant.microgrid(), order, others.values()));
    }
    if (rejection.isEmpty()) {
      state.inbox.add(slot, new Note.Ordered(request.orderId(), order));
      out.accept(new Result.OrderAnswer(request, verdict, null));
    }
    return rejection;
  }

  /**
   * While a spot price is not out, the order stands and {@link OrderLimits} moves it if need be.
   */
  private static Optional<Rejection> outsideTariff(
      MarketState state, Slot slot, Tariff tariff, Order order) {
    OptionalLong spot = tariff.dynamic() ? state.spotPrices.at(slot) : OptionalLong.of(0);
    if (spot.isEmpty()) {
      return Optional.empty();
    }
    GridPrices grid = tariff.at(slot, spot.getAsLong(), state.rules);
    if (order.side() == Side.BUY && order.pricePerKwh() > grid.importPerKwh()) {
      return Rejection.of(
          Cause.IMPOSSIBLE_VALUE,
          "the bid is above the grid's price of " + Money.decimal(grid.importPerKwh()));
    }
    if (order.side() == Side.SELL && order.pricePerKwh() < Math.min(0, grid.exportPerKwh())) {
      return Rejection.of(
          Cause.IMPOSSIBLE_VALUE, "the ask is below zero and below the grid's price");
    }
    return Optional.empty();
  }

  private static Optional<Rejection> conflict(
      Slot slot, Microgrid microgrid, Order order, Collection<Order> others) {
    if (others.size() >= MAX_ORDERS) {
      return Rejection.of(
          Cause.CONFLICT, "a participant has at most " + MAX_ORDERS + " orders in a slot");
    }
    long totalWh = order.quantityWh();
    for (Order other : others) {
      int sign = order.side() == Side.BUY ? 1 : -1;
      if (other.side() == order.side()) {
        totalWh += other.quantityWh();
      } else if (sign * (order.pricePerKwh() - other.pricePerKwh()) >= 0) {
        return Rejection.of(
            Cause.CONFLICT, "it would cross another of the participant's own orders");
      }
    }
    long limitWh = Energy.over(requireNonNull(microgrid.connectionW()), slot.length());
    return totalWh > limitWh
        ? Rejection.of(
            Cause.CONFLICT,
            "its orders would total " + totalWh + " Wh; the connection carries " + limitWh)
        : Optional.empty();
  }
}
