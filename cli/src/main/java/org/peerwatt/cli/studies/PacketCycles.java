package org.peerwatt.cli.studies;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.peerwatt.market.clearing.Book;
import org.peerwatt.market.clearing.Clearing;
import org.peerwatt.market.clearing.Match;
import org.peerwatt.market.clearing.Mechanism;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.clearing.Packet;
import org.peerwatt.market.clearing.Side;
import org.peerwatt.market.clearing.Venue;
import org.peerwatt.market.definition.Mechanisms;
import org.peerwatt.market.network.Location;
import org.peerwatt.market.network.Network;
import org.peerwatt.market.packets.PacketAuctionKind;
import org.peerwatt.market.router.Router;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.market.units.Money;
import org.peerwatt.market.units.RuleSet;
import org.peerwatt.market.units.Slot;
import org.peerwatt.market.validation.ClearingCheck;

/**
 * Single cycles of the packet auction, drawn as Table I of Zhang 2019 has them, and cleared as a
 * market clears them. The same seed draws the same parties whatever the other settings are.
 */
final class PacketCycles {
  static final double HIGHEST_VALUATION = 5;
  static final double LOWEST_ASK = 1;
  static final double STEP = 0.1;

  private static final Slot FIRST = new Slot(Instant.EPOCH, Duration.ofHours(1), ZoneOffset.UTC);

  private final int seed;
  private final int suppliers;
  private final int demanders;
  private final int channels;
  private int gridLines;
  private double reserve = LOWEST_ASK;
  private double gridPrice = 4;
  private double mostLoss = 0.05;
  private int leastDemandWh = 2500;
  private int mostDemandWh = 75_000;
  private String allocation = "branch-and-bound";

  PacketCycles(int seed, int suppliers, int demanders, int channels) {
    this.seed = seed;
    this.suppliers = suppliers;
    this.demanders = demanders;
    this.channels = channels;
    gridLines = channels;
  }

  /** One cycle's bids, and what came of them. */
  record Cycle(List<Order> bids, Clearing clearing) {
    double figure(String name) {
      return requireNonNull(clearing.figures().get(name));
    }

    double sentKwh() {
      return clearing.packets().stream().mapToLong(Packet::sentWh).sum() / 1000.0;
    }

    /** How many demanders buy from the grid, or how many from suppliers. */
    double buyers(boolean fromGrid) {
      return (double)
          clearing.packets().stream()
              .filter(packet -> packet.seller().equals(Packet.GRID) == fromGrid)
              .map(Packet::buyer)
              .distinct()
              .count();
    }

    /** What the suppliers' energy is worth to those who receive it. */
    double welfare() {
      double welfare = 0;
      for (Match match : clearing.matches()) {
        for (Order bid : bids) {
          welfare +=
              bid.participant().equals(match.buyer())
                  ? valuation(bid) * match.receivedWh() / 1000
                  : 0;
        }
      }
      return welfare;
    }

    /** Proposition 2. */
    boolean tooManyRounds() {
      return figure("rounds")
          > bids.size() * (Math.rint((HIGHEST_VALUATION - LOWEST_ASK) / STEP) + 1);
    }
  }

  static double valuation(Order bid) {
    return Run.units(PacketAuctionKind.valuation(bid));
  }

  static double mean(List<Cycle> cycles, ToDoubleFunction<Cycle> measure) {
    return cycles.stream().mapToDouble(measure).average().orElseThrow();
  }

  PacketCycles reserve(double price) {
    reserve = price;
    return this;
  }

  PacketCycles gridPrice(double price) {
    gridPrice = price;
    return this;
  }

  PacketCycles gridLines(int lines) {
    gridLines = lines;
    return this;
  }

  PacketCycles lossless() {
    mostLoss = 0;
    return this;
  }

  PacketCycles demand(int leastWh, int mostWh) {
    leastDemandWh = leastWh;
    mostDemandWh = mostWh;
    return this;
  }

  PacketCycles allocation(String name) {
    allocation = name;
    return this;
  }

  List<Cycle> run(int count) {
    Section keys =
        Section.of(
            "study",
            Setups.yaml(
                "{router: {channels: %s, grid_lines: %s, ticks: 20, min_kw: 50, max_kw: 100, max_packet_ticks: 5}, mechanism: {name: packet-auction, reserve: %s, step: %s, packets_per_supplier: 1, packets_per_bundle: 3, loss_per_km: %s, allocation: %s}}",
                channels, gridLines, reserve, STEP, mostLoss, allocation));
    Router router = Router.from(keys.section("router"), FIRST.length());
    SplittableRandom seeds = new SplittableRandom(seed);
    List<Cycle> cycles = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Map<String, Location> places = new HashMap<>();
      List<Order> bids = parties(Side.BUY, seeds.split(), places);
      List<Order> orders = parties(Side.SELL, seeds.split(), places);
      orders.addAll(bids);
      Venue venue = new Venue(FIRST.length(), 0, Network.from(Section.empty(), places), router);
      Mechanism auction = Mechanisms.from(keys, venue);
      Book book =
          new Book(FIRST.plus(i), orders, new GridPrices(micros(gridPrice), micros(LOWEST_ASK)));
      cycles.add(new Cycle(bids, ClearingCheck.clear(auction, book, venue, RuleSet.CURRENT)));
    }
    return cycles;
  }

  /** Each lies up to a kilometre from the router. */
  private List<Order> parties(Side side, SplittableRandom random, Map<String, Location> places) {
    List<Order> orders = new ArrayList<>();
    for (int i = 0; i < (side == Side.BUY ? demanders : suppliers); i++) {
      String id = (side == Side.BUY ? "demander-" : "supplier-") + i;
      places.put(id, new Location(random.nextDouble(), 0));
      if (side == Side.BUY) {
        long valuation = micros(random.nextDouble(HIGHEST_VALUATION));
        long wh = leastDemandWh + (long) (random.nextDouble() * (mostDemandWh - leastDemandWh));
        orders.add(
            PacketAuctionKind.bid(id, Math.min(valuation, micros(gridPrice)), valuation, wh));
      } else {
        // A tick is a twentieth of an hour.
        long wh = random.nextLong(50_000, 100_001) * random.nextInt(1, 6) / 20;
        orders.add(Order.sell(id, micros(LOWEST_ASK), wh));
      }
    }
    return orders;
  }

  private static long micros(double price) {
    return Math.round(price * Money.UNIT);
  }
}
