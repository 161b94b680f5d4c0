package org.peerwatt.cli.studies;

import static org.peerwatt.cli.studies.PacketCycles.HIGHEST_VALUATION;
import static org.peerwatt.cli.studies.PacketCycles.LOWEST_ASK;
import static org.peerwatt.cli.studies.PacketCycles.mean;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.peerwatt.cli.studies.PacketCycles.Cycle;

/** Zhang and others 2019, sections VI and VII. */
final class PacketAuctionStudy {
  private static final int CYCLES = 12;

  /** Revenue is flat near the best reserve, so finding that takes more cycles. */
  private static final int RESERVE_CYCLES = 60;

  private static final int DEMANDERS = 20;
  private static final int AMPLE_CHANNELS = 3 * DEMANDERS;
  private static final int MANY_SUPPLIERS = 2000;
  private static final double GRID_PRICE = 4;

  private final Observations out;
  private long tooManyRounds;

  private PacketAuctionStudy(Observations out) {
    this.out = out;
  }

  static void run(Observations out) {
    PacketAuctionStudy study = new PacketAuctionStudy(out);
    study.allocations();
    study.sizes();
    study.prices();
    study.reserves();
    study.oneSupplier();
    study.openInputs();
    out.figure("round-bound-breaches", (double) study.tooManyRounds);
  }

  private void allocations() {
    double ours = 0;
    double optimal = 0;
    for (String method : List.of("branch-and-bound", "opt", "esf", "ugf")) {
      String name = method.equals("branch-and-bound") ? "Ours" : method.toUpperCase(Locale.ROOT);
      for (int size = 6; size <= 30; size += 6) {
        double revenue = revenue(run(cycles(size / 2, size / 2, 2).allocation(method), CYCLES));
        out.row("figure-5", size).put(name, revenue);
        ours += name.equals("Ours") ? revenue : 0;
        optimal += name.equals("OPT") ? revenue : 0;
      }
      for (int demanders : List.of(3, 5, 10, 15, 20, 23)) {
        out.row("figure-6", 4 * demanders)
            .put(
                name,
                revenue(run(cycles(25 - demanders, demanders, 2).allocation(method), CYCLES)));
      }
    }
    out.figure("revenue-of-opt-percent", 100 * ours / optimal);
  }

  private void sizes() {
    for (int channels : List.of(2, 4, 6)) {
      for (int size = 10; size <= 50; size += 10) {
        List<Cycle> cycles = run(cycles(size / 2, size / 2, channels), CYCLES);
        out.row("figure-7", size)
            .put(channels + " channels", 100 * mean(cycles, one -> one.figure("router_use")));
        out.row("figure-8", size)
            .put(channels + " channels", mean(cycles, one -> one.figure("rounds")));
      }
    }
  }

  private void prices() {
    for (int channels : List.of(2, 4, 6)) {
      for (int suppliers : List.of(5, 10, 20, 30, 40)) {
        out.row("figure-10", suppliers)
            .put(
                channels + " channels", price(run(cycles(suppliers, DEMANDERS, channels), CYCLES)));
      }
    }
    for (double price : List.of(2.0, 2.5, 3.0, 3.5, 4.0, 4.5, 5.0)) {
      List<Cycle> cycles = run(cycles(40, DEMANDERS, 4).gridPrice(price), CYCLES);
      out.row("figure-11", price)
          .put("From suppliers", mean(cycles, one -> one.buyers(false)))
          .put("From the grid", mean(cycles, one -> one.buyers(true)));
    }
  }

  private void reserves() {
    for (int suppliers : List.of(1, 10, 30, 100, MANY_SUPPLIERS)) {
      NavigableMap<Double, List<Cycle>> ample =
          byReserve(suppliers, AMPLE_CHANNELS, 0.25, RESERVE_CYCLES);
      NavigableMap<Double, Double> revenues = revenues(ample);
      double best = Collections.max(revenues.entrySet(), Map.Entry.comparingByValue()).getKey();
      revenues.forEach(
          (reserve, revenue) -> out.row("figure-12", reserve).put("I = " + suppliers, revenue));
      out.row("figure-13", suppliers).put("Best reserve", best);
      out.row("figure-14", suppliers).put("Ample channels", ratio(revenues));
      for (int channels : List.of(2, 4)) {
        out.row("figure-14", suppliers)
            .put(
                channels + " channels",
                ratio(revenues(byReserve(suppliers, channels, 0.75, CYCLES))));
      }
      List<Cycle> lowest = ample.firstEntry().getValue();
      double kwh =
          mean(lowest, Cycle::sentKwh) / mean(lowest, one -> one.buyers(false) + one.buyers(true));
      if (suppliers == 1) {
        ample
            .keySet()
            .forEach(
                r -> out.row("figure-12", r).put("Proposition 5", kwh * contested(r, DEMANDERS)));
      } else if (suppliers == MANY_SUPPLIERS) {
        out.figure("best-reserve", best);
        ample.forEach(
            (reserve, cycles) ->
                manySuppliers(
                    reserve, kwh, mean(cycles, Cycle::welfare) / mean(lowest, Cycle::welfare)));
      }
    }
  }

  private void manySuppliers(double reserve, double kwh, double efficiency) {
    double top = HIGHEST_VALUATION;
    double integrals = (top * top - reserve * reserve) / (top * top - LOWEST_ASK * LOWEST_ASK);
    out.row("figure-12", reserve)
        .put("Proposition 4", reserve * DEMANDERS * kwh * (1 - reserve / top));
    out.row("efficiency", reserve)
        .put("Ours", efficiency)
        .put("Corrected", integrals)
        .put("As printed", integrals * (top - reserve) / (top - LOWEST_ASK));
    if (reserve == top / 2) {
      out.figure("efficiency-many-suppliers", efficiency);
      out.figure("efficiency-many-suppliers-corrected", efficiency);
    }
  }

  /** Equation 23 for uniform valuations and a packet of one kilowatt-hour. */
  static double contested(double reserve, int demanders) {
    double low = reserve / HIGHEST_VALUATION;
    double high = GRID_PRICE / HIGHEST_VALUATION;
    double integral =
        HIGHEST_VALUATION
            * (demanders - 1)
            * (high * (Math.pow(high, demanders) - Math.pow(low, demanders)) / demanders
                - (Math.pow(high, demanders + 1) - Math.pow(low, demanders + 1)) / (demanders + 1));
    return demanders
        * (reserve * Math.pow(low, demanders - 1) * (high - low)
            + GRID_PRICE * (1 - high)
            + integral);
  }

  /** As in the proof of Proposition 7, all want the whole packet and none turns to the grid. */
  private void oneSupplier() {
    List<Cycle> cycles =
        run(
            cycles(1, DEMANDERS, AMPLE_CHANNELS)
                .gridPrice(2 * HIGHEST_VALUATION)
                .lossless()
                .demand(25_000, 25_000),
            RESERVE_CYCLES);
    out.figure(
        "efficiency-one-supplier",
        mean(cycles, Cycle::welfare)
            / mean(
                cycles,
                one ->
                    one.sentKwh()
                        * one.bids().stream()
                            .mapToDouble(PacketCycles::valuation)
                            .max()
                            .orElseThrow()));
  }

  private void openInputs() {
    variant("As above", cycles(40, DEMANDERS, 4));
    variant("A reserve of 2.5", cycles(40, DEMANDERS, 4).reserve(2.5));
    variant("One line from the grid", cycles(40, DEMANDERS, 4).gridLines(1));
    variant("No losses", cycles(40, DEMANDERS, 4).lossless());
    variant("Demands up to 25 kWh", cycles(40, DEMANDERS, 4).demand(2500, 25_000));
    variant("Demands from 50 kWh", cycles(40, DEMANDERS, 4).demand(50_000, 75_000));
  }

  private void variant(String label, PacketCycles setup) {
    List<Cycle> cycles = run(setup, CYCLES);
    out.row("open-inputs", label)
        .put("Revenue", revenue(cycles))
        .put("Mean price", price(cycles))
        .put("Ticks in use, %", 100 * mean(cycles, one -> one.figure("router_use")))
        .put("Rounds", mean(cycles, one -> one.figure("rounds")));
  }

  private NavigableMap<Double, List<Cycle>> byReserve(
      int suppliers, int channels, double step, int count) {
    NavigableMap<Double, List<Cycle>> all = new TreeMap<>();
    for (double reserve = LOWEST_ASK; reserve <= GRID_PRICE; reserve += step) {
      all.put(reserve, run(cycles(suppliers, DEMANDERS, channels).reserve(reserve), count));
    }
    return all;
  }

  private PacketCycles cycles(int suppliers, int demanders, int channels) {
    return new PacketCycles(out.seed, suppliers, demanders, channels);
  }

  private List<Cycle> run(PacketCycles setup, int count) {
    List<Cycle> cycles = setup.run(count);
    tooManyRounds += cycles.stream().filter(Cycle::tooManyRounds).count();
    return cycles;
  }

  private static NavigableMap<Double, Double> revenues(Map<Double, List<Cycle>> byReserve) {
    NavigableMap<Double, Double> revenues = new TreeMap<>();
    byReserve.forEach((reserve, cycles) -> revenues.put(reserve, revenue(cycles)));
    return revenues;
  }

  private static double ratio(Map<Double, Double> revenues) {
    return Collections.max(revenues.values()) / Collections.min(revenues.values());
  }

  private static double revenue(List<Cycle> cycles) {
    return mean(cycles, one -> one.figure("revenue"));
  }

  private static double price(List<Cycle> cycles) {
    return revenue(cycles) / mean(cycles, Cycle::sentKwh);
  }
}
