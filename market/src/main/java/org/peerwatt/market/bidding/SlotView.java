package org.peerwatt.market.bidding;

import java.util.List;
import org.peerwatt.market.battery.Battery;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.market.units.Slot;

/**
 * All that a strategy may know of a slot.
 *
 * @param storedWh the battery's level at the slot's start
 * @param grid this participant's own prices
 * @param last whether this is the participant's last slot, so that no load may wait
 * @param peak what its demand charge lets it draw
 */
public record SlotView(
    Slot slot,
    Microgrid microgrid,
    Usage usage,
    long storedWh,
    GridPrices grid,
    Outlook outlook,
    boolean last,
    PeakAllowance peak) {
  /** The view of a participant without a demand charge. */
  public SlotView(
      Slot slot,
      Microgrid microgrid,
      Usage usage,
      long storedWh,
      GridPrices grid,
      Outlook outlook,
      boolean last) {
    this(slot, microgrid, usage, storedWh, grid, outlook, last, PeakAllowance.UNLIMITED);
  }

  /** The same slot at other prices. */
  public SlotView at(GridPrices prices) {
    return new SlotView(
        slot,
        microgrid,
        usage,
        storedWh,
        prices,
        slots -> slots <= 0 ? prices : outlook.ahead(slots),
        last,
        peak);
  }

  /** The same slot with more load. */
  public SlotView plusLoad(long wh) {
    return wh == 0
        ? this
        : with(new Usage(usage.loadWh() + wh, usage.generationWh(), usage.flexibleWh()), storedWh);
  }

  /** The most that it pays to draw: a higher peak would cost more than moving energy can gain. */
  public long drawLimitWh() {
    if (peak.pricePerKwh() == 0) {
      return PeakAllowance.UNLIMITED.freeWh();
    }
    long gain =
        Math.max(microgrid.tariff().highestImportPerKwh(0), grid.importPerKwh())
            - grid.exportPerKwh();
    return peak.pricePerKwh() > gain ? peak.freeWh() : PeakAllowance.UNLIMITED.freeWh();
  }

  /** The same slot with another usage and battery level. */
  public SlotView with(Usage otherUsage, long otherStoredWh) {
    return new SlotView(slot, microgrid, otherUsage, otherStoredWh, grid, outlook, last, peak);
  }

  public long maxChargeWh() {
    return microgrid.battery().maxChargeWh(storedWh, slot.length());
  }

  public long maxDischargeWh() {
    return microgrid.battery().maxDischargeWh(storedWh, slot.length());
  }

  /** The possible battery flow nearest to a wanted one; positive charges. */
  public long limit(long flowWh) {
    return microgrid.battery().limit(flowWh, storedWh, slot.length());
  }

  /** The possible battery flow that comes nearest to a level. */
  public long flowTo(long levelWh) {
    Battery battery = microgrid.battery();
    long change = levelWh - storedWh;
    return limit(
        (long)
            (change > 0
                ? change / battery.chargeEfficiency()
                : change * battery.dischargeEfficiency()));
  }

  public long exportLimitWh() {
    return microgrid.exportLimitWh(slot.length());
  }

  /** A bid by this participant. One for no energy is dropped. */
  public Order buy(long pricePerKwh, long quantityWh) {
    return Order.buy(microgrid.id(), pricePerKwh, quantityWh);
  }

  /** An offer by this participant. One for no energy is dropped. */
  public Order sell(long pricePerKwh, long quantityWh) {
    return Order.sell(microgrid.id(), pricePerKwh, quantityWh);
  }

  /**
   * Orders for energy that would otherwise go to or come from the grid, each at what the grid would
   * give or charge. Surplus over the export limit would be curtailed, so it is worth nothing.
   */
  public List<Order> atGridPrices(long surplusWh) {
    if (surplusWh <= 0) {
      return List.of(buy(grid.importPerKwh(), -surplusWh));
    }
    long exportable = Math.min(surplusWh, exportLimitWh());
    return List.of(sell(grid.exportPerKwh(), exportable), sell(0, surplusWh - exportable));
  }
}
