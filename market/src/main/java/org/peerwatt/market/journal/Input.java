package org.peerwatt.market.journal;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.charging.Session;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.connection.Restriction;
import org.peerwatt.market.dayahead.DayPlan;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.readings.Measured;
import org.peerwatt.market.readings.MeterValues;

/** One thing that a market is told. */
public sealed interface Input {
  /**
   * A participant's energy over an interval of any length.
   *
   * @param end null for one slot after the start
   * @param usage null for a stated gap
   * @param storedWh the battery's measured level at the interval's end, or null
   * @param revision of two readings for one interval the higher wins, or else the later
   * @param confirmed whether its sender has checked it, so that it is never held back
   */
  record Reading(
      String participant,
      Instant start,
      @Nullable Instant end,
      @Nullable Usage usage,
      @Nullable Long storedWh,
      int revision,
      Measured measured,
      boolean confirmed)
      implements Input {
    /** A reading of load and generation alone. */
    public Reading(
        String participant,
        Instant start,
        @Nullable Instant end,
        @Nullable Usage usage,
        @Nullable Long storedWh,
        int revision) {
      this(participant, start, end, usage, storedWh, revision, Measured.NONE, false);
    }

    /** Its energies; none for a gap. */
    public MeterValues values() {
      return usage == null ? MeterValues.ZERO : new MeterValues(usage, measured);
    }

    /** The same with an end and other energies. */
    public Reading with(Instant until, MeterValues values) {
      return new Reading(
          participant,
          start,
          until,
          values.usage(),
          storedWh,
          revision,
          values.measured(),
          confirmed);
    }

    /** A reading for the slot that starts at an instant, or a gap if the usage is null. */
    public static Reading of(String participant, Instant start, @Nullable Usage usage) {
      return new Reading(participant, start, null, usage, null, 0);
    }
  }

  /** What a meter's cumulative registers showed at an instant. */
  record Register(
      String participant,
      Instant at,
      long loadWh,
      long generationWh,
      @Nullable Long storedWh,
      Measured measured)
      implements Input {
    /** The registers of load and generation alone. */
    public Register(
        String participant, Instant at, long loadWh, long generationWh, @Nullable Long storedWh) {
      this(participant, at, loadWh, generationWh, storedWh, Measured.NONE);
    }

    /** What each register showed. */
    public MeterValues values() {
      return new MeterValues(new Usage(loadWh, generationWh, null), measured);
    }
  }

  /** An outside forecast for one slot. */
  record Forecast(String participant, Instant start, Usage usage) implements Input {}

  /**
   * The spot price over an interval, in millionths per kilowatt-hour.
   *
   * @param end null for one slot after the start
   */
  record SpotPrice(Instant start, @Nullable Instant end, long pricePerKwh) implements Input {}

  /**
   * Places an external participant's order or replaces one of the same id; no energy cancels it.
   */
  record OrderRequest(String orderId, Instant start, Order order) implements Input {}

  /**
   * Starts a market or changes it.
   *
   * @param requestId comes back in the status that answers this
   * @param revise whether this may replace a different definition of the same market
   * @param from the first slot that it applies to, or null for the earliest possible
   * @param lastSlot where a replay ends, or null
   */
  record Define(
      MarketDefinition definition,
      String requestId,
      boolean revise,
      @Nullable Instant from,
      @Nullable Instant lastSlot)
      implements Input {}

  /** Starts or changes a charging session. */
  record Charging(String participant, Session session) implements Input {}

  /** Lowers the connection's limits for a period. */
  record Restrict(Restriction restriction) implements Input {}

  /** A day-ahead plan, as its negotiation ended. */
  record Plan(DayPlan plan) implements Input {}

  /** Says that everything received up to a time is already in the journal. */
  record Gate(Instant time) implements Input {}

  /** Tells the wall clock's time, for marked slots to be cleared again. It closes no slot. */
  record Tick(Instant time) implements Input {}
}
