package org.peerwatt.producers.gateway.control;

import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;

/**
 * A member's battery, and the bounds that no instruction takes it beyond.
 *
 * @param powerW the battery's own most, either way
 */
public record Limits(
    long capacityWh,
    double powerW,
    double chargeW,
    double dischargeW,
    double importW,
    double exportW,
    double minPercent,
    double maxPercent) {
  /** Reads a gateway file's {@code battery} and {@code limits} blocks. */
  public static Limits from(Section battery, Section limits) {
    long capacityWh = positive(battery.get("capacity_kwh", "10"));
    double powerW = (double) positive(battery.get("power_kw", "5"));
    double minPercent = percent(limits, "min_percent", 0);
    double maxPercent = percent(limits, "max_percent", 100);
    if (minPercent >= maxPercent) {
      throw limits.error("leaves the battery no room. Set min_percent below max_percent.");
    }
    return new Limits(
        capacityWh,
        powerW,
        Math.min(powerW, watts(limits, "charge_kw")),
        Math.min(powerW, watts(limits, "discharge_kw")),
        watts(limits, "import_kw"),
        watts(limits, "export_kw"),
        minPercent,
        maxPercent);
  }

  /** The battery's power that is nearest to the one wanted. Its own bounds outrank the grid's. */
  double bound(double batteryW, double demandW, double percent) {
    return clamp(
        clamp(batteryW, -exportW - demandW, importW - demandW),
        percent <= minPercent ? 0 : -dischargeW,
        percent >= maxPercent ? 0 : chargeW);
  }

  static double clamp(double value, double least, double most) {
    return Math.max(least, Math.min(most, value));
  }

  private static long positive(Value value) {
    if (value.thousandths() == 0) {
      throw value.error("must be above 0. For a site with no battery, remove the block.");
    }
    return value.thousandths();
  }

  private static double percent(Section limits, String key, double fallback) {
    double percent = limits.number(key, fallback, 0, 100);
    if (percent > 0 && percent < 1) {
      throw limits.get(key, "20").error("looks like a fraction. Write a fifth as 20.");
    }
    return percent;
  }

  private static double watts(Section limits, String key) {
    return limits
        .find(key)
        .map(value -> (double) value.thousandths())
        .orElse(Double.POSITIVE_INFINITY);
  }
}
