package org.peerwatt.market.packets;

import java.util.ArrayList;
import java.util.List;
import org.peerwatt.market.clearing.Book;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.clearing.Side;
import org.peerwatt.market.router.Lines;
import org.peerwatt.market.router.Parcel;
import org.peerwatt.market.router.Router;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.market.units.Energy;
import org.peerwatt.market.units.Money;

/** The first step of a cycle: offers become packets, and each buyer picks a bundle of them. */
final class Registration {
  /** An order's term for a valuation above the import price, to which the order itself is held. */
  static final String CEILING = "ceiling_micros_per_kwh";

  /** How many packets a buyer looks at for each that it picks. */
  private static final int LOOKED_AT = 64;

  final Lines lines = new Lines();
  final List<Demander> demanders = new ArrayList<>();
  final int lotCount;

  private final PacketRules rules;
  private final Router router;
  private final List<Lot> lots = new ArrayList<>();
  private final int[] wanted;
  private int cursor;

  private record Lot(Order offer, long wh) {}

  Registration(PacketRules rules, Book book) {
    this.rules = rules;
    router = rules.router();
    List<Order> orders = book.slot().lottery(book.orders());
    List<Order> bids = orders.stream().filter(order -> order.side() == Side.BUY).toList();
    long usualWh =
        bids.stream()
            .mapToLong(Order::quantityWh)
            .sorted()
            .skip(bids.size() / 2)
            .findFirst()
            .orElse(Energy.MAX_WH);
    orders.stream()
        .filter(order -> order.side() == Side.SELL)
        .forEach(offer -> cut(offer, usualWh));
    lotCount = lots.size();
    wanted = new int[lotCount];
    bids.forEach(bid -> demanders.add(demander(bid, book.grid())));
  }

  /** Packets of about the usual demand, since each goes to one buyer only. */
  private void cut(Order offer, long usualWh) {
    long sizeWh =
        Math.max(
            1,
            router.fitWh(Math.max(usualWh, (long) Math.ceil(router.minW() * router.tickHours()))));
    long count = Math.min(rules.packetsPerSupplier(), (offer.quantityWh() + sizeWh - 1) / sizeWh);
    for (long i = 0; i < count; i++) {
      long wh = router.fitWh(offer.quantityWh() * (i + 1) / count - offer.quantityWh() * i / count);
      if (wh > 0) {
        lots.add(new Lot(offer, wh));
      }
    }
  }

  private Demander demander(Order bid, GridPrices prices) {
    int line = lines.of(bid.participant());
    long valuation = PacketAuctionKind.valuation(bid);
    Demander.Option local = bundle(bid, line, valuation);
    long wh =
        local.sentWh() > 0
            ? local.receivedWh().stream().mapToLong(Long::longValue).sum()
            : bid.quantityWh();
    List<Long> parts = router.cut(wh).stream().limit(rules.packetsPerBundle()).toList();
    // A limit above the market's import price is the buyer's own tariff.
    long gridPrice = Math.max(prices.importPerKwh(), bid.pricePerKwh());
    return new Demander(
        local,
        Demander.Option.of(
            parts.stream().map(part -> Parcel.of(router, Lines.GRID, line, part)).toList(),
            List.of(),
            parts,
            gridPrice,
            valuation));
  }

  private Demander.Option bundle(Order bid, int line, long valuation) {
    List<Parcel> parcels = new ArrayList<>();
    List<Integer> chosen = new ArrayList<>();
    List<Long> receivedWh = new ArrayList<>();
    long lowestBid = -Money.MAX_PRICE;
    long highestBid = valuation;
    long neededWh = bid.quantityWh();
    int freeTicks = router.ticks();
    while (neededWh > 0 && chosen.size() < rules.packetsPerBundle()) {
      int pick = pick(bid, valuation, neededWh, chosen);
      if (pick < 0) {
        break;
      }
      Order offer = lots.get(pick).offer();
      double kept = 1 - rules.loss(offer.participant(), bid.participant());
      Parcel parcel =
          Parcel.of(
              router,
              lines.of(offer.participant()),
              line,
              router.fitWh(Math.min(lots.get(pick).wh(), (long) (neededWh / kept))));
      long arrivesWh = Math.min(neededWh, Math.round(parcel.sentWh() * kept));
      if (arrivesWh == 0 || parcel.ticks() > freeTicks) {
        break;
      }
      parcels.add(parcel);
      chosen.add(pick);
      receivedWh.add(arrivesWh);
      wanted[pick]++;
      neededWh -= arrivesWh;
      freeTicks -= parcel.ticks();
      lowestBid = Math.max(lowestBid, offer.pricePerKwh() + rules.venue().feePerKwh());
      highestBid =
          Math.min(highestBid, (long) Math.floor((double) valuation * arrivesWh / parcel.sentWh()));
    }
    return Demander.Option.of(parcels, chosen, receivedWh, lowestBid, highestBid);
  }

  /**
   * Of the packets that the buyer can afford, the least wanted, and of those the nearest in size.
   */
  private int pick(Order bid, long valuation, long neededWh, List<Integer> chosen) {
    int best = -1;
    for (int looked = Math.min(LOOKED_AT, lotCount); looked > 0; looked--) {
      cursor = (cursor + 1) % lotCount;
      Lot lot = lots.get(cursor);
      boolean possible =
          !chosen.contains(cursor)
              && !lot.offer().participant().equals(bid.participant())
              && lot.offer().pricePerKwh() + rules.venue().feePerKwh() <= valuation;
      if (possible
          && (best < 0
              || wanted[cursor] < wanted[best]
              || (wanted[cursor] == wanted[best]
                  && Math.abs(lot.wh() - neededWh) < Math.abs(lots.get(best).wh() - neededWh)))) {
        best = cursor;
      }
    }
    return best;
  }
}
