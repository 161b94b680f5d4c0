package org.peerwatt.producers.meters;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.readings.Measured;
import org.peerwatt.market.readings.MeterValues;
import org.peerwatt.market.readings.Quantity;
import org.peerwatt.market.units.Slot;
import org.peerwatt.producers.input.Channel;

/**
 * Adds up one participant's parts of each slot in turn. It carries each rounding forward, so that
 * totals do not drift.
 */
final class SlotTally {
  /** The kinds of part. The first six are the {@link Quantity quantities}, in µWh. */
  static final int FLEXIBLE = Quantity.ALL.size();

  static final int STORED = FLEXIBLE + 1;
  static final int ESTIMATE = STORED + 1;

  /** And one for each quantity, in seconds for which its value is held back. */
  static final int HELD = ESTIMATE + 1;

  static final int KINDS = HELD + Quantity.ALL.size();

  private static final long MICRO = 1_000_000;

  private final String participant;
  private final Wiring wiring;
  private final boolean simulated;
  private final long[] sums = new long[KINDS];
  private int present;
  private long coveredSeconds;

  /**
   * Starts with nothing owed.
   *
   * @param whatIf whether a battery that the files do not show is taken not to be there yet
   */
  SlotTally(String participant, Wiring wiring, boolean whatIf) {
    simulated = whatIf && !wiring.hasBattery();
    this.participant = participant;
    this.wiring = wiring;
  }

  static int kind(Quantity quantity) {
    return Quantity.ALL.indexOf(quantity);
  }

  void add(int kind, long value, long covers) {
    sums[kind] += value;
    present |= 1 << kind;
    coveredSeconds += covers;
  }

  /**
   * Ends a slot, and gives its readings: none for a gap, or two if part of it is held back.
   *
   * @param whole whether a slot that is not covered whole counts as a gap
   */
  List<Input.Reading> close(Slot slot, boolean whole) {
    if (present == 0) {
      return List.of();
    }
    long seconds = slot.length().toSeconds();
    MeterValues values = MeterValues.ZERO;
    MeterValues rest = MeterValues.ZERO;
    long heldSeconds = 0;
    for (Quantity quantity : Quantity.ALL) {
      int kind = kind(quantity);
      if (has(kind) || has(HELD + kind) || isImplied(quantity)) {
        values = values.with(quantity, Math.max(0, take(kind)));
        rest = has(HELD + kind) ? rest.without(quantity) : rest.with(quantity, 0);
        heldSeconds = Math.max(heldSeconds, Math.min(seconds, sums[HELD + kind]));
      }
    }
    Usage usage = values.usage();
    long mostFlexibleWh = Math.max(usage.loadWh(), values.wh(Quantity.IMPORT));
    Long flexibleWh = has(FLEXIBLE) ? Math.max(0, Math.min(mostFlexibleWh, take(FLEXIBLE))) : null;
    Long storedWh = has(STORED) ? Math.floorDiv(sums[STORED] + MICRO / 2, MICRO) : null;
    boolean beforeBattery =
        simulated && (values.get(Quantity.IMPORT) != null || values.get(Quantity.EXPORT) != null);
    boolean estimated = has(ESTIMATE);
    boolean gap = whole && coveredSeconds + heldSeconds < seconds;
    Arrays.fill(sums, STORED, KINDS, 0);
    present = 0;
    coveredSeconds = 0;
    if (gap) {
      return List.of();
    }

    usage = new Usage(usage.loadWh(), usage.generationWh(), flexibleWh);
    Set<Quantity> unknown = rest.measured().unknown();
    if (heldSeconds == 0 || heldSeconds == seconds) {
      Measured measured = values.measured().marked(unknown, estimated, beforeBattery);
      return List.of(
          new Input.Reading(participant, slot.start(), null, usage, storedWh, 0, measured, true));
    }
    Instant cut = slot.end().minusSeconds(heldSeconds);
    return List.of(
        new Input.Reading(
            participant,
            slot.start(),
            cut,
            usage,
            null,
            0,
            values.measured().marked(Set.of(), estimated, beforeBattery),
            true),
        new Input.Reading(
            participant,
            cut,
            slot.end(),
            Usage.ZERO,
            storedWh,
            0,
            rest.measured().marked(unknown, false, beforeBattery),
            true));
  }

  /** A gap in one direction of a two-way meter is no energy, and leaves the other as it is. */
  private boolean isImplied(Quantity quantity) {
    boolean direction = quantity == Quantity.IMPORT || quantity == Quantity.EXPORT;
    return direction
        && wiring.atConnection()
        && wiring.has().contains(Channel.EXPORT)
        && (has(kind(Quantity.IMPORT)) || has(kind(Quantity.EXPORT)) || !has(kind(Quantity.LOAD)));
  }

  private boolean has(int kind) {
    return (present & 1 << kind) != 0;
  }

  private long take(int kind) {
    long wh = Math.floorDiv(sums[kind] + MICRO / 2, MICRO);
    sums[kind] -= wh * MICRO;
    return wh;
  }
}
