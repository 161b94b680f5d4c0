package org.peerwatt.market.settlement;

/**
 * What a day-ahead plan, cars and a full connection add to a participant's slot. Amounts are
 * millionths.
 *
 * @param linkLossWh lost in converters that carry no trade; it counts as load
 * @param payment what it pays the other members, for a day-ahead plan or a scarce connection
 * @param carWh what its cars take, which counts as load
 * @param aloneCarWh what they would take if they charged at once
 */
public record Duty(
    long generatorWh,
    long linkLossWh,
    long curtailedWh,
    long fuel,
    long payment,
    long carWh,
    long aloneCarWh) {
  /** For a participant that follows no plan. */
  public static final Duty NONE = new Duty(0, 0, 0, 0, 0);

  /** Of a day-ahead plan alone. */
  public Duty(long generatorWh, long linkLossWh, long curtailedWh, long fuel, long payment) {
    this(generatorWh, linkLossWh, curtailedWh, fuel, payment, 0, 0);
  }

  /** The same with what cars take. */
  public Duty charging(long wh, long aloneWh) {
    return wh == carWh && aloneWh == aloneCarWh
        ? this
        : new Duty(generatorWh, linkLossWh, curtailedWh, fuel, payment, wh, aloneWh);
  }

  /** The same with more spilled and more to pay. */
  public Duty plus(long moreCurtailedWh, long morePayment) {
    return new Duty(
        generatorWh,
        linkLossWh,
        curtailedWh + moreCurtailedWh,
        fuel,
        payment + morePayment,
        carWh,
        aloneCarWh);
  }
}
