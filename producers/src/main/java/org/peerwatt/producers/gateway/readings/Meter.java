package org.peerwatt.producers.gateway.readings;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.peerwatt.producers.gateway.devices.Sample;

/**
 * Sums power, second by second, into a reading for each slot. Time that was not measured is in no
 * reading, and no second is in two. For one thread.
 */
public final class Meter {
  /** After a longer pause, or a step of the clock, nobody knows what flowed. */
  private static final long LONGEST_PAUSE_SECONDS = 10;

  /** A clock that is set back further than this was wrong, and is not waited for. */
  private static final long LONGEST_WAIT_SECONDS = Duration.ofDays(1).toSeconds();

  private static final String GENERATION = "generation_wh";
  private static final String CHARGE = "charge_wh";
  private static final String DISCHARGE = "discharge_wh";

  private final long capacityWh;
  private final Map<String, Double> sumsWh = new LinkedHashMap<>();

  /** What rounding left out of earlier readings, so that a year of them still adds up. */
  private final Map<String, Double> carriedWh = new HashMap<>();

  private long from;
  private long reached;
  private long counted;
  private boolean batteryUnknown;
  private @Nullable Double percent;
  private @Nullable Sample held;

  /**
   * Starts with nothing measured.
   *
   * @param capacityWh 0 for a site with no battery
   * @param counted the end of the last reading that was ever made
   */
  public Meter(long capacityWh, Instant counted) {
    this.capacityWh = capacityWh;
    this.counted = counted.getEpochSecond();
  }

  /**
   * Counts the seconds that have ended, at the power of the call before. Call it several times a
   * second.
   *
   * @param sample null while the device is silent
   * @return the readings that are now complete
   */
  public List<Reading> advance(Instant now, @Nullable Sample sample, SlotGrid grid) {
    long second = now.getEpochSecond();
    Sample before = held;
    held = sample;
    List<Reading> done = new ArrayList<>();
    if (counted - second > LONGEST_WAIT_SECONDS) {
      finish().ifPresent(done::add);
      counted = 0;
    }
    if (before == null
        || second - reached > LONGEST_PAUSE_SECONDS
        || reached - second > LONGEST_PAUSE_SECONDS) {
      finish().ifPresent(done::add);
      reached = Math.max(counted, second + 1);
      from = reached;
      return done;
    }
    while (reached < second) {
      add(before);
      counted = ++reached;
      if (grid.startOf(reached) > from) {
        finish().ifPresent(done::add);
      }
    }
    return done;
  }

  /** The end of the last second that is in a reading. */
  public Instant counted() {
    return Instant.ofEpochSecond(counted);
  }

  /** The reading under way, as it would be if it ended here. */
  public Optional<Reading> soFar() {
    if (sumsWh.isEmpty()) {
      return Optional.empty();
    }
    Map<String, Long> wh = new LinkedHashMap<>();
    sumsWh.forEach((name, sum) -> wh.put(name, Math.round(sum + carried(name))));
    if (batteryUnknown) {
      wh.remove(CHARGE);
      wh.remove(DISCHARGE);
    }
    if (capacityWh > 0 && percent != null && percent >= 0 && percent <= 100) {
      wh.put("stored_wh", Math.round(capacityWh * percent / 100));
    }
    return Optional.of(
        new Reading(Instant.ofEpochSecond(from), Instant.ofEpochSecond(reached), wh));
  }

  /** Ends the reading under way. */
  public Optional<Reading> finish() {
    Optional<Reading> reading = soFar();
    sumsWh.forEach(
        (name, sum) -> carriedWh.put(name, sum + carried(name) - Math.round(sum + carried(name))));
    sumsWh.clear();
    batteryUnknown = false;
    from = reached;
    return reading;
  }

  private void add(Sample sample) {
    add("import_wh", sample.gridW());
    add("export_wh", -sample.gridW());
    Double generationW = sample.generationW();
    // Solar inverters leave the bus at night, so a missing value is a true nothing.
    if (generationW != null) {
      add(GENERATION, generationW);
    }
    double batteryW = requireNonNullElse(sample.batteryW(), 0.0);
    add(CHARGE, batteryW);
    add(DISCHARGE, -batteryW);
    batteryUnknown |= sample.batteryW() == null;
    percent = sample.percent();
  }

  private void add(String name, double watts) {
    sumsWh.merge(name, Math.max(0, watts) / 3600, Double::sum);
  }

  private double carried(String name) {
    return carriedWh.getOrDefault(name, 0.0);
  }
}
