package org.peerwatt.market.engine;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.metering.Metering;
import org.peerwatt.market.state.Note;

/** What has come in for a slot that is not settled yet. */
final class OpenSlot {
  private final Duration length;
  private final Map<String, Metering> meterings = new HashMap<>();
  private final Map<String, Usage> forecasts = new HashMap<>();
  private final Map<String, Map<String, Order>> orders = new HashMap<>();
  private int covered;

  /** How many pages of the inbox hold this slot's notes. */
  int pages;

  OpenSlot(Duration length) {
    this.length = length;
  }

  void add(Note note) {
    if (note instanceof Note.Metered metered) {
      Metering before = metering(note.participant());
      Metering after = before.with(metered.piece());
      meterings.put(note.participant(), after);
      covered += !before.covers(length) && after.covers(length) ? 1 : 0;
    } else if (note instanceof Note.Expected expected) {
      forecasts.put(note.participant(), expected.usage());
    } else if (note instanceof Note.Ordered ordered) {
      Map<String, Order> own =
          orders.computeIfAbsent(note.participant(), id -> new LinkedHashMap<>());
      own.put(ordered.orderId(), ordered.order());
      own.values().removeIf(order -> order.quantityWh() == 0);
    }
  }

  Metering metering(String participant) {
    return meterings.getOrDefault(participant, Metering.SILENT);
  }

  @Nullable Usage forecast(String participant) {
    return forecasts.get(participant);
  }

  /** A participant's standing orders, by id. */
  Map<String, Order> orders(String participant) {
    return orders.getOrDefault(participant, Map.of());
  }

  /** Whether every member's meter has covered the slot. */
  boolean complete(DefinitionVersion version) {
    // The count alone could include somebody who has since been struck off.
    return covered >= version.participants.size()
        && version.participants.stream().allMatch(member -> metering(member.id()).covers(length));
  }
}
