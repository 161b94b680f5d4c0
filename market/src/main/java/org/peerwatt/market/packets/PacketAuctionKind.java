package org.peerwatt.market.packets;

import static java.util.Objects.requireNonNullElse;

import com.google.auto.service.AutoService;
import java.util.Map;
import org.peerwatt.market.clearing.Mechanism;
import org.peerwatt.market.clearing.MechanismKind;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.clearing.Side;
import org.peerwatt.market.clearing.Venue;
import org.peerwatt.market.router.Router;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;

/** Registers {@code packet-auction}. */
@AutoService(MechanismKind.class)
public final class PacketAuctionKind implements MechanismKind {
  @Override
  public String name() {
    return "packet-auction";
  }

  @Override
  public boolean schedulesPackets() {
    return true;
  }

  @Override
  public Mechanism create(Section settings, Venue venue) {
    PacketRules rules = rules(settings, venue);
    return book -> new PacketAuction(rules, book).run();
  }

  /** A bid that this auction may raise past its limit, up to a valuation. */
  public static Order bid(String participant, long limitPerKwh, long valuationPerKwh, long wh) {
    return new Order(
        participant,
        Side.BUY,
        limitPerKwh,
        wh,
        Map.of(Registration.CEILING, (double) valuationPerKwh));
  }

  /** The most that a bid may be raised to: its limit, or the higher ceiling in its terms. */
  public static long valuation(Order bid) {
    Double ceiling = bid.terms().get(Registration.CEILING);
    return ceiling == null ? bid.pricePerKwh() : Math.max(bid.pricePerKwh(), ceiling.longValue());
  }

  static PacketRules rules(Section settings, Venue venue) {
    settings.number("step", 1, 1e-6, 1e5);
    return new PacketRules(
        requireNonNullElse(venue.router(), Router.from(Section.empty(), venue.slot())),
        venue,
        ReservePrice.from(settings),
        settings.find("step").map(Value::price).orElse(null),
        settings.whole("packets_per_supplier", 8, 1, 100),
        settings.whole("packets_per_bundle", 3, 1, 20),
        settings.number("loss", 0, 0, 0.5),
        settings.number("loss_per_km", 0, 0, 0.5),
        settings.choice("allocation", Allocator.Method.BRANCH_AND_BOUND),
        settings.whole("max_work", 200_000_000, 1, 2_000_000_000));
  }
}
