package org.peerwatt.market.units;

/**
 * The edition of the market's rules under which a journal entry was written. An entry is always
 * worked under its own, so correcting a rule changes nothing that was published before.
 */
public enum RuleSet {
  // The journal stores the position, so a new one goes at the end.
  /** Release 0.1.0. */
  V0_1,
  /** Since release 0.2.0. */
  V0_2;

  /** What new entries are written under. */
  public static final RuleSet CURRENT = V0_2;

  /** The rule set that a journal names by its number. */
  public static RuleSet numbered(int number) {
    if (number < 0 || number >= values().length) {
      throw new IllegalStateException(
          "The journal was written by a newer Peerwatt. Run that version or a later one.");
    }
    return values()[number];
  }

  /** Its number in the journal. */
  @SuppressWarnings("EnumOrdinal") // The order is fixed.
  public int number() {
    return ordinal();
  }
}
