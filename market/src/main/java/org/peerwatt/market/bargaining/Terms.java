package org.peerwatt.market.bargaining;

import org.jspecify.annotations.Nullable;

/**
 * Where ADMM stands on one quantity.
 *
 * @param target for a link in a period, the kW passed to its {@code from} end; or a payment
 * @param price the multiplier
 * @param penalty ρ in Chen 2023
 * @param wishes for a link, what its ends last asked for; null before they have
 */
public record Terms(double target, double price, double penalty, @Nullable WantedFlows wishes) {
  /** The kW that each end would have passed to the {@code from} end. */
  public record WantedFlows(double fromKw, double toKw) {}

  public Terms(double target, double price, double penalty) {
    this(target, price, penalty, null);
  }
}
