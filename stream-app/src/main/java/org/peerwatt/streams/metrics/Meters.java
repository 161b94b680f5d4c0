package org.peerwatt.streams.metrics;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.peerwatt.market.units.Money;

/** Gauges and counters by name and tags, made when they are first used. */
final class Meters {
  static final String MARKET = "market";
  static final String PARTICIPANT = "participant";

  private final MeterRegistry registry;
  private final Map<List<String>, Level> gauges = new ConcurrentHashMap<>();

  private record Level(Gauge gauge, AtomicReference<Double> value) {}

  Meters(MeterRegistry registry) {
    this.registry = registry;
  }

  static double units(long micros) {
    return (double) micros / Money.UNIT;
  }

  void set(String name, double value, String... tags) {
    gauges
        .computeIfAbsent(
            key(name, tags),
            unused -> {
              AtomicReference<Double> level = new AtomicReference<>(value);
              return new Level(
                  Gauge.builder("peerwatt." + name, level::get).tags(tags).register(registry),
                  level);
            })
        .value()
        .set(value);
  }

  /** Ends a gauge's series, if it has one. */
  void remove(String name, String... tags) {
    Level level = gauges.remove(key(name, tags));
    if (level != null) {
      registry.remove(level.gauge());
    }
  }

  void add(String name, double amount, String... tags) {
    registry.counter("peerwatt." + name, tags).increment(amount);
  }

  private static List<String> key(String name, String... tags) {
    List<String> key = new ArrayList<>(List.of(tags));
    key.add(name);
    return key;
  }
}
