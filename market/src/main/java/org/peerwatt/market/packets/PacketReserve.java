package org.peerwatt.market.packets;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.bidding.Dispatch;
import org.peerwatt.market.bidding.Queues;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.bidding.Strategy;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.market.tariff.Tariff;

/**
 * Keeps the battery at a reserve level: it offers what is above, and bids for what is missing.
 *
 * @param valuations each slot's is drawn from these; null to derive two from the tariff
 */
record PacketReserve(double reserveShare, @Nullable PriceRange valuations) implements Strategy {
  /** Topping up is worth this much of the way from the export price to the lowest import price. */
  private static final double TOP_UP = 0.7;

  @Override
  public List<Order> bid(Queues queues, SlotView view) {
    long surplusWh = view.usage().surplusWh();
    long spareWh = surplusWh - view.flowTo(view.microgrid().battery().level(reserveShare));
    if (spareWh >= 0) {
      return view.atGridPrices(spareWh);
    }
    String id = view.microgrid().id();
    GridPrices grid = view.grid();
    if (valuations != null) {
      long valuation = valuations.draw(view.slot().rotation() + id.hashCode());
      return List.of(PacketAuctionKind.bid(id, valuation, valuation, -spareWh));
    }
    long unmetWh = Math.max(0, -surplusWh - view.maxDischargeWh());
    Tariff tariff = view.microgrid().tariff();
    long lowest = tariff.dynamic() ? grid.importPerKwh() : tariff.lowestImportPerKwh(0);
    return List.of(
        view.buy(grid.importPerKwh(), unmetWh),
        view.buy(
            grid.exportPerKwh() + Math.round(TOP_UP * (lowest - grid.exportPerKwh())),
            -spareWh - unmetWh));
  }

  /** The battery is the buffer for everything: the site's own energy, and each packet. */
  @Override
  public Dispatch dispatch(Queues queues, SlotView view, Trades trades) {
    return Dispatch.battery(view.usage().surplusWh() + trades.netWh() + trades.gridPacketWh());
  }
}
