package org.peerwatt.market.invoicing;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.billing.Terms;
import org.peerwatt.market.invoicing.Line.Item;
import org.peerwatt.market.units.Money;

/** Adds up one member's lines day by day, exactly, and rounds each once at the end. */
final class LineSums {
  /** Divisible by the length of every month, so that a day's part of a fee is exact. */
  private static final long PARTS = 377_580;

  private static final int PRICE_DECIMALS = 4;

  private final Map<Line.Key, Sum> sums = new LinkedHashMap<>();

  /**
   * A line so far.
   *
   * @param quantity watt-hours, or a fee's days
   * @param parts the amount times {@link #PARTS}
   */
  private record Sum(long quantity, BigDecimal parts) {
    Sum plus(Sum other) {
      return new Sum(quantity + other.quantity, parts.add(other.parts));
    }
  }

  void addEnergy(Sums day, Terms terms, BigDecimal salesVat) {
    Flows flows = day.flows();
    BigDecimal vat = terms.vatPercent();
    add(Item.BOUGHT, vat, flows.boughtWh(), day.paid());
    add(Item.SOLD, salesVat, flows.soldWh(), -day.earned());
    add(Item.PAYMENT, day.payment() > 0 ? vat : salesVat, 0, day.payment());
    if (terms.grid()) {
      add(
          Item.IMPORTED,
          vat,
          flows.importWh(),
          day.gridCost() + day.exportCredit() - day.demandCharge());
      add(Item.DEMAND, vat, 0, day.demandCharge());
      add(Item.EXPORTED, salesVat, flows.exportWh(), -day.exportCredit());
    }
  }

  void addFees(LocalDate day, Terms terms) {
    for (Terms.Fee fee : terms.fees()) {
      BigDecimal monthly = Money.decimal(fee.perMonth());
      sums.merge(
          new Line.Key(Item.FEE, fee.name(), trimmed(monthly, terms.decimals()), fee.vatPercent()),
          new Sum(1, monthly.multiply(BigDecimal.valueOf(PARTS / day.lengthOfMonth()))),
          Sum::plus);
    }
  }

  List<Line> lines(int decimals) {
    return sums.entrySet().stream()
        .map(sum -> line(sum.getKey(), sum.getValue(), decimals))
        .sorted(Comparator.comparing(Line::item))
        .toList();
  }

  private void add(Item item, BigDecimal vat, long wh, long micros) {
    if (wh != 0 || micros != 0) {
      sums.merge(
          new Line.Key(item, "", null, vat),
          new Sum(wh, Money.decimal(micros).multiply(BigDecimal.valueOf(PARTS))),
          Sum::plus);
    }
  }

  private static Line line(Line.Key key, Sum sum, int decimals) {
    BigDecimal parts = BigDecimal.valueOf(PARTS);
    BigDecimal quantity = BigDecimal.valueOf(sum.quantity(), key.item() == Item.FEE ? 0 : 3);
    BigDecimal price = key.price();
    if (price == null && sum.quantity() != 0) {
      boolean income = key.item() == Item.SOLD || key.item() == Item.EXPORTED;
      BigDecimal worth = income ? sum.parts().negate() : sum.parts();
      price =
          trimmed(worth.divide(parts.multiply(quantity), 6, RoundingMode.HALF_UP), PRICE_DECIMALS);
    }
    return new Line(
        key.item(),
        key.name(),
        quantity,
        price,
        key.vatPercent(),
        sum.parts().divide(parts, decimals, RoundingMode.HALF_UP));
  }

  /** Without the zeros at its end, but with at least so many decimals. */
  private static BigDecimal trimmed(BigDecimal value, int least) {
    return value.setScale(Math.max(least, value.stripTrailingZeros().scale()));
  }
}
