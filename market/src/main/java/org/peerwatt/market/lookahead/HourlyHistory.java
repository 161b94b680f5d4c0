package org.peerwatt.market.lookahead;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.bidding.Outcome;
import org.peerwatt.market.bidding.Queues;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.clearing.Side;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.market.units.Slot;

/**
 * What a member has learnt about each hour of the day, from its own meter and from what the market
 * publishes. It is a working copy: {@link #series} gives what to store.
 */
final class HourlyHistory {
  private static final int DAY_SECONDS = 86_400;
  private static final int MAX_PARTS = 24;
  private static final String BALANCE = "balance_shares";

  /** A market whose net flow is within this share of its load is neither short nor long. */
  private static final double BALANCED = 0.05;

  final int parts;
  final Profile own;
  final Profile market;

  private final Queues queues;
  private final Map<String, double[]> series = new TreeMap<>();
  private final double[] slotsSeen;

  /** Smoothed energy through this battery and through all, then this member's load and all load. */
  private final double[] throughput;

  /**
   * How much worse than the grid's price, less the fee, a local sale was; a share of the spread.
   */
  private final double[] saleGap;

  private final double[] purchaseGap;

  private HourlyHistory(Queues queues, int parts) {
    this.queues = queues;
    this.parts = parts;
    slotsSeen = open("slots_seen", parts);
    own = new Profile(open("own_w", Profile.length(parts)));
    market = new Profile(open("market_w", Profile.length(parts)));
    throughput = open("throughput_wh", 4);
    saleGap = open("sale_gap", parts);
    purchaseGap = open("purchase_gap", parts);
  }

  static HourlyHistory of(Queues queues, Slot slot) {
    return new HourlyHistory(
        queues, (int) Math.min(MAX_PARTS, DAY_SECONDS / slot.length().toSeconds()));
  }

  int part(long localSecond) {
    return Math.floorMod(localSecond, DAY_SECONDS) * parts / DAY_SECONDS;
  }

  Map<String, double[]> series() {
    return series;
  }

  /** The part of the market's net load that falls to this battery, if all batteries share it. */
  double share() {
    double byLoad = (throughput[2] + 1) / (throughput[3] + 1);
    double doubt = 1 + 0.01 * throughput[3];
    return (throughput[0] + doubt * byLoad) / (throughput[1] + doubt);
  }

  double saleGap(int part) {
    return saleGap[part];
  }

  double purchaseGap(int part) {
    return purchaseGap[part];
  }

  /** How often the market has lately imported at a time of day. */
  double shortShare(int part) {
    return open(BALANCE, 2 * parts)[part];
  }

  /** How often it has lately exported then. */
  double longShare(int part) {
    return open(BALANCE, 2 * parts)[parts + part];
  }

  /** Call it after {@link #learn}. */
  void learnBalance(SlotView view, Outcome outcome) {
    double[] shares = open(BALANCE, 2 * parts);
    int part = part(view.slot().localSecond());
    Flows all = outcome.market();
    long shortWh = all.importWh() - all.exportWh() - all.curtailedWh();
    double marginWh = BALANCED * all.loadWh();
    shares[part] += ((shortWh > marginWh ? 1 : 0) - shares[part]) / slotsSeen[part];
    shares[parts + part] +=
        ((-shortWh > marginWh ? 1 : 0) - shares[parts + part]) / slotsSeen[part];
  }

  /** What the grid's prices have lately been at a time of day, or null if that is not known. */
  @Nullable GridPrices usualPrices(int part) {
    double[] prices = series.get("prices");
    return prices == null || slotsSeen[part] == 0
        ? null
        : new GridPrices(Math.round(prices[part]), Math.round(prices[parts + part]));
  }

  void learn(SlotView view, Outcome outcome, Policy policy) {
    Slot slot = view.slot();
    int part = part(slot.localSecond());
    Flows all = outcome.market();
    double ownW = -view.usage().surplusWh() / slot.hours();
    double marketW = (all.loadWh() - all.generationWh()) / slot.hours();
    for (int other = 0; other < parts; other++) {
      if (slotsSeen[other] == 0) {
        own.guess(other, ownW);
        market.guess(other, marketW);
      }
    }
    slotsSeen[part] = Math.min(slotsSeen[part] + 1, policy.memoryDays() * slotsInPart(slot));
    double weight = 1 / slotsSeen[part];
    own.learn(part, ownW, weight, slot.hours());
    market.learn(part, marketW, weight, slot.hours());
    if (view.microgrid().tariff().dynamic()) {
      boolean first = !queues.series().containsKey("prices");
      double[] prices = open("prices", 2 * parts);
      for (int other = 0; other < parts; other++) {
        double pull = first ? 1 : other == part ? weight : 0;
        prices[other] += pull * (view.grid().importPerKwh() - prices[other]);
        prices[parts + other] += pull * (view.grid().exportPerKwh() - prices[parts + other]);
      }
    }
    long[] latest = {
      Math.abs(outcome.done().batteryWh()),
      all.chargeWh() + all.dischargeWh(),
      view.usage().loadWh(),
      all.loadWh()
    };
    double fading = Math.min(1, slot.hours() / (24 * policy.memoryDays()));
    for (int i = 0; i < latest.length; i++) {
      throughput[i] += fading * (latest[i] - throughput[i]);
    }
  }

  /**
   * Learns what local trade really fetches. While the market imports, a seller should get nearly
   * the import price, and while it exports a buyer should pay nearly the export price. Published
   * prices and the member's own unfilled orders show how far this market falls short of that.
   */
  void learnTerms(SlotView view, Outcome outcome, List<Order> orders, Policy policy) {
    long ceiling = view.grid().importPerKwh() - policy.feePerKwh();
    long floor = Math.max(0, view.grid().exportPerKwh()) + policy.feePerKwh();
    double spread = (double) (ceiling - floor + policy.feePerKwh());
    if (spread <= 0) {
      return;
    }
    long offered = 0;
    long wanted = 0;
    for (Order order : orders) {
      boolean sells = order.side() == Side.SELL;
      offered += sells && order.pricePerKwh() < ceiling ? order.quantityWh() : 0;
      wanted += !sells && order.pricePerKwh() > floor ? order.quantityWh() : 0;
    }
    int part = part(view.slot().localSecond());
    double weight = 1 / (policy.memoryDays() * slotsInPart(view.slot()));
    Flows all = outcome.market();
    long shortWh = all.importWh() - all.exportWh() - all.curtailedWh();
    Long sellPrice = outcome.sellPrice();
    Long buyPrice = outcome.buyPrice();
    double sale = 0;
    double purchase = 0;
    if (shortWh > 0) {
      double gap = sellPrice == null ? 0 : (ceiling - sellPrice) / spread;
      sale = withUnfilled(gap, offered, outcome.trades().soldWh());
    } else if (shortWh < 0) {
      double gap = buyPrice == null ? 0 : (buyPrice - floor) / spread;
      purchase = withUnfilled(gap, wanted, outcome.trades().boughtWh());
    }
    if (shortWh > 0) {
      saleGap[part] += weight * (sale - saleGap[part]);
    } else if (shortWh < 0) {
      purchaseGap[part] += weight * (purchase - purchaseGap[part]);
    }
  }

  /**
   * An order that is not filled gains nothing over the grid, which is a gap of the whole spread.
   */
  private static double withUnfilled(double gap, long orderedWh, long filledWh) {
    double unfilled = orderedWh > filledWh ? 1 - (double) filledWh / orderedWh : 0;
    return unfilled + (1 - unfilled) * Math.max(-1, Math.min(1, gap));
  }

  private double slotsInPart(Slot slot) {
    return 24 / slot.hours() / parts;
  }

  private double[] open(String name, int length) {
    double[] stored = queues.copyOf(name);
    double[] values = stored.length == length ? stored : new double[length];
    series.put(name, values);
    return values;
  }
}
