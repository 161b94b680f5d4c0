package org.peerwatt.market.health;

import org.peerwatt.market.settings.Spelling;

/** How a participant's meter did in a slot. */
public enum Condition {
  SOUND,
  /** It sent nothing. */
  SILENT,
  /** It has shown the very same energy, or none, for a day. */
  STUCK,
  /** It left part of the slot open, or sent an estimate. */
  ESTIMATED,
  /** It sent a value that is in doubt. */
  HELD_BACK;

  /** The name as published, such as {@code held-back}. */
  public String label() {
    return Spelling.of(this);
  }
}
