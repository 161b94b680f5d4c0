package org.peerwatt.market.invoicing;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The money on an invoice, rounded to the currency's smallest coin.
 *
 * @param vat by rising rate
 * @param saved against having no market and a plain inverter, before fees and VAT
 */
public record Charges(List<Line> lines, List<Vat> vat, BigDecimal saved) {
  /** The VAT at one rate, and the sum of the lines that bear it. */
  public record Vat(BigDecimal percent, BigDecimal base, BigDecimal amount) {
    Vat plus(Vat other) {
      return new Vat(percent, base.add(other.base), amount.add(other.amount));
    }
  }

  /** Works out VAT once for each rate, on the sum of its lines. */
  static Charges of(List<Line> lines, BigDecimal saved) {
    Map<BigDecimal, BigDecimal> bases = new TreeMap<>();
    lines.forEach(line -> bases.merge(line.vatPercent(), line.amount(), BigDecimal::add));
    return new Charges(
        lines,
        bases.entrySet().stream().map(rate -> tax(rate.getKey(), rate.getValue())).toList(),
        saved);
  }

  public BigDecimal net() {
    return sum(lines.stream().map(Line::amount));
  }

  public BigDecimal vatTotal() {
    return sum(vat.stream().map(Vat::amount));
  }

  public BigDecimal total() {
    return net().add(vatTotal());
  }

  public BigDecimal kwh(Line.Item item) {
    return lines.stream()
        .filter(line -> line.item() == item)
        .map(Line::quantity)
        .reduce(BigDecimal.valueOf(0, 3), BigDecimal::add);
  }

  /** Whether any line or any VAT comes to a coin or more. */
  boolean hasAmounts() {
    return Stream.concat(lines.stream().map(Line::amount), vat.stream().map(Vat::amount))
        .anyMatch(amount -> amount.signum() != 0);
  }

  /**
   * What is left of these once others are taken off. VAT is a difference too, and not rounded anew,
   * so that an invoice and its notes add up to the invoice that would be written today.
   */
  Charges minus(Charges billed) {
    Map<Line.Key, Line> left = new LinkedHashMap<>();
    lines.forEach(line -> left.put(line.key(), line));
    for (Line old : billed.lines) {
      Line.Key key = old.key();
      Line now = left.get(key);
      left.put(
          key,
          new Line(
              old.item(),
              old.name(),
              (now == null ? BigDecimal.ZERO : now.quantity()).subtract(old.quantity()),
              key.price(),
              old.vatPercent(),
              (now == null ? BigDecimal.ZERO : now.amount()).subtract(old.amount())));
    }
    Map<BigDecimal, Vat> rates = new TreeMap<>();
    vat.forEach(rate -> rates.put(rate.percent(), rate));
    for (Vat old : billed.vat) {
      rates.merge(
          old.percent(),
          new Vat(old.percent(), old.base().negate(), old.amount().negate()),
          Vat::plus);
    }
    return new Charges(
        left.values().stream()
            .filter(line -> line.amount().signum() != 0 || line.quantity().signum() != 0)
            .sorted(Comparator.comparing(Line::item))
            .toList(),
        rates.values().stream()
            .filter(rate -> rate.base().signum() != 0 || rate.amount().signum() != 0)
            .toList(),
        saved.subtract(billed.saved));
  }

  /** The saving is always there, so it gives a sum of nothing the currency's decimals. */
  private BigDecimal sum(Stream<BigDecimal> amounts) {
    return amounts.reduce(BigDecimal.valueOf(0, saved.scale()), BigDecimal::add);
  }

  private static Vat tax(BigDecimal percent, BigDecimal base) {
    return new Vat(
        percent,
        base,
        base.multiply(percent).movePointLeft(2).setScale(base.scale(), RoundingMode.HALF_UP));
  }
}
