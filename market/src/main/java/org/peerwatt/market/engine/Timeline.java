package org.peerwatt.market.engine;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.definition.Timing;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.settings.Node;
import org.peerwatt.market.state.Progress;
import org.peerwatt.market.units.Slot;

/** Which definition applies to which slot. */
final class Timeline {
  private static final int MAX_REVISIONS = 1000;

  private final MarketState state;
  private final Map<Integer, DefinitionVersion> versions = new HashMap<>();

  Timeline(MarketState state) {
    this.state = state;
  }

  DefinitionVersion at(Instant slotStart) {
    List<Progress.Revision> revisions = state.cursor.revisions;
    int i = revisions.size() - 1;
    while (i > 0 && revisions.get(i).from().isAfter(slotStart)) {
      i--;
    }
    return version(revisions.get(i).number());
  }

  /** The timing for the next slot to clear. Zone, slot, basis and clock are the same for all. */
  Timing timing() {
    return at(state.cursor.nextToClear).timing();
  }

  /** A participant as it is at either end of an interval, or null if it is no member then. */
  @Nullable Participant member(String id, Instant start, Instant end) {
    Participant member = at(start).definition.participants().get(id);
    return member != null ? member : at(end.minusSeconds(1)).definition.participants().get(id);
  }

  Slot slotAt(Instant time) {
    return timing().slotAt(time);
  }

  /** Starts or changes the market, or says why not. */
  Optional<String> define(Input.Define define, Instant receivedAt) {
    Timing timing = define.definition().timing();
    Instant from = define.from();
    if (from != null && !timing.slotAt(from).start().equals(from)) {
      return Optional.of(from + " is not the start of a slot; use " + timing.slotAt(from).end());
    }
    Optional<String> refusal = Optional.empty();
    if (state.exists()) {
      refusal = revise(define, receivedAt);
    } else {
      start(define, receivedAt);
    }
    if (refusal.isEmpty()) {
      state.cursor.lastSlot = define.lastSlot();
    }
    return refusal;
  }

  /** Drops the definitions that no slot needs any more, and the members that only they had. */
  void prune() {
    Cursor cursor = state.cursor;
    while (cursor.revisions.size() > 1
        && !cursor.revisions.get(1).from().isAfter(cursor.oldestKept)) {
      drop(cursor.revisions.get(0));
    }
  }

  private void start(Input.Define define, Instant receivedAt) {
    Timing timing = define.definition().timing();
    Instant first = define.from() != null ? define.from() : timing.start();
    if (first == null && timing.clock() == Timing.Clock.WALL) {
      Slot slot = timing.slotAt(receivedAt);
      while (!timing.clearingGate(slot).isAfter(receivedAt)) {
        slot = slot.plus(1);
      }
      first = slot.start();
    }
    if (first != null) {
      state.cursor.startAt(first);
    }
    add(define.definition(), 1, Instant.EPOCH);
  }

  private Optional<String> revise(Input.Define define, Instant receivedAt) {
    Cursor cursor = state.cursor;
    MarketDefinition next = define.definition();
    MarketDefinition latest = at(Instant.MAX).definition;
    Progress.Revision last = cursor.revisions.get(cursor.revisions.size() - 1);
    Instant stated = define.from();
    boolean sooner = define.revise() && stated != null && stated.isBefore(last.from());
    if (Node.same(latest.document(), next.document()) && !sooner) {
      return Optional.empty();
    }
    if (!define.revise()) {
      return Optional.of("a market of this name exists with another definition");
    }
    if (!fixedKeys(latest).equals(fixedKeys(next))) {
      return Optional.of(
          "timezone, slot, currency, basis and clock cannot change; start a market of another name");
    }
    Instant from = stated != null ? stated : earliestChange(receivedAt);
    if (from.isBefore(cursor.nextToClear)) {
      return Optional.of(
          "the slot at " + from + " has cleared; use " + cursor.nextToClear + " or later");
    }
    if (cursor.revisions.size() >= MAX_REVISIONS) {
      return Optional.of("a market keeps at most " + MAX_REVISIONS + " definitions at a time");
    }
    List<Progress.Revision> overtaken =
        cursor.revisions.stream().filter(revision -> !revision.from().isBefore(from)).toList();
    add(next, last.number() + 1, from);
    overtaken.forEach(this::drop);
    return Optional.empty();
  }

  /** A slot that is already under way keeps the terms it began with. */
  private Instant earliestChange(Instant receivedAt) {
    Instant next = state.cursor.nextToClear;
    Instant coming = slotAt(receivedAt).end();
    return timing().clock() == Timing.Clock.WALL && coming.isAfter(next) ? coming : next;
  }

  private static List<Object> fixedKeys(MarketDefinition market) {
    Timing timing = market.timing();
    return List.of(timing.zone(), timing.slot(), market.currency(), timing.basis(), timing.clock());
  }

  private void add(MarketDefinition definition, int number, Instant from) {
    state.tables.definitions().put(number, definition);
    versions.put(number, new DefinitionVersion(definition));
    List<Progress.Revision> revisions = new ArrayList<>(state.cursor.revisions);
    revisions.add(new Progress.Revision(number, from));
    state.cursor.revisions = List.copyOf(revisions);
  }

  private void drop(Progress.Revision dropped) {
    Cursor cursor = state.cursor;
    cursor.revisions = cursor.revisions.stream().filter(other -> !other.equals(dropped)).toList();
    List<DefinitionVersion> kept =
        cursor.revisions.stream().map(other -> version(other.number())).toList();
    for (Participant participant : version(dropped.number()).participants) {
      if (kept.stream().allMatch(version -> version.place(participant.id()) < 0)) {
        state.forget(participant.id());
      }
    }
    state.tables.definitions().delete(dropped.number());
    versions.remove(dropped.number());
  }

  private DefinitionVersion version(int number) {
    return versions.computeIfAbsent(
        number, key -> new DefinitionVersion(requireNonNull(state.tables.definitions().get(key))));
  }
}
