package org.peerwatt.market.engine;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.peerwatt.market.bidding.ChargingBid;
import org.peerwatt.market.bidding.ChargingNeed;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.charging.Car;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.settlement.Duty;
import org.peerwatt.market.state.Account;
import org.peerwatt.market.state.LedgerRow;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.market.units.Money;
import org.peerwatt.market.units.Slot;

/** Asks strategies about their cars, and keeps the cars' accounts. */
final class Cars {
  private Cars() {}

  /** A strategy's bid, within what the car needs and its charger can do. */
  static ChargingBid bid(
      MarketState state,
      Participant participant,
      SlotView view,
      ChargingNeed need,
      Consumer<Result> out) {
    ChargingBid atOnce = new ChargingBid(need.mostWh(), 0, 0);
    ChargingBid bid =
        need.mostWh() == 0
            ? atOnce
            : state.guarded(
                view.slot(),
                participant.id(),
                () -> requireNonNull(state.strategy(participant).charge(view, need)),
                atOnce,
                out);
    long firmWh = Math.max(need.dueWh(), Math.min(need.mostWh(), bid.firmWh()));
    return new ChargingBid(
        firmWh, Math.max(0, Math.min(need.mostWh() - firmWh, bid.optionalWh())), bid.pricePerKwh());
  }

  /** What a car takes at any price. */
  static long unmovableWh(
      MarketState state,
      Participant participant,
      SlotView view,
      ChargingNeed need,
      Consumer<Result> out) {
    return bid(
            state,
            participant,
            view.at(new GridPrices(Money.MAX_PRICE, view.grid().exportPerKwh())),
            need,
            out)
        .firmWh();
  }

  /**
   * Fixes what each of a participant's cars takes in a slot, and on the controlled basis says so.
   */
  static void plan(
      MarketState state, Slot slot, Participant participant, long[] carsWh, Consumer<Result> out) {
    if (carsWh.length == 0) {
      return;
    }
    Account account = state.account(participant);
    List<Car> cars = new ArrayList<>(account.cars());
    for (int i = 0; i < cars.size(); i++) {
      if (cars.get(i).isIn(slot)) {
        cars.set(i, cars.get(i).planning(slot, carsWh[i]));
        if (state.timeline.at(slot.start()).controlled()) {
          out.accept(instruction(slot, participant, cars.get(i)));
        }
      }
    }
    state.put(participant, account.charging(cars));
  }

  static Result instruction(Slot slot, Participant participant, Car car) {
    Instant from = Collections.max(List.of(slot.start(), car.from()));
    // An instruction that expires as it begins withdraws the one before it.
    Instant until =
        !car.isIn(slot)
            ? from
            : Collections.max(
                List.of(from, Collections.min(List.of(slot.end(), car.session().plugOut()))));
    long seconds = Math.max(1, until.getEpochSecond() - from.getEpochSecond());
    long wh = car.plannedWh(slot);
    return new Result.ChargerInstructed(
        slot,
        participant.id(),
        car.session().id(),
        from,
        until,
        wh,
        Math.min(car.session().maxW(), (wh * 3600 + seconds - 1) / seconds));
  }

  /** A row with what its participant's cars are now to take, since a session may have changed. */
  static LedgerRow current(Slot slot, Account account, LedgerRow row) {
    long wh = 0;
    long aloneWh = 0;
    for (Car car : account.cars()) {
      wh += car.plannedWh(slot);
      aloneWh += car.atOnceWh(slot);
    }
    Duty duty = row.position().duty().charging(wh, aloneWh);
    return duty.equals(row.position().duty()) ? row : row.at(row.position().owing(duty));
  }

  /** An account once a slot has settled, without the cars that have left. */
  static Account after(Slot slot, Account account) {
    return account.cars().isEmpty()
        ? account
        : account.charging(
            account.cars().stream()
                .filter(car -> car.session().plugOut().isAfter(slot.end()))
                .map(car -> car.after(slot))
                .toList());
  }
}
