package org.peerwatt.market.journal;

import java.time.Instant;
import java.util.List;
import org.peerwatt.market.units.RuleSet;

/**
 * One step of a market's journal. Its inputs are all taken before any slot closes.
 *
 * @param receivedAt when the broker took the record
 * @param rules those of the release that journalled it
 */
public record Entry(String market, Instant receivedAt, List<Input> inputs, RuleSet rules) {
  /** An entry under today's rules. */
  public Entry(String market, Instant receivedAt, List<Input> inputs) {
    this(market, receivedAt, inputs, RuleSet.CURRENT);
  }
}
