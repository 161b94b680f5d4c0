package org.peerwatt.producers.gateway.devices;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;

/** The latest message on each of a device's topics, on the present connection. */
public final class LatestMessages {
  /** More than any site draws: a device's way of saying that it does not know. */
  private static final double MAX_NUMBER = 1e8;

  private final LongSupplier nanos;
  private final Map<String, Entry> latest = new ConcurrentHashMap<>();

  private record Entry(String text, long atNanos) {}

  /** Takes ages from a clock that never steps, such as {@link System#nanoTime}. */
  public LatestMessages(LongSupplier nanos) {
    this.nanos = nanos;
  }

  public void put(String topic, String text) {
    latest.put(topic, new Entry(text, nanos.getAsLong()));
  }

  /** A topic's latest text, however old. */
  public Optional<String> text(String topic) {
    return Optional.ofNullable(latest.get(topic)).map(Entry::text);
  }

  /** A topic's latest text, unless it is older than an age. */
  public Optional<String> text(String topic, Duration age) {
    return Optional.ofNullable(latest.get(topic))
        .filter(entry -> nanos.getAsLong() - entry.atNanos() <= age.toNanos())
        .map(Entry::text);
  }

  /** A text as a number that a device could have measured. */
  public static Optional<Double> number(String text) {
    try {
      return Optional.of(Double.parseDouble(text)).filter(value -> Math.abs(value) < MAX_NUMBER);
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  void clear() {
    latest.clear();
  }
}
