package org.peerwatt.market.metering;

import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.journal.Input;

/** How release 0.1.0 differenced registers, for the journals that it wrote. */
public final class Registers {
  private Registers() {}

  /** The reading between two register values. */
  public static Input.Reading between(Input.Register before, Input.Register now) {
    Usage usage =
        new Usage(
            counted(before.loadWh(), now.loadWh()),
            counted(before.generationWh(), now.generationWh()),
            null);
    return new Input.Reading(now.participant(), before.at(), now.at(), usage, now.storedWh(), 0);
  }

  /** What the next value is differenced against. */
  public static Input.Register baseline(Input.Register before, Input.Register now) {
    return new Input.Register(
        now.participant(),
        now.at(),
        slipped(before.loadWh(), now.loadWh()) ? before.loadWh() : now.loadWh(),
        slipped(before.generationWh(), now.generationWh())
            ? before.generationWh()
            : now.generationWh(),
        now.storedWh());
  }

  private static long counted(long beforeWh, long nowWh) {
    if (nowWh >= beforeWh) {
      return nowWh - beforeWh;
    }
    return slipped(beforeWh, nowWh) ? 0 : nowWh;
  }

  /**
   * A small step back is a glitch, and counting resumes at the old high. Only a fall by over half
   * is a reset to zero; taking a glitch for one would bill the meter's whole life again.
   */
  private static boolean slipped(long beforeWh, long nowWh) {
    return nowWh < beforeWh && nowWh >= beforeWh / 2;
  }
}
