package org.peerwatt.market.tariff;

import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.peerwatt.market.settings.Node;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;
import org.peerwatt.market.units.Money;

/**
 * One line of a tariff: a price and when it applies.
 *
 * @param fixedPerKwh the price, or the markup on the spot price
 * @param spotFactor multiplies the spot price; zero for a fixed price
 * @param fromMinute the local minute of the day at which it starts
 * @param toMinute where it ends; at or before the start if it runs over midnight
 */
record PriceRule(long fixedPerKwh, double spotFactor, int fromMinute, int toMinute, Days days) {
  static final int DAY_MINUTES = 24 * 60;
  private static final Pattern TIME = Pattern.compile("(\\d{1,2}):([0-5]\\d)");

  static PriceRule from(Value value) {
    if (value.node() instanceof Node.Text) {
      boolean spot = value.is("spot");
      return new PriceRule(spot ? 0 : value.price(), spot ? 1 : 0, 0, DAY_MINUTES, Days.ALL);
    }
    Section keys = value.section();
    Value price = keys.get("price", "0.25");
    boolean spot = price.is("spot");
    int from = keys.find("from").map(PriceRule::minute).orElse(0);
    int to = keys.find("to").map(PriceRule::minute).orElse(DAY_MINUTES);
    if (from == to) {
      throw keys.error("'from' and 'to' are the same time. Leave both out for the whole day.");
    }
    return new PriceRule(
        spot ? keys.find("markup").map(Value::price).orElse(0L) : price.price(),
        spot ? keys.number("factor", 1, 0.001, 100) : 0,
        from,
        to,
        Days.from(keys));
  }

  boolean always() {
    return fromMinute == 0 && toMinute == DAY_MINUTES && days.equals(Days.ALL);
  }

  boolean applies(LocalDate day, int minute) {
    boolean inHours =
        fromMinute < toMinute
            ? minute >= fromMinute && minute < toMinute
            : minute >= fromMinute || minute < toMinute;
    return inHours && days.contains(day);
  }

  long price(long spotPerKwh) {
    long price = fixedPerKwh + Math.round(spotFactor * spotPerKwh);
    return Math.max(-Money.MAX_PRICE, Math.min(Money.MAX_PRICE, price));
  }

  private static int minute(Value value) {
    Matcher time = TIME.matcher(value.text());
    if (time.matches()) {
      int minute = Integer.parseInt(time.group(1)) * 60 + Integer.parseInt(time.group(2));
      if (minute <= DAY_MINUTES) {
        return minute;
      }
    }
    throw value.error("is '" + value.text() + "'. Write a time from \"00:00\" to \"24:00\".");
  }
}
