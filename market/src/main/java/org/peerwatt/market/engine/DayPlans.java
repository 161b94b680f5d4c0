package org.peerwatt.market.engine;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.dayahead.DayAhead;
import org.peerwatt.market.dayahead.DayPlan;
import org.peerwatt.market.dayahead.Errors;
import org.peerwatt.market.dayahead.PlanFaults;
import org.peerwatt.market.dayahead.PlanRequest;
import org.peerwatt.market.dayahead.PlannedSlot;
import org.peerwatt.market.dayahead.Plant;
import org.peerwatt.market.dayahead.Schedule;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.definition.Timing;
import org.peerwatt.market.results.Cause;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.state.Account;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.market.units.Slot;

/** Asks for each day's plan when it is due, takes it when it comes, and hands out its slots. */
final class DayPlans {
  private static final String LOAD_ERRORS = "day_ahead_load_errors";
  private static final String GENERATION_ERRORS = "day_ahead_generation_errors";

  private final MarketState state;
  private @Nullable DayPlan decoded;

  DayPlans(MarketState state) {
    this.state = state;
  }

  /**
   * Asks for a plan if one is due, and says whether the next slot must wait for one. Only a market
   * on a feed clock waits, so that a replay repeats; a live one goes on without.
   */
  boolean holds(Consumer<Result> out) {
    Cursor cursor = state.cursor;
    if (cursor.awaitedPlan != null && cursor.awaitedPlan.isBefore(cursor.nextToClear)) {
      cursor.awaitedPlan = null;
    }
    boolean feed = state.timeline.timing().clock() == Timing.Clock.FEED;
    if (cursor.awaitedPlan == null
        && state.timeline.at(cursor.nextToClear).definition.dayAhead() != null) {
      Slot now = state.timeline.slotAt(cursor.nextToClear);
      boolean opening = feed && cursor.nextToClear.equals(cursor.firstSlot) && ask(now, now, out);
      if (!opening) {
        ask(PlanRequest.firstOf(now.local().toLocalDate().plusDays(1), now), now, out);
      }
    }
    return feed && cursor.nextToClear.equals(cursor.awaitedPlan);
  }

  Optional<Rejection> take(DayPlan plan, Consumer<Result> out) {
    if (!plan.start().equals(state.cursor.awaitedPlan)
        || plan.start().isBefore(state.cursor.nextToClear)) {
      return Rejection.of(
          Cause.TOO_LATE, "the market does not wait for a plan from " + plan.start());
    }
    state.cursor.awaitedPlan = null;
    Slot first = state.timeline.slotAt(plan.start());
    Optional<String> fault = PlanFaults.of(plan, PlanRequest.restOfDay(first).size());
    if (fault.isEmpty()) {
      state.tables.plans().put(day(first), plan);
      out.accept(new Result.Planned(plan));
    }
    return fault.map(why -> new Rejection(Cause.IMPOSSIBLE_VALUE, why));
  }

  /**
   * The plan in force. One whose members have changed since is dropped whole, so that payments
   * still cancel.
   */
  Optional<PlannedSlot> at(Slot slot) {
    DayAhead settings = state.timeline.at(slot.start()).definition.dayAhead();
    DayPlan plan = settings == null ? null : stored(slot);
    if (settings == null
        || plan == null
        || slot.start().isBefore(plan.start())
        || !PlannedSlot.suits(plan, settings.plants())) {
      return Optional.empty();
    }
    return Optional.of(
        new PlannedSlot(
            plan,
            (int) Duration.between(plan.start(), slot.start()).dividedBy(slot.length()),
            settings.plants()));
  }

  /** Forgets a day's plan once its last slot is settled. */
  void settled(Slot slot) {
    if (state.cursor.plannedUntil.isAfter(slot.start()) && day(slot) != day(slot.plus(1))) {
      state.tables.plans().delete(day(slot));
    }
  }

  static Account learn(Account account, Participant participant, PlannedSlot slot, Usage measured) {
    Errors errors = slot.learn(participant.id(), errors(account), measured);
    return errors.equals(Errors.NONE)
        ? account
        : account.cleared(
            participant,
            account
                .queuesFor(participant)
                .withSeries(LOAD_ERRORS, array(errors.load()))
                .withSeries(GENERATION_ERRORS, array(errors.generation())),
            account.storedWh());
  }

  private boolean ask(Slot first, Slot now, Consumer<Result> out) {
    Cursor cursor = state.cursor;
    DefinitionVersion version = state.timeline.at(first.start());
    DayAhead settings = version.definition.dayAhead();
    if (settings == null
        || first.start().isBefore(cursor.plannedUntil)
        || (cursor.lastSlot != null && first.start().isAfter(cursor.lastSlot))) {
      return false;
    }
    LocalTime time = now.local().toLocalTime();
    boolean opening = first.equals(now);
    boolean closing = !opening && (!time.isBefore(settings.closes()) || now.plus(1).equals(first));
    if (!opening && !closing && time.isBefore(settings.opens())) {
      return false;
    }
    List<Slot> slots = PlanRequest.restOfDay(first);
    if (!closing && !slots.stream().allMatch(slot -> known(slot, version, settings))) {
      return false;
    }
    List<PlanRequest.Prospect> prospects =
        settings.plants().values().stream()
            .map(
                plant ->
                    prospect(
                        plant,
                        requireNonNull(version.definition.participants().get(plant.id())),
                        slots))
            .toList();
    cursor.awaitedPlan = first.start();
    cursor.plannedUntil = slots.get(slots.size() - 1).end();
    out.accept(new Result.PlanWanted(PlanRequest.of(settings, first, prospects, List.of())));
    return true;
  }

  private boolean known(Slot slot, DefinitionVersion version, DayAhead settings) {
    return settings.plants().keySet().stream()
            .allMatch(id -> state.inbox.open(slot).forecast(id) != null)
        && (!version.needsSpotPrices || state.spotPrices.at(slot).isPresent());
  }

  private PlanRequest.Prospect prospect(Plant plant, Participant participant, List<Slot> slots) {
    Account account = state.account(participant);
    List<Usage> forecasts =
        slots.stream()
            .map(
                slot ->
                    Objects.requireNonNullElseGet(
                        state.inbox.open(slot).forecast(plant.id()),
                        () -> account.forecaster().forecast(slot)))
            .toList();
    List<GridPrices> prices =
        slots.stream()
            .map(
                slot ->
                    participant
                        .microgrid()
                        .tariff()
                        .at(
                            slot,
                            state.spotPrices.at(slot).orElse(state.cursor.lastSpotPerKwh),
                            state.rules))
            .toList();
    // The battery is expected to do what is left of today's plan, from where it really is.
    Slot eve = slots.get(0).plus(-1);
    Optional<List<Schedule.Period>> today =
        Optional.ofNullable(stored(eve))
            .flatMap(plan -> plan.share(plant.id()))
            .map(share -> share.schedule().periods());
    long storedWh = plant.battery().within(account.storedWh());
    for (Slot slot = state.timeline.slotAt(state.cursor.nextToClear);
        slot.index() <= eve.index();
        slot = slot.plus(1)) {
      long flowWh =
          at(slot)
              .flatMap(planned -> planned.batteryWh(plant.id()))
              .orElse(account.forecaster().forecast(slot).surplusWh());
      storedWh =
          plant.battery().after(storedWh, plant.battery().limit(flowWh, storedWh, slot.length()));
    }
    List<Boolean> running =
        today
            .map(
                periods ->
                    periods.get(periods.size() - 1).generators().stream()
                        .map(Schedule.Run::on)
                        .toList())
            .filter(states -> states.size() == plant.generators().size())
            .orElse(Collections.nCopies(plant.generators().size(), false));
    return new PlanRequest.Prospect(plant, forecasts, prices, errors(account), storedWh, running);
  }

  private @Nullable DayPlan stored(Slot slot) {
    if (decoded == null || day(state.timeline.slotAt(decoded.start())) != day(slot)) {
      decoded = state.tables.plans().get(day(slot));
    }
    return decoded;
  }

  private static long day(Slot slot) {
    return slot.local().toLocalDate().toEpochDay();
  }

  private static Errors errors(Account account) {
    return new Errors(
        Arrays.stream(account.queues().copyOf(LOAD_ERRORS)).boxed().toList(),
        Arrays.stream(account.queues().copyOf(GENERATION_ERRORS)).boxed().toList());
  }

  private static double[] array(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
