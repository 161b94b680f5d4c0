package org.peerwatt.cli.dashboard;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** A value for each of the latest slots, by the slot's start. A new one replaces its slot's. */
final class Latest<T> {
  /** How many slots the charts show. */
  static final int SLOTS = 144;

  private final NavigableMap<Instant, T> values = new TreeMap<>();
  private final int most;

  Latest(int most) {
    this.most = most;
  }

  void put(Instant start, T value) {
    values.put(start, value);
    if (values.size() > most) {
      values.pollFirstEntry();
    }
  }

  Optional<T> at(Instant start) {
    return Optional.ofNullable(values.get(start));
  }

  Optional<T> last() {
    return Optional.ofNullable(values.lastEntry()).map(Map.Entry::getValue);
  }

  /** In the order of the slots. */
  List<T> all() {
    return List.copyOf(values.values());
  }
}
