package org.peerwatt.market.sharing;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.clearing.Book;
import org.peerwatt.market.clearing.Venue;
import org.peerwatt.market.settings.Node;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;
import org.peerwatt.market.tariff.PriceSchedule;
import org.peerwatt.market.units.Slot;

/**
 * What a community charges and pays for shared energy.
 *
 * @param buy null for halfway between the grid's prices
 * @param sell null for the same as {@code buy}
 * @param feePerKwh the network fee, which buyers pay on top
 */
record SharingPrices(@Nullable PriceSchedule buy, @Nullable PriceSchedule sell, long feePerKwh) {
  private static final Pattern DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final LocalDate ANY_YEAR = LocalDate.of(2024, 1, 1);
  private static final Duration STEP = Duration.ofMinutes(15);

  /** In millionths per kilowatt-hour. The buyers' has the network fee in it. */
  record InSlot(long buy, long sell) {}

  static SharingPrices from(Section settings, Venue venue) {
    Optional<Value> buy = settings.find("buy_price");
    Optional<Value> sell = settings.find("sell_price");
    if (buy.isPresent() && sell.isPresent()) {
      refuseLoss(buy.get(), sell.get(), venue.slot());
    }
    return new SharingPrices(
        buy.or(() -> sell).map(SharingPrices::schedule).orElse(null),
        sell.map(SharingPrices::schedule).orElse(null),
        venue.feePerKwh());
  }

  InSlot in(Book book) {
    long charged =
        buy == null
            ? Math.floorDiv(book.grid().importPerKwh() - feePerKwh + book.grid().exportPerKwh(), 2)
            : buy.at(book.slot(), 0);
    return new InSlot(
        charged + feePerKwh, sell == null ? charged : Math.min(charged, sell.at(book.slot(), 0)));
  }

  private static PriceSchedule schedule(Value value) {
    PriceSchedule schedule = PriceSchedule.from(value);
    if (schedule.dynamic()) {
      throw value.error(
          "cannot follow the spot price. Write numbers, or leave both prices out to share halfway between the grid's.");
    }
    return schedule;
  }

  /** Tries a whole year, and the week on either side of each day that a rule names. */
  private static void refuseLoss(Value buyValue, Value sellValue, Duration slotLength) {
    PriceSchedule buy = schedule(buyValue);
    PriceSchedule sell = schedule(sellValue);
    if (sell.highestPerKwh(0) <= buy.lowestPerKwh(0)) {
      return;
    }
    NavigableSet<LocalDate> days =
        new TreeSet<>(ANY_YEAR.datesUntil(ANY_YEAR.plusYears(1)).toList());
    DAY.matcher(Node.content(buyValue.node()) + " " + Node.content(sellValue.node()))
        .results()
        .map(named -> LocalDate.parse(named.group()))
        .forEach(day -> day.minusDays(7).datesUntil(day.plusDays(8)).forEach(days::add));
    Duration step = slotLength.compareTo(STEP) > 0 ? slotLength : STEP;
    for (LocalDate day : days) {
      Slot slot = new Slot(day.atStartOfDay().toInstant(ZoneOffset.UTC), step, ZoneOffset.UTC);
      for (; slot.local().toLocalDate().equals(day); slot = slot.plus(1)) {
        if (sell.at(slot, 0) > buy.at(slot, 0)) {
          throw sellValue.error(
              "is above 'buy_price', as at %s on %s, so the community would pay out more than it takes in. Lower it."
                  .formatted(slot.local().toLocalTime(), day));
        }
      }
    }
  }
}
