package org.peerwatt.market.tariff;

import java.time.Duration;
import org.peerwatt.market.settings.Node;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;
import org.peerwatt.market.units.Money;

/**
 * A monthly price for each kilowatt of a member's highest slot.
 *
 * @param perKw in millionths
 * @param minimumW charged however low the peak is
 */
public record DemandCharge(long perKw, long minimumW) {
  /** What a tariff without the key has. */
  public static final DemandCharge NONE = new DemandCharge(0, 0);

  static DemandCharge from(Value value) {
    if (value.node() instanceof Node.Text) {
      return new DemandCharge(value.cost(), 0);
    }
    Section keys = value.section();
    return new DemandCharge(
        keys.get("per_kw", "4.20").cost(),
        keys.find("minimum_kw").map(Value::thousandths).orElse(0L));
  }

  /** A month's charge, given the most that was drawn in one of its slots. */
  public long amount(long peakWh, Duration slot) {
    return Money.amount(perKw, Math.max(minimumW, peakWh * 3600 / slot.toSeconds()));
  }
}
