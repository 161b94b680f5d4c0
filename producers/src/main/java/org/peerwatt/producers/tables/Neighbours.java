package org.peerwatt.producers.tables;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.peerwatt.producers.input.Channel;

/** What the tables of one file share. */
final class Neighbours {
  private final boolean several;
  private final boolean titledMeters;
  private final DateOrders orders;
  private final Map<List<Object>, Claim> parts = new HashMap<>();

  private record Claim(Heading table, int column, String part) {}

  /**
   * Nothing read yet.
   *
   * @param titledMeters whether the tables' titles name different meters
   */
  Neighbours(boolean several, boolean titledMeters, DateOrders orders) {
    this.several = several;
    this.titledMeters = titledMeters;
    this.orders = orders;
  }

  boolean several() {
    return several;
  }

  DateOrders orders() {
    return orders;
  }

  /** The meter of a whole table, which only matters beside others. */
  @Nullable String meter(Heading table, Set<String> known) {
    Titles titles = table.titles();
    if (several && known.contains(titles.sheet())) {
      return titles.sheet();
    }
    return titledMeters && !titles.meter().isEmpty() ? titles.meter() : null;
  }

  /**
   * The part of a channel that some values are. Parts are summed, so other tables or rows for the
   * same meter, channel and tariff get the same part, where they meet as repeats or conflicts.
   */
  String part(Heading table, int column, @Nullable String meter, Channel channel, String name) {
    Claim first =
        parts.computeIfAbsent(
            List.of(String.valueOf(meter), channel, table.words().parts(name)),
            key -> new Claim(table, column, name));
    return channel == Channel.PRICE || (first.table().equals(table) && first.column() != column)
        ? name
        : first.part();
  }
}
