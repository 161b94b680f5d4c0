package org.peerwatt.producers.input;

import org.peerwatt.market.settings.Spelling;

/** What a series of values measures. */
public enum Channel {
  LOAD,
  GENERATION,
  IMPORT,
  EXPORT,
  /** Import when positive and export when negative. */
  NET,
  /** Export when positive and import when negative. */
  NET_EXPORT,
  /** The part of the load that can wait. */
  FLEXIBLE,
  PRICE,
  /** What a battery took in. */
  CHARGE,
  /** What a battery gave out. */
  DISCHARGE,
  /** A battery's level at the interval's end. It is no flow, so it is never summed over time. */
  STORED;

  /** Whether it is measured at a battery. */
  public boolean ofBattery() {
    return this == CHARGE || this == DISCHARGE || this == STORED;
  }

  /** The name that flags and reports use. */
  public String label() {
    return Spelling.of(this);
  }
}
