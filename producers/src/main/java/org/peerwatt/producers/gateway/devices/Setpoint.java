package org.peerwatt.producers.gateway.devices;

/**
 * What the site should do now, within the member's limits. A device that takes a power needs only
 * {@link #gridW}; the rest is for one that has only modes.
 *
 * @param demandW load less generation
 * @param batteryW what the battery should take
 * @param behind whether it has yet to move the energy that this power comes to over the slot
 * @param fullPowerAllowed whether the limits allow its full power in that direction
 */
public record Setpoint(double demandW, double batteryW, boolean behind, boolean fullPowerAllowed) {
  /** The power at the connection that leaves the battery at its own. */
  public double gridW() {
    return demandW + batteryW;
  }
}
