package org.peerwatt.market.clearing;

import java.math.BigDecimal;
import org.peerwatt.market.settings.Section;

/**
 * A member's place under a sharing key. Fractions are in billionths.
 *
 * @param share its part of the community's generation under a fixed key
 * @param participation the part of its own demand or surplus that it brings to the community
 * @param choosesByPrice whether some of its orders are only wanted at the right price
 */
public record SharingMember(long share, long participation, boolean choosesByPrice) {
  /** A fraction of 1. */
  public static final long WHOLE = 1_000_000_000L;

  /** That of a bidder whom no market file describes. */
  public static final SharingMember UNSTATED = new SharingMember(0, WHOLE, true);

  /** Reads a participant's {@code share} and {@code participation}. */
  public static SharingMember from(Section participant, boolean choosesByPrice) {
    return new SharingMember(
        fraction(participant, "share", 0),
        fraction(participant, "participation", 1),
        choosesByPrice);
  }

  /** Rounded down, so that six sixths written out in full never come to more than 1. */
  private static long fraction(Section keys, String key, double fallback) {
    return BigDecimal.valueOf(keys.number(key, fallback, 0, 1)).movePointRight(9).longValue();
  }
}
