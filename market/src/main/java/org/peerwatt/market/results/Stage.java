package org.peerwatt.market.results;

import org.peerwatt.market.settings.Spelling;

/** Which of a slot's clearings a result comes from. */
public enum Stage {
  /** The only one. */
  SINGLE,
  /** On the controlled basis, the one on forecasts. Its trades are binding. */
  FORWARD,
  /** On the controlled basis, the one on the readings. */
  CLOSING;

  /** The name as published. */
  public String label() {
    return Spelling.of(this);
  }
}
