package org.peerwatt.market.clearing;

import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.network.Network;
import org.peerwatt.market.router.Router;

/**
 * What a mechanism may know of its market.
 *
 * @param feePerKwh the network fee, in millionths, that the operator takes from each trade
 * @param sharingMembers each member's place under a sharing key, by id
 */
public record Venue(
    Duration slot,
    long feePerKwh,
    Network network,
    @Nullable Router router,
    Map<String, SharingMember> sharingMembers) {
  /** A market whose members have no stated shares. */
  public Venue(Duration slot, long feePerKwh, Network network, @Nullable Router router) {
    this(slot, feePerKwh, network, router, Map.of());
  }

  /** A market without a router. */
  public Venue(Duration slot, long feePerKwh, Network network) {
    this(slot, feePerKwh, network, null);
  }
}
