package org.peerwatt.producers.gateway.uplink;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.settings.Node;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;
import org.peerwatt.market.units.Energy;
import org.peerwatt.producers.gateway.control.ChargerInstruction;
import org.peerwatt.producers.gateway.control.Instruction;
import org.peerwatt.producers.gateway.readings.SlotGrid;
import org.peerwatt.schemas.mapping.Json;

/** A member's latest instructions and its market's slots. Safe for many threads. */
public final class MarketNews {
  private static final String SOURCE = "The instructions";

  private final Member member;
  private volatile @Nullable SlotGrid grid;
  private volatile List<Instruction> instructions = List.of();
  private volatile List<ChargerInstruction> chargerInstructions = List.of();
  private volatile @Nullable Long heardAtNanos;

  MarketNews(Member member) {
    this.member = member;
  }

  public Optional<SlotGrid> grid() {
    return Optional.ofNullable(grid);
  }

  public List<Instruction> instructions() {
    return instructions;
  }

  public List<ChargerInstruction> chargerInstructions() {
    return chargerInstructions;
  }

  /** Whether the platform has been in touch within a time. */
  public boolean heardWithin(Duration time) {
    Long at = heardAtNanos;
    return at != null && System.nanoTime() - at <= time.toNanos();
  }

  void heard() {
    heardAtNanos = System.nanoTime();
  }

  void takeGrid(String json) {
    grid = SlotGrid.parse(json);
  }

  /** A list takes the place of the one before. One that cannot be read leaves none. */
  void takeInstructions(String json) {
    take(json, this::instruction, next -> instructions = next);
  }

  void takeChargerInstructions(String json) {
    take(json, MarketNews::chargerInstruction, next -> chargerInstructions = next);
  }

  private <T> void take(String json, Function<Section, T> reader, Consumer<List<T>> keep) {
    List<T> next = List.of();
    try {
      if (!(Json.settings(json) instanceof Node.Items list)) {
        throw new BadInputException(SOURCE + " are not a JSON list.");
      }
      next = list.values().stream().map(this::own).map(reader).toList();
    } catch (JsonProcessingException | NumberFormatException e) {
      throw new BadInputException(SOURCE + " are not JSON.", e);
    } finally {
      keep.accept(next);
    }
  }

  private Section own(Node item) {
    Section keys = Section.of(SOURCE, item);
    if (!keys.get("market", member.market()).is(member.market())
        || !keys.get("participant", member.participant()).is(member.participant())) {
      throw keys.error("they are meant for another member.");
    }
    return keys;
  }

  private static ChargerInstruction chargerInstruction(Section keys) {
    Instant from = time(keys, "from_time");
    Instant expires = time(keys, "expires");
    if (expires.isAfter(from.plus(Duration.ofDays(1)))) {
      throw keys.error("one lasts more than a day.");
    }
    return new ChargerInstruction(
        keys.get("session_id", "car").text(),
        time(keys, "start"),
        from,
        expires,
        keys.get("energy_wh", "0").whole(0, Energy.MAX_WH),
        keys.get("power_w", "0").whole(0, Energy.MAX_WH));
  }

  private Instruction instruction(Section keys) {
    Instant start = time(keys, "start");
    Instant expires = time(keys, "expires");
    Duration length = Duration.between(start, expires);
    if (length.toSeconds() < 1 || length.compareTo(Duration.ofDays(1)) > 0) {
      throw keys.error("one lasts less than a second or more than a day.");
    }
    long leastWh = keys.get("min_charge_wh", "0").whole(-Energy.MAX_WH, Energy.MAX_WH);
    return new Instruction(
        start,
        expires,
        keys.get("grid_wh", "0").whole(Long.MIN_VALUE / 4, Long.MAX_VALUE / 4),
        leastWh,
        keys.get("max_charge_wh", "0").whole(leastWh, Energy.MAX_WH));
  }

  private static Instant time(Section keys, String key) {
    Value value = keys.get(key, "2025-06-01T12:00:00Z");
    try {
      return OffsetDateTime.parse(value.text()).toInstant();
    } catch (DateTimeException e) {
      throw value.error("is not a time in ISO 8601.");
    }
  }
}
