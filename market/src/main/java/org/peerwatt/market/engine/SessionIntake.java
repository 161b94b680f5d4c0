package org.peerwatt.market.engine;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.peerwatt.market.bidding.ChargingNeed;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.charging.Car;
import org.peerwatt.market.charging.Session;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.definition.Timing;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.results.Cause;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.market.units.Slot;

/** Takes charging sessions, and answers each at once with what the car will get. */
final class SessionIntake {
  private static final int MAX_SESSIONS = 50;

  private SessionIntake() {}

  /** Answers a request that it accepts; the caller answers one that it objects to. */
  static Optional<Rejection> take(
      MarketState state, Input.Charging request, Instant receivedAt, Consumer<Result> out) {
    Session session = request.session();
    Cursor cursor = state.cursor;
    Timing timing = state.timeline.timing();
    if (timing.basis() == Timing.Basis.FORECAST) {
      return Rejection.of(Cause.CONFLICT, "cars need 'basis: controlled' or 'basis: metered'");
    }
    Instant now =
        timing.clock() == Timing.Clock.WALL
            ? Collections.max(List.of(receivedAt, cursor.nextToSettle))
            : cursor.nextToSettle;
    Instant from = Collections.max(List.of(session.plugIn(), now));
    Participant member =
        state.timeline.at(from).definition.participants().get(request.participant());
    if (member == null) {
      return Rejection.stranger(request.participant(), timing.slotAt(from));
    }
    Optional<Rejection> rejection =
        InputHorizon.check(state, timing.slotAt(from), receivedAt, InputHorizon.PLANS);
    if (rejection.isPresent()) {
      return rejection;
    }
    List<Car> cars = new ArrayList<>(state.account(member).cars());
    Car old =
        cars.stream()
            .filter(car -> car.session().id().equals(session.id()))
            .findFirst()
            .orElse(null);
    if (old == null && !session.plugOut().isAfter(from)) {
      return Rejection.of(Cause.TOO_LATE, "the car left at " + session.plugOut());
    }
    if (old == null && cars.size() >= MAX_SESSIONS) {
      return Rejection.of(
          Cause.CONFLICT, "a participant has at most " + MAX_SESSIONS + " sessions at a time");
    }

    Car car =
        old == null
            ? new Car(session, from, 0, Map.of())
            : new Car(
                session,
                old.from().isAfter(now) ? from : old.from(),
                old.deliveredWh(),
                old.plannedWh());
    if (old == null || !old.session().equals(session)) {
      car = replan(state, member, car, out);
      cars.remove(old);
      cars.add(car);
      state.put(member, state.account(member).charging(cars));
    }
    ChargingNeed need = car.need(timing.slotAt(cursor.nextToClear));
    long shortWh = Math.max(0, need.remainingWh() - need.mostWh() - need.laterWh());
    out.accept(
        new Result.SessionAnswer(
            request,
            session.energyWh() - shortWh,
            shortWh == 0
                ? null
                : "the charger can deliver only "
                    + (session.energyWh() - shortWh)
                    + " Wh by "
                    + session.plugOut(),
            true));
    return Optional.empty();
  }

  /**
   * The slots that have cleared already give the car what cannot wait, and no less than they did.
   */
  private static Car replan(
      MarketState state, Participant member, Car changed, Consumer<Result> out) {
    Car car = changed;
    for (Slot slot = state.timeline.slotAt(state.cursor.nextToSettle);
        slot.start().isBefore(state.cursor.nextToClear);
        slot = slot.plus(1)) {
      if (car.isIn(slot) || car.plannedWh().containsKey(slot.index())) {
        ChargingNeed need = car.need(slot);
        GridPrices tariff = member.microgrid().tariff().at(slot, state.cursor.lastSpotPerKwh);
        SlotView view =
            new PriceOutlook(state, slot)
                .view(member, Usage.ZERO, 0, tariff, slot.start().equals(state.cursor.lastSlot));
        long wh =
            Math.max(
                Cars.unmovableWh(state, member, view, need, out),
                Math.min(need.mostWh(), car.plannedWh(slot)));
        car = car.planning(slot, wh);
        out.accept(Cars.instruction(slot, member, car));
      }
    }
    return car;
  }
}
