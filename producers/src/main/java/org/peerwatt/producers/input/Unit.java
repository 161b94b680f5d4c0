package org.peerwatt.producers.input;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The unit of a file's numbers.
 *
 * @param name as it is shown
 * @param exponent the power of ten that turns a number into Wh, W or currency units per MWh
 */
public record Unit(String name, Kind kind, int exponent) {
  /** What a unit measures. */
  public enum Kind {
    ENERGY,
    POWER,
    PRICE
  }

  private static final Pattern PRICE =
      Pattern.compile(
          "(?i)(\\p{L}{1,12}|\\p{Sc})?[ _]?(?:/|(?<!\\p{L})(?:per|pro|par|por)[ _])? ?([km])wh(?!\\p{L})");
  private static final Pattern PER = Pattern.compile("(?i)/|(?<!\\p{L})(per|pro|par|por)[ _]");
  private static final Pattern CURRENCY =
      Pattern.compile(
          "(?i)\\p{Sc}|eur|euros?|usd|gbp|aud|nzd|cad|chf|[dns][eko]k|pln|zar|czk|huf|isk|kr|kč|zł");
  private static final Pattern CENTS =
      Pattern.compile("(?i)c|ct|cts|(euro?)?cents?|centimes?|p|pence|¢|rp|[øö]re|snt|gr");
  private static final Pattern QUANTITY =
      Pattern.compile(
          "(?i)(?<!\\p{L})(k|kilo|m|mega|g)?(?:w|watts?)(h|[ -]?hours?)?(?![\\p{L}\\d])");

  /** The unit that a header, label or flag names, if any. */
  public static Optional<Unit> in(String text) {
    String spaced =
        text.replaceAll("(?<=\\p{Ll}{3})([kKM]?W[hH]?|[KM]wh?)(?![\\p{Ll}\\d])", " $1 ")
            .replaceAll(
                "(?i)(?<![\\p{L}\\d])(k|kilo|mega) (?=w(h|atts?)?(?!\\p{L})|watt ?hours?)", "$1");
    Matcher price = PRICE.matcher(spaced);
    while (price.find()) {
      String money = requireNonNullElse(price.group(1), "");
      boolean cents = CENTS.matcher(money).matches();
      boolean per = PER.matcher(price.group()).find();
      if (CURRENCY.matcher(money).matches()
          || (cents && (per || money.length() > 1))
          || (per && (money.isEmpty() || money.matches("\\p{Lu}{3}|(?i:price)")))) {
        boolean perKwh = price.group(2).equalsIgnoreCase("k");
        return Optional.of(
            new Unit(
                (money.equalsIgnoreCase("price") ? "" : money) + (perKwh ? "/kWh" : "/MWh"),
                Kind.PRICE,
                (perKwh ? 3 : 0) - (cents ? 2 : 0)));
      }
    }
    Unit found = null;
    for (Matcher unit = QUANTITY.matcher(spaced); unit.find(); ) {
      int exponent =
          unit.group(1) == null
              ? 0
              : 3 + 3 * "kmg".indexOf(Character.toLowerCase(unit.group(1).charAt(0)));
      String name = List.of("W", "kW", "MW", "GW").get(exponent / 3);
      if (unit.group(2) != null) {
        return Optional.of(new Unit(name + "h", Kind.ENERGY, exponent));
      }
      found = new Unit(name, Kind.POWER, exponent);
    }
    return Optional.ofNullable(found);
  }

  /** The text with its unit of energy or power taken out. */
  public static String strip(String text) {
    return QUANTITY.matcher(text).replaceAll(" ");
  }

  /** This unit for a price: a bare kWh or MWh means per kWh or per MWh. */
  public Unit asPrice() {
    return kind == Kind.PRICE ? this : new Unit("/" + name, Kind.PRICE, 6 - exponent);
  }

  /**
   * A number in millionths of the base unit. One beyond any meter's range is held at the range's
   * edge, where it counts as a spike.
   */
  public long millionths(BigDecimal number) {
    BigDecimal scaled = number.scaleByPowerOfTen(exponent + 6);
    return scaled.precision() - scaled.scale() > 18
        ? scaled.signum() * 1_000_000_000_000_000_000L
        : scaled.setScale(0, RoundingMode.HALF_EVEN).longValue();
  }
}
