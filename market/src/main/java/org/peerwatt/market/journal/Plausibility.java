package org.peerwatt.market.journal;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.charging.Session;
import org.peerwatt.market.connection.Restriction;
import org.peerwatt.market.readings.MeterValues;
import org.peerwatt.market.readings.Quantity;
import org.peerwatt.market.units.Energy;
import org.peerwatt.market.units.Money;

/** The checks on an input that need no market. */
public final class Plausibility {
  /** How far ahead of the wall clock a reading's slot may start. */
  public static final Duration CLOCK_ERROR = Duration.ofMinutes(5);

  private static final Instant EARLIEST = Instant.parse("1980-01-01T00:00:00Z");
  private static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");
  private static final Duration LONGEST = Duration.ofDays(1);
  private static final Duration LONGEST_PERIOD = Duration.ofDays(31);

  private Plausibility() {}

  /** Why an input cannot be true, if it cannot. */
  public static Optional<String> fault(Input input) {
    if (input instanceof Input.Reading reading) {
      return interval(reading.start(), reading.end())
          .or(() -> energies(reading.values(), Energy.MAX_WH))
          .or(
              () ->
                  energy(
                      "flexible_wh",
                      reading.values().usage().flexibleWh(),
                      Math.max(
                          reading.values().wh(Quantity.LOAD),
                          reading.values().wh(Quantity.IMPORT))))
          .or(() -> energy("stored_wh", reading.storedWh(), Energy.MAX_WH));
    }
    if (input instanceof Input.Register register) {
      return time("at", register.at())
          .or(() -> energies(register.values(), Long.MAX_VALUE / 4))
          .or(() -> energy("stored_wh", register.storedWh(), Energy.MAX_WH));
    }
    if (input instanceof Input.Forecast forecast) {
      return time("start", forecast.start()).or(() -> usage(forecast.usage()));
    }
    if (input instanceof Input.SpotPrice spot) {
      return interval(spot.start(), spot.end()).or(() -> price(spot.pricePerKwh()));
    }
    if (input instanceof Input.OrderRequest request) {
      return time("start", request.start())
          .or(() -> price(request.order().pricePerKwh()))
          .or(() -> energy("quantity_wh", request.order().quantityWh(), Energy.MAX_WH))
          .or(() -> when(request.orderId().length() > 100, "order_id is over 100 characters"));
    }
    if (input instanceof Input.Define define) {
      return time("from_slot", define.from()).or(() -> time("last_slot", define.lastSlot()));
    }
    if (input instanceof Input.Plan plan) {
      return time("start", plan.plan().start());
    }
    if (input instanceof Input.Charging charging) {
      Session session = charging.session();
      return period("plug_in", session.plugIn(), "plug_out", session.plugOut())
          .or(() -> energy("energy_wh", session.energyWh(), Energy.MAX_WH))
          .or(
              () ->
                  when(
                      session.maxW() < 1 || session.maxW() > Energy.MAX_WH,
                      "max_w must be from 1 to " + Energy.MAX_WH))
          .or(() -> when(session.id().length() > 100, "session_id is over 100 characters"));
    }
    if (input instanceof Input.Restrict restrict) {
      Restriction restriction = restrict.restriction();
      return period("start", restriction.start(), "end", restriction.end())
          .or(() -> energy("import_w", restriction.limits().importW(), 1000 * Energy.MAX_WH))
          .or(() -> energy("export_w", restriction.limits().exportW(), 1000 * Energy.MAX_WH));
    }
    if (input instanceof Input.Tick tick) {
      return time("time", tick.time());
    }
    return time("time", ((Input.Gate) input).time());
  }

  private static Optional<String> interval(Instant start, @Nullable Instant end) {
    Optional<String> fault = time("start", start).or(() -> time("end", end));
    if (fault.isPresent() || end == null) {
      return fault;
    }
    long seconds = end.getEpochSecond() - start.getEpochSecond();
    return when(
        seconds < 1 || seconds > LONGEST.toSeconds(),
        "end must be between a second and a day after start");
  }

  private static Optional<String> period(String first, Instant start, String last, Instant end) {
    return time(first, start)
        .or(() -> time(last, end))
        .or(
            () ->
                when(
                    !end.isAfter(start) || end.isAfter(start.plus(LONGEST_PERIOD)),
                    last
                        + " must be after "
                        + first
                        + ", by "
                        + LONGEST_PERIOD.toDays()
                        + " days at most"));
  }

  private static Optional<String> time(String field, @Nullable Instant time) {
    return time != null && (time.isBefore(EARLIEST) || time.isAfter(LATEST))
        ? Optional.of(field + " is " + time + "; give milliseconds since 1970")
        : Optional.empty();
  }

  private static Optional<String> usage(@Nullable Usage usage) {
    return usage == null
        ? Optional.empty()
        : energy("load_wh", usage.loadWh(), Energy.MAX_WH)
            .or(() -> energy("generation_wh", usage.generationWh(), Energy.MAX_WH))
            .or(() -> energy("flexible_wh", usage.flexibleWh(), usage.loadWh()));
  }

  private static Optional<String> energies(MeterValues values, long mostWh) {
    for (Quantity quantity : Quantity.ALL) {
      long wh = values.wh(quantity);
      if (wh < 0 || wh > mostWh) {
        return energy(quantity.field(), wh, mostWh);
      }
    }
    return Optional.empty();
  }

  private static Optional<String> energy(String field, @Nullable Long wh, long mostWh) {
    return wh != null && (wh < 0 || wh > mostWh)
        ? Optional.of(field + " is " + wh + "; it must be from 0 to " + mostWh)
        : Optional.empty();
  }

  private static Optional<String> price(long pricePerKwh) {
    return when(
        pricePerKwh < -Money.MAX_PRICE || pricePerKwh > Money.MAX_PRICE,
        "the price is beyond 100,000 a kWh; give millionths of the currency per kWh");
  }

  private static Optional<String> when(boolean wrong, String fault) {
    return wrong ? Optional.of(fault) : Optional.empty();
  }
}
