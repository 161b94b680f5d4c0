package org.peerwatt.producers.replay;

import java.time.Instant;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.bargaining.Negotiation;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.dayahead.PlanRequest;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.definition.Timing;
import org.peerwatt.market.engine.Simulation;
import org.peerwatt.market.journal.Entry;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.settings.Node;
import org.peerwatt.market.units.Slot;

/**
 * Turns recorded data into the inputs that a live market would have had, in the order that it would
 * have had them. No clock is involved: every gap and every gate is stated.
 */
public final class Script {
  /** When the next day's spot prices come out, in the market's zone. */
  private static final LocalTime PRICES_OUT = LocalTime.of(13, 0);

  private final MarketDefinition market;
  private final Recording readings;
  private final @Nullable Recording forecasts;
  private final NavigableMap<Instant, Long> spotPrices;
  private final List<Input.Charging> sessions;

  /** A script of readings alone. */
  public Script(MarketDefinition market, Recording readings) {
    this(market, readings, null, new TreeMap<>());
  }

  /**
   * A script with outside forecasts and spot prices.
   *
   * @param spotPrices by slot start; must cover the readings if a tariff follows the spot price
   */
  public Script(
      MarketDefinition market,
      Recording readings,
      @Nullable Recording forecasts,
      NavigableMap<Instant, Long> spotPrices) {
    this(market, readings, forecasts, spotPrices, List.of());
  }

  private Script(
      MarketDefinition market,
      Recording readings,
      @Nullable Recording forecasts,
      NavigableMap<Instant, Long> spotPrices,
      List<Input.Charging> sessions) {
    this.sessions = sessions;
    this.market = market.with("clock", "feed");
    this.readings = readings;
    this.forecasts = forecasts;
    this.spotPrices = spotPrices;
    checkPrices();
  }

  /** The market as it is played: on a feed clock. */
  public MarketDefinition market() {
    return market;
  }

  public Recording readings() {
    return readings;
  }

  /** The outside forecasts, if there are any. */
  public Optional<Recording> forecasts() {
    return Optional.ofNullable(forecasts);
  }

  /** The same script for a market of another name. */
  public Script renamed(String id) {
    MarketDefinition renamed =
        MarketDefinition.from("--market", market.document().with("market", Node.of(id)));
    return new Script(renamed, readings, forecasts, spotPrices, sessions);
  }

  /** The same data for another market with the same participants and slots. */
  public Script on(MarketDefinition other) {
    return new Script(other, readings, forecasts, spotPrices, sessions);
  }

  /** The same with charging sessions, in the order of their plug-in. */
  public Script charging(List<Input.Charging> cars) {
    return new Script(market, readings, forecasts, spotPrices, List.copyOf(cars));
  }

  public List<Input.Charging> sessions() {
    return sessions;
  }

  /** The spot price of a slot, or 0 if no tariff follows it. */
  public long spotPerKwh(Slot slot) {
    return spotPrices.getOrDefault(slot.start(), 0L);
  }

  /** The input that starts the market. */
  public Input.Define definition(String requestId) {
    return new Input.Define(
        market, requestId, false, readings.first().start(), readings.last().start());
  }

  /** Plays the whole script in memory, and throws at any defect of a strategy or mechanism. */
  public void simulate(Consumer<Result> out) {
    Deque<PlanRequest> wanted = new ArrayDeque<>();
    Simulation simulation =
        new Simulation(
            market.id(),
            Simulation.strict(out)
                .andThen(
                    result -> {
                      if (result instanceof Result.PlanWanted plan) {
                        wanted.add(plan.request());
                      }
                    }));
    simulation.apply(new Entry(market.id(), Instant.EPOCH, List.of(definition(""))));
    play(
        (slot, inputs) -> {
          simulation.apply(new Entry(market.id(), Instant.EPOCH, inputs));
          for (PlanRequest day = wanted.poll(); day != null; day = wanted.poll()) {
            simulation.apply(
                new Entry(
                    market.id(),
                    Instant.EPOCH,
                    List.of(new Input.Plan(Negotiation.hold(day.agenda(), day.briefs())))));
          }
        });
  }

  /** Gives each slot's inputs, which end with the gate that settles it. */
  public void play(BiConsumer<Slot, List<Input>> out) {
    Timing timing = market.timing();
    boolean ahead = timing.basis() != Timing.Basis.METERED;
    // A lone slot has no neighbour that could confirm a large value.
    boolean screened = readings.screened() || readings.size() == 1;
    Announcements announcements = new Announcements();
    Deque<Input.Charging> cars = new ArrayDeque<>(sessions);
    cars.removeIf(car -> !car.session().plugOut().isAfter(readings.first().start()));
    if (ahead) {
      List<Input> opening =
          announcements.knownAt(timing.clearingGate(readings.first()), readings.first());
      opening.addAll(pluggedIn(cars, timing.clearingGate(readings.first())));
      opening.add(new Input.Gate(timing.clearingGate(readings.first())));
      out.accept(readings.first(), opening);
    }
    for (Iterator<Recording.SlotData> slots = readings.slots(); slots.hasNext(); ) {
      Recording.SlotData data = slots.next();
      Slot slot = data.slot();
      Instant gate = timing.readingGate(slot);
      List<Input> inputs =
          ahead
              ? announcements.knownAt(
                  timing.clearingGate(slot.plus(1)), timing.slotAt(gate.plus(timing.lead())))
              : announcements.knownAt(slot.end(), slot);
      Instant nextGate = timing.clearingGate(slot.plus(1));
      inputs.addAll(pluggedIn(cars, ahead ? nextGate : slot.end().minusSeconds(1)));
      List<Input> later = pluggedIn(cars, slot.end().minusSeconds(1));
      if (!later.isEmpty()) {
        // The next slot must clear without knowing of these.
        inputs.add(new Input.Gate(nextGate));
        out.accept(slot, inputs);
        inputs = later;
      }
      for (String participant : market.participants().keySet()) {
        inputs.addAll(data.readings(participant, screened));
      }
      inputs.add(new Input.Gate(gate));
      out.accept(slot, inputs);
    }
  }

  /** Takes the sessions that are known by a time. */
  private static List<Input> pluggedIn(Deque<Input.Charging> waiting, Instant by) {
    List<Input> known = new ArrayList<>();
    while (!waiting.isEmpty() && !waiting.getFirst().session().plugIn().isAfter(by)) {
      known.add(waiting.removeFirst());
    }
    return known;
  }

  private void checkPrices() {
    if (!market.needsSpotPrices()) {
      if (!spotPrices.isEmpty()) {
        throw new BadInputException(
            "--prices: no tariff of this market follows them. Write 'import: {price: spot, markup: 0.12}' under 'tariff'.");
      }
      return;
    }
    for (Slot slot = readings.first();
        slot.index() <= readings.last().index();
        slot = slot.plus(1)) {
      if (!spotPrices.containsKey(slot.start())) {
        throw new BadInputException(
            "The tariff follows the spot price, but there is none for %s. Give --prices a file that covers %s to %s."
                .formatted(
                    slot.local().toOffsetDateTime(),
                    readings.first().local().toLocalDate(),
                    readings.last().local().toLocalDate()));
      }
    }
  }

  /** Hands out each spot price and forecast once, when the market would first have had it. */
  private final class Announcements {
    private final Iterator<Recording.SlotData> forecastSlots =
        forecasts == null ? Collections.emptyIterator() : forecasts.slots();
    private Recording.@Nullable SlotData waiting;
    private Instant pricesSentUntil = readings.first().start();

    /** What is new by a time, and in any case all that the slots up to one need to clear. */
    List<Input> knownAt(Instant time, Slot needed) {
      List<Input> inputs = new ArrayList<>();
      ZonedDateTime local = time.atZone(needed.zone());
      int days = local.toLocalTime().isBefore(PRICES_OUT) ? 1 : 2;
      Instant published =
          local.toLocalDate().plusDays(days).atStartOfDay(needed.zone()).toInstant();
      Instant until = Collections.max(List.of(published, needed.end(), pricesSentUntil));
      spotPrices
          .subMap(pricesSentUntil, until)
          .forEach((start, price) -> inputs.add(new Input.SpotPrice(start, null, price)));
      pricesSentUntil = until;
      // A day-ahead plan needs the whole day's forecasts, which come out with its prices.
      Slot through =
          market.dayAhead() == null ? needed : market.timing().slotAt(until.minusSeconds(1));
      addForecasts(Math.min(through.index(), readings.last().index()), inputs);
      return inputs;
    }

    private void addForecasts(long throughIndex, List<Input> inputs) {
      while (waiting != null || forecastSlots.hasNext()) {
        Recording.SlotData data = waiting != null ? waiting : forecastSlots.next();
        if (data.slot().index() > throughIndex) {
          waiting = data;
          return;
        }
        waiting = null;
        for (String participant : market.participants().keySet()) {
          Usage usage = data.usage().get(participant);
          if (usage != null && data.slot().index() >= readings.first().index()) {
            inputs.add(new Input.Forecast(participant, data.slot().start(), usage));
          }
        }
      }
    }
  }
}
