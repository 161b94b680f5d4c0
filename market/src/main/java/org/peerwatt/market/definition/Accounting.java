package org.peerwatt.market.definition;

import org.peerwatt.market.settings.Section;

/** How a market turns readings into bills. */
public record Accounting(Netting netting, Corrections corrections) {
  /** What a market file without the keys has. */
  public static final Accounting DEFAULT = new Accounting(Netting.SLOT, Corrections.GRID);

  /** What becomes of energy that a connection imports and exports in one slot. */
  public enum Netting {
    /** The two cancel. */
    SLOT,
    /** Both are billed at the grid's prices, and only the net goes to the market. */
    NONE
  }

  /** What a reading does to a slot that has settled. */
  public enum Corrections {
    /** The trades stand, and the grid takes the difference. */
    GRID,
    /** The slot's closing clearing is done again. */
    RECLEAR
  }

  static Accounting from(Section market, Timing timing) {
    Corrections corrections = market.choice("corrections", DEFAULT.corrections);
    if (corrections == Corrections.RECLEAR && timing.basis() == Timing.Basis.FORECAST) {
      throw market
          .get("corrections", "grid")
          .error(
              "trades on forecasts cannot be cleared again. Use 'basis: controlled' or 'basis: metered'.");
    }
    return new Accounting(market.choice("netting", DEFAULT.netting), corrections);
  }
}
