package org.peerwatt.producers.gateway.readings;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.TreeMap;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.units.Slot;
import org.peerwatt.schemas.mapping.Json;

/** Where a market's slots begin. */
public record SlotGrid(Duration length, ZoneId zone) {
  /** For use until the market's own is known: whole minutes fit any slot of a real market. */
  public static final SlotGrid MINUTES = new SlotGrid(Duration.ofMinutes(1), ZoneOffset.UTC);

  /** Reads a market's status, or the bridge's message, and ignores their other fields. */
  public static SlotGrid parse(String json) {
    try {
      Section keys = Section.of("The market's slots", Json.settings(json));
      return new SlotGrid(
          Duration.ofSeconds(keys.get("slot_seconds", "900").whole(1, 86_400)),
          keys.get("timezone", "UTC").zone());
    } catch (JsonProcessingException e) {
      throw new BadInputException("The market's slots are not given as JSON.", e);
    }
  }

  String json() {
    return Json.text(
        new TreeMap<>(Map.of("slot_seconds", length.toSeconds(), "timezone", zone.getId())));
  }

  /** The start of the slot that holds a second, both in seconds since 1970. */
  long startOf(long second) {
    return Slot.containing(Instant.ofEpochSecond(second), length, zone).start().getEpochSecond();
  }
}
