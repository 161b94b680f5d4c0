package org.peerwatt.producers.replay;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.readings.Measured;
import org.peerwatt.market.units.Slot;

/** Data for an unbroken run of a market's slots, read from files or generated. */
public interface Recording extends AutoCloseable {
  Slot first();

  Slot last();

  /** The slots from first to last, read as they are needed. Each call starts again. */
  Iterator<SlotData> slots();

  /** What a user should hear about the data, such as gaps and spikes; a sentence each. */
  default List<String> notes() {
    return List.of();
  }

  /** Whether impossible values have been dealt with, so that the market need doubt none. */
  default boolean screened() {
    return false;
  }

  /** How many slots there are. */
  default long size() {
    return last().index() - first().index() + 1;
  }

  /** Deletes any temporary files. */
  @Override
  default void close() {}

  /**
   * One slot's data.
   *
   * @param usage by participant id; one that is absent has a gap
   * @param metered the readings of those for whom more is known than load and generation
   */
  record SlotData(Slot slot, Map<String, Usage> usage, Map<String, List<Input.Reading>> metered) {
    /** Load and generation alone. */
    public SlotData(Slot slot, Map<String, Usage> usage) {
      this(slot, usage, Map.of());
    }

    /** What a participant's meter would have sent for the slot. */
    public List<Input.Reading> readings(String participant, boolean confirmed) {
      List<Input.Reading> known = metered.get(participant);
      return known != null
          ? known
          : List.of(
              new Input.Reading(
                  participant,
                  slot.start(),
                  null,
                  usage.get(participant),
                  null,
                  0,
                  Measured.NONE,
                  confirmed));
    }
  }
}
