package org.peerwatt.market.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.peerwatt.market.bidding.ChargingBid;
import org.peerwatt.market.bidding.Dispatch;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.charging.Car;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.clearing.Side;
import org.peerwatt.market.connection.ConnectionState;
import org.peerwatt.market.dayahead.PlannedSlot;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.settlement.Balance;
import org.peerwatt.market.settlement.Duty;
import org.peerwatt.market.settlement.Position;

/**
 * What one participant asks for at a given scarcity price, and what it then does with its trades.
 *
 * @param view at that price, with what its cars take in any case as load
 * @param cars a bid for each car of its account
 * @param orders its strategy's and its cars', within the limits of its real tariff
 */
record ParticipantBids(
    Step.Bidder bidder, SlotView view, List<ChargingBid> cars, List<Order> orders) {
  /**
   * What the connection's limit changes for a participant beyond the price.
   *
   * @param batteryWh added to the battery's flow
   * @param carWh added to what its cars take
   * @param payment for scarcity, less its part of what all paid
   */
  record Ration(long batteryWh, long carWh, long curtailedWh, long payment) {
    static final Ration NONE = new Ration(0, 0, 0, 0);
  }

  /**
   * Asks a participant's strategy.
   *
   * @param linkWh what it buys, net, under a day-ahead plan
   */
  static ParticipantBids at(
      MarketState state,
      Step.Bidder bidder,
      long scarcityPerKwh,
      long linkWh,
      Consumer<Result> out) {
    Participant participant = bidder.participant();
    SlotView view =
        scarcityPerKwh == 0
            ? bidder.view()
            : bidder.view().at(ConnectionState.raised(bidder.view().grid(), scarcityPerKwh));
    List<ChargingBid> cars = new ArrayList<>(0);
    for (Car car : state.account(participant).cars()) {
      cars.add(Cars.bid(state, participant, view, car.need(view.slot()), out));
      view = view.plusLoad(cars.get(cars.size() - 1).firmWh());
    }
    List<Order> orders = orders(state, bidder, view, linkWh, out);
    // A car has the first call on what its own house would sell for less than the car bids.
    for (int i = 0; i < cars.size(); i++) {
      ChargingBid car = cars.get(i);
      long ownWh =
          Math.min(
              car.optionalWh(),
              totalWh(
                  orders,
                  order -> order.side() == Side.SELL && order.pricePerKwh() < car.pricePerKwh()));
      if (ownWh > 0 && !participant.external()) {
        cars.set(
            i, new ChargingBid(car.firmWh() + ownWh, car.optionalWh() - ownWh, car.pricePerKwh()));
        view = view.plusLoad(ownWh);
        orders = orders(state, bidder, view, linkWh, out);
      }
    }
    if (!cars.isEmpty()) {
      orders = new ArrayList<>(orders);
      for (ChargingBid car : cars) {
        orders.add(
            view.buy(
                Math.min(car.pricePerKwh(), bidder.view().grid().importPerKwh() - 1),
                car.optionalWh()));
      }
    }
    return new ParticipantBids(bidder, view, cars, OrderLimits.apply(orders, bidder.view()));
  }

  private static List<Order> orders(
      MarketState state, Step.Bidder bidder, SlotView view, long linkWh, Consumer<Result> out) {
    Participant participant = bidder.participant();
    PlannedSlot.Course course = bidder.course();
    long carWh = view.usage().loadWh() - bidder.view().usage().loadWh();
    if (participant.external()) {
      return List.copyOf(state.inbox.open(view.slot()).orders(participant.id()).values());
    }
    if (bidder.outturn().real()) {
      // What has happened leaves a strategy nothing to decide.
      Position alone =
          new Position(
              view.grid(),
              Trades.NONE,
              Dispatch.battery(0),
              0,
              Usage.ZERO,
              duty(bidder).charging(carWh, 0));
      return view.atGridPrices(Balance.of(alone, bidder.outturn()).surplusWh() + linkWh);
    }
    if (course != null) {
      return view.atGridPrices(course.spareWh() - carWh);
    }
    return state.guarded(
        view.slot(),
        participant.id(),
        () -> state.strategy(participant).bid(bidder.queues(), view),
        List.of(),
        out);
  }

  /** What each car takes. Purchases go first to the bids that were higher than its own. */
  long[] carsWh(MarketState state, Trades trades, Ration ration) {
    long[] taken = new long[cars.size()];
    long moreWh = ration.carWh();
    long boughtWh = trades.boughtWh();
    for (int i = 0; i < taken.length; i++) {
      ChargingBid car = cars.get(i);
      long price = Math.min(car.pricePerKwh(), bidder.view().grid().importPerKwh() - 1);
      long aheadWh =
          totalWh(orders, order -> order.side() == Side.BUY && order.pricePerKwh() > price);
      long wonWh = Math.max(0, Math.min(car.optionalWh(), boughtWh - aheadWh));
      boughtWh -= wonWh;
      long mostWh = state.account(bidder.participant()).cars().get(i).need(view.slot()).mostWh();
      taken[i] = Math.min(mostWh, car.firmWh() + wonWh + moreWh);
      moreWh -= taken[i] - car.firmWh() - wonWh;
    }
    return taken;
  }

  /** The view that its strategy acts on once it has traded, with all that its cars won as load. */
  SlotView acting(MarketState state, Trades trades) {
    long carWh = Arrays.stream(carsWh(state, trades, Ration.NONE)).sum();
    return view.plusLoad(bidder.view().usage().loadWh() + carWh - view.usage().loadWh());
  }

  /** Its set-points, if the usage that it bid on comes true. */
  Position position(MarketState state, Trades trades, Ration ration, Consumer<Result> out) {
    SlotView acting = cars.isEmpty() ? view : acting(state, trades);
    Long measuredWh = bidder.outturn().batteryWh();
    Dispatch done;
    if (measuredWh != null) {
      done = Dispatch.battery(measuredWh);
    } else {
      PlannedSlot.Course course = bidder.course();
      Participant participant = bidder.participant();
      Dispatch wanted =
          course != null
              ? Dispatch.battery(course.batteryWh())
              : state.guarded(
                  view.slot(),
                  participant.id(),
                  () -> state.strategy(participant).dispatch(bidder.queues(), acting, trades),
                  Dispatch.battery(0),
                  out);
      done =
          new Dispatch(
              view.limit(view.limit(wanted.batteryWh()) + ration.batteryWh()),
              Math.max(wanted.shiftedWh(), -bidder.view().usage().loadWh()),
              wanted.curtail());
    }
    Duty duty = duty(bidder);
    if (!cars.isEmpty() || !ration.equals(Ration.NONE)) {
      duty =
          duty.charging(Arrays.stream(carsWh(state, trades, ration)).sum(), 0)
              .plus(ration.curtailedWh(), ration.payment());
    }
    long storedWh = view.microgrid().battery().after(view.storedWh(), done.batteryWh());
    return new Position(bidder.view().grid(), trades, done, storedWh, bidder.expected(), duty);
  }

  private static Duty duty(Step.Bidder bidder) {
    return bidder.course() == null ? Duty.NONE : bidder.course().duty();
  }

  private static long totalWh(List<Order> orders, Predicate<Order> wanted) {
    return orders.stream().filter(wanted).mapToLong(order -> Math.max(0, order.quantityWh())).sum();
  }
}
