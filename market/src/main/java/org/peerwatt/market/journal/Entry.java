package org.peerwatt.market.journal;

import java.time.Instant;
import java.util.List;
import org.peerwatt.market.units.RuleSet;

/**
 * A record of a market's journal. Its inputs are one step, and are all taken before any slot
 * closes, unless they came one by one.
 *
 * @param receivedAt when the broker took the record
 * @param rules those of the release that journalled it
 * @param arrivals when the broker took each input, if they came one by one. Each is then a step by
 *     itself
 */
public record Entry(
    String market, Instant receivedAt, List<Input> inputs, RuleSet rules, List<Instant> arrivals) {
  /** An entry of one step. */
  public Entry(String market, Instant receivedAt, List<Input> inputs, RuleSet rules) {
    this(market, receivedAt, inputs, rules, List.of());
  }

  /** An entry under today's rules. */
  public Entry(String market, Instant receivedAt, List<Input> inputs) {
    this(market, receivedAt, inputs, RuleSet.CURRENT);
  }
}
