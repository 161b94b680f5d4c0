package org.peerwatt.market.dayahead;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.market.uncertainty.ErrorBand;
import org.peerwatt.market.units.Energy;
import org.peerwatt.market.units.Slot;

/** A day to be planned: what the coordinator is told, and what each member is. */
public record PlanRequest(Agenda agenda, List<Brief> briefs) {
  /**
   * What is known of one member.
   *
   * @param forecasts one for each slot
   * @param prices the same
   * @param storedWh its battery's expected level when the first slot starts
   * @param running whether each of its generators runs just before
   */
  public record Prospect(
      Plant plant,
      List<Usage> forecasts,
      List<GridPrices> prices,
      Errors errors,
      long storedWh,
      List<Boolean> running) {}

  /** The slots from one to the end of its local day, which may have 23, 24 or 25 hours. */
  public static List<Slot> restOfDay(Slot first) {
    LocalDate day = first.local().toLocalDate();
    return Stream.iterate(
            first, slot -> slot.local().toLocalDate().equals(day), slot -> slot.plus(1))
        .toList();
  }

  /** The first slot that starts on a day, in the market of any other slot. */
  public static Slot firstOf(LocalDate day, Slot any) {
    Instant midnight = day.atStartOfDay(any.zone()).toInstant();
    Slot slot = Slot.containing(midnight, any.length(), any.zone());
    return slot.start().isBefore(midnight) ? slot.plus(1) : slot;
  }

  /** Fits each member's errors and groups its slots into periods. There must be a member. */
  public static PlanRequest of(
      DayAhead settings, Slot first, List<Prospect> prospects, List<String> notes) {
    int slots = prospects.get(0).forecasts.size();
    List<Integer> periodSlots = new ArrayList<>();
    for (int from = 0; from < slots; from += settings.slotsPerPeriod()) {
      periodSlots.add(Math.min(settings.slotsPerPeriod(), slots - from));
    }
    List<String> members = prospects.stream().map(prospect -> prospect.plant.id()).toList();
    List<Link> links =
        settings.links().stream()
            .filter(link -> members.contains(link.from()) && members.contains(link.to()))
            .toList();
    return new PlanRequest(
        new Agenda(
            first.local().toLocalDate(),
            first,
            List.copyOf(periodSlots),
            members,
            links,
            settings.split(),
            settings.maxRounds(),
            settings.patience(),
            notes,
            settings.tolerances()),
        prospects.stream()
            .map(
                prospect ->
                    new Brief(
                        prospect.plant,
                        first,
                        periods(settings, prospect, periodSlots),
                        prospect.storedWh,
                        prospect.running,
                        links.stream().filter(link -> link.touches(prospect.plant.id())).toList(),
                        settings.networkLimits()))
            .toList());
  }

  private static List<Brief.Period> periods(
      DayAhead settings, Prospect prospect, List<Integer> periodSlots) {
    double confidence = settings.confidence();
    List<Brief.Range> load =
        ranges(
            means(prospect.forecasts, Usage::loadWh, periodSlots),
            ErrorBand.of(prospect.errors.load(), settings.loadError(), confidence));
    List<Brief.Range> generation =
        ranges(
            means(prospect.forecasts, Usage::generationWh, periodSlots),
            ErrorBand.of(prospect.errors.generation(), settings.generationError(), confidence));
    long[] imports = means(prospect.prices, GridPrices::importPerKwh, periodSlots);
    long[] exports = means(prospect.prices, GridPrices::exportPerKwh, periodSlots);
    return IntStream.range(0, periodSlots.size())
        .mapToObj(
            t ->
                new Brief.Period(
                    periodSlots.get(t),
                    new GridPrices(imports[t], exports[t]),
                    load.get(t),
                    generation.get(t)))
        .toList();
  }

  private static List<Brief.Range> ranges(long[] forecastsWh, ErrorBand band) {
    double peak = (double) Arrays.stream(forecastsWh).max().orElseThrow();
    return Arrays.stream(forecastsWh)
        .mapToObj(
            wh ->
                new Brief.Range(
                    wh,
                    whole(band.lowest((double) wh, peak)),
                    whole(band.highest((double) wh, peak))))
        .toList();
  }

  private static long whole(double wh) {
    return Math.min(2 * Energy.MAX_WH, Math.round(wh));
  }

  private static <T> long[] means(
      List<T> bySlot, ToLongFunction<T> value, List<Integer> periodSlots) {
    long[] means = new long[periodSlots.size()];
    int from = 0;
    for (int t = 0; t < means.length; t++) {
      List<T> part = bySlot.subList(from, from + periodSlots.get(t));
      means[t] = Math.round(part.stream().mapToLong(value).average().orElseThrow());
      from += part.size();
    }
    return means;
  }
}
