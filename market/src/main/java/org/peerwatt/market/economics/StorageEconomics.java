package org.peerwatt.market.economics;

import org.jspecify.annotations.Nullable;

/**
 * The lifetime account of Zhang, Wang and Yang 2020, equations 25 to 28. Ageing wears down what the
 * battery adds, and not also what trading would save without it.
 *
 * @param pricePerKwh the purchase price of a kWh of capacity, in currency units
 * @param upkeep the first year's upkeep, as a share of the purchase price
 * @param upkeepGrowth what each further year adds to that share
 * @param ageing the share of the yearly saving that each year takes away
 */
public record StorageEconomics(
    double pricePerKwh, double upkeep, double upkeepGrowth, double ageing) {
  private static final int MOST_YEARS = 50;

  /**
   * A battery's prospects.
   *
   * @param paybackYear the first year by whose end it has paid for itself, or null if there is none
   * @param bestLifeYears the service life with the greatest gain, up to 50 years
   * @param gain the gain over that life, which is negative for a loss
   */
  public record Outlook(@Nullable Integer paybackYear, int bestLifeYears, double gain) {}

  /** The prospects of batteries that save so much a year when new. */
  public Outlook of(double capacityKwh, double yearlySaving) {
    Outlook best = new Outlook(null, 0, gain(capacityKwh, yearlySaving, 0));
    Integer payback = null;
    for (int age = 0; age < MOST_YEARS; age++) {
      double gain = gain(capacityKwh, yearlySaving, age + 1);
      if (payback == null && gain >= 0) {
        payback = age + 1;
      }
      if (gain > best.gain()) {
        best = new Outlook(payback, age + 1, gain);
      }
    }
    return best;
  }

  /** What they have saved after some years, less their purchase and upkeep. */
  public double gain(double capacityKwh, double yearlySaving, int years) {
    double purchase = pricePerKwh * capacityKwh;
    double gain = -purchase;
    for (int age = 0; age < years; age++) {
      gain +=
          yearlySaving * StrictMath.pow(1 - ageing, age) - purchase * (upkeep + upkeepGrowth * age);
    }
    return gain;
  }
}
