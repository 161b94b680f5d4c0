package org.peerwatt.market.results;

import org.peerwatt.market.settings.Spelling;

/** The kinds of reason for which an input is refused. */
public enum Cause {
  UNREADABLE,
  UNKNOWN_MARKET,
  UNKNOWN_PARTICIPANT,
  IMPOSSIBLE_VALUE,
  TOO_LATE,
  TOO_EARLY,
  CONFLICT,
  /** In doubt, and kept out of the bill until it is confirmed. */
  HELD_BACK;

  /** The name as published, such as {@code too-late}. */
  public String label() {
    return Spelling.of(this);
  }
}
