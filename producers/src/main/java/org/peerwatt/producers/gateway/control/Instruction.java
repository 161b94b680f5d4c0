package org.peerwatt.producers.gateway.control;

import java.time.Duration;
import java.time.Instant;

/** One slot's rule for the battery, in energy over the slot, with import and charge positive. */
public record Instruction(
    Instant start, Instant expires, long gridWh, long minChargeWh, long maxChargeWh) {
  double hours() {
    return Duration.between(start, expires).toMillis() / 3_600_000.0;
  }

  /** An energy over this slot as a power. */
  double watts(double wh) {
    return wh / hours();
  }

  @Override
  public String toString() {
    return "grid %.0f W, battery from %.0f to %.0f W, until %s"
        .formatted(
            watts((double) gridWh),
            watts((double) minChargeWh),
            watts((double) maxChargeWh),
            expires);
  }
}
