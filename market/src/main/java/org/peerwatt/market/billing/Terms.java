package org.peerwatt.market.billing;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;
import org.peerwatt.market.units.Money;

/**
 * A market's {@code billing} block.
 *
 * @param stated false if the market has no such block, so that all of this is the default
 * @param since the first day that the block applies to; null for when its definition does
 * @param decimals of the currency's smallest coin
 * @param vatPercent on energy bought
 * @param grid whether the community also bills the grid's energy, in place of a supplier
 * @param footer lines at the foot of each invoice, such as where to pay
 */
public record Terms(
    boolean stated,
    @Nullable LocalDate since,
    Party issuer,
    String currency,
    int decimals,
    BigDecimal vatPercent,
    List<Fee> fees,
    boolean grid,
    String numberPrefix,
    List<String> footer,
    Wording wording) {
  /**
   * A charge for being a member.
   *
   * @param perMonth in millionths, without VAT
   */
  public record Fee(String name, long perMonth, BigDecimal vatPercent) {}

  /** Reads the keys of a market's top block that its invoices depend on. */
  public static Terms from(Section market) {
    Section keys = market.section("billing");
    String currency = market.get("currency", "EUR").text();
    BigDecimal vat = vat(keys, "vat_percent", BigDecimal.ZERO);
    return new Terms(
        market.find("billing").isPresent(),
        keys.find("since").map(Value::date).orElse(null),
        Party.from(
            keys.find("issuer").map(Value::named).orElseGet(Section::empty),
            market.get("market", "my-street").text()),
        currency,
        keys.whole("decimals", decimals(currency), 0, 4),
        vat,
        keys.find("fees").map(list -> fees(list, vat)).orElse(List.of()),
        keys.find("grid").map(Value::flag).orElse(false),
        keys.find("number_prefix").map(Terms::prefix).orElse(""),
        keys.find("footer").map(Party::lines).orElse(List.of()),
        Wording.from(keys));
  }

  /** A rate of VAT, spelled so that equal rates are equal values. */
  static BigDecimal vat(Section keys, String key, BigDecimal fallback) {
    return keys.find(key)
        .map(rate -> BigDecimal.valueOf(rate.number(0, 100)).stripTrailingZeros())
        .map(rate -> rate.setScale(Math.max(0, rate.scale())))
        .orElse(fallback);
  }

  private static List<Fee> fees(Value list, BigDecimal vat) {
    List<Fee> fees = new ArrayList<>();
    for (Value item : list.items()) {
      Section keys = item.section();
      String name = Party.line(keys.get("name", "Membership"));
      if (fees.stream().anyMatch(fee -> fee.name().equals(name))) {
        throw item.error("'" + name + "' is listed twice. Give each fee its own name.");
      }
      double amount = keys.get("per_month", "2.50").number(-1e9, 1e9);
      fees.add(
          new Fee(name, Money.micros(BigDecimal.valueOf(amount)), vat(keys, "vat_percent", vat)));
    }
    return List.copyOf(fees);
  }

  private static String prefix(Value value) {
    if (!value.text().matches("[\\p{L}\\p{N}][\\p{L}\\p{N}./_-]{0,19}")) {
      throw value.error("use up to 20 letters, digits, dots, slashes and hyphens, as in 'EG-'.");
    }
    return value.text();
  }

  /** By ISO 4217, and two for a currency that it does not list. */
  private static int decimals(String currency) {
    try {
      int digits =
          Currency.getInstance(currency.toUpperCase(Locale.ROOT)).getDefaultFractionDigits();
      return digits < 0 ? 2 : digits;
    } catch (IllegalArgumentException e) {
      return 2;
    }
  }
}
