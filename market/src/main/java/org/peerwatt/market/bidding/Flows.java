package org.peerwatt.market.bidding;

/**
 * The energy of one slot at a participant's connection, or summed over a market. None is negative,
 * and {@code generation - curtailed + discharge + bought + import = load + charge + sold + export}.
 *
 * @param loadWh the load served
 * @param storedWh the battery's level at the slot's end
 */
public record Flows(
    long loadWh,
    long generationWh,
    long curtailedWh,
    long chargeWh,
    long dischargeWh,
    long storedWh,
    long boughtWh,
    long soldWh,
    long importWh,
    long exportWh) {
  /** Nothing flows. */
  public static final Flows ZERO = new Flows(0, 0, 0, 0, 0, 0, 0, 0, 0, 0);

  public Flows plus(Flows other) {
    return new Flows(
        loadWh + other.loadWh,
        generationWh + other.generationWh,
        curtailedWh + other.curtailedWh,
        chargeWh + other.chargeWh,
        dischargeWh + other.dischargeWh,
        storedWh + other.storedWh,
        boughtWh + other.boughtWh,
        soldWh + other.soldWh,
        importWh + other.importWh,
        exportWh + other.exportWh);
  }

  /** What came in through the connection less what went out, whoever it was traded with. */
  public long drawnWh() {
    return importWh + boughtWh - exportWh - soldWh;
  }
}
