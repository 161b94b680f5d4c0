package org.peerwatt.benchmarks;

import static java.util.Objects.requireNonNull;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.peerwatt.avro.PriceRecord;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.settings.Node;
import org.peerwatt.producers.replay.Script;
import org.peerwatt.schemas.cluster.Subscription;
import org.peerwatt.schemas.topics.Topics;

/**
 * Benchmarks with a record for each reading. The argument is sustained, latency, million or
 * controlled. A second one, flush, flushes each write as {@code serve} does.
 */
public final class LiveMeters {
  private static final int MEMBERS = 1000;

  private LiveMeters() {}

  /** Prints the figures. */
  public static void main(String[] args) {
    try (Bench bench = new Bench(List.of(args).contains("flush"))) {
      switch (args[0]) {
        case "sustained" -> sustained(bench);
        case "latency" -> latency(bench);
        case "million" -> million(bench);
        case "controlled" -> controlled(bench);
        default ->
            throw new IllegalArgumentException("Choose sustained, latency, million or controlled.");
      }
    }
  }

  /** The two take turns, so that a machine whose speed drifts treats them alike. */
  private static void sustained(Bench bench) {
    int turns = 5;
    int slots = 1000;
    bench.start(1, 1);
    try (Relay relay = new Relay(bench.cluster, 1);
        MeterFeed meters =
            new MeterFeed(
                bench.cluster, List.of(Bench.homes("live", MEMBERS, (turns + 1) * slots)))) {
      relay.pass(MEMBERS * slots);
      meters.settle(slots);
      double relayed = 0;
      double settled = 0;
      long bytes = 0;
      for (int turn = 0; turn < turns; turn++) {
        relayed += relay.seconds(MEMBERS * slots);
        long before = bench.bytes();
        settled += meters.settle(slots);
        bytes += bench.bytes() - before;
      }
      int count = turns * slots * MEMBERS;
      System.out.printf(
          "Relay %.0f records/s; market %.0f readings/s; ratio %.2f; %d bytes a reading%n",
          count / relayed, count / settled, relayed / settled, bytes / count);
    }
  }

  private static void latency(Bench bench) {
    int rounds = 600;
    double[] relayed = new double[rounds];
    double[] cleared = new double[rounds];
    try (Relay relay = new Relay(bench.cluster, 2)) {
      Arrays.setAll(relayed, i -> Bench.since(relay.pass(MEMBERS)));
    }
    bench.start(1, 1);
    try (MeterFeed meters =
            new MeterFeed(bench.cluster, List.of(Bench.homes("live", MEMBERS, rounds)));
        Subscription<PriceRecord> prices =
            new Subscription<>(bench.cluster, Topics.PRICES, "live")) {
      for (int i = 0; i < rounds; i++) {
        long sent = meters.send(meters.next(1));
        requireNonNull(prices.next(Duration.ofMinutes(1)));
        cleared[i] = Bench.since(sent);
      }
    }
    System.out.printf(
        "Relay: median %.1f ms. Market: median %.1f ms, p99 %.0f ms. Ratio %.2f%n",
        millis(relayed, 0.5),
        millis(cleared, 0.5),
        millis(cleared, 0.99),
        millis(cleared, 0.5) / millis(relayed, 0.5));
  }

  /** A quantile of the second half. The first warms the compiler up. */
  private static double millis(double[] seconds, double quantile) {
    double[] sorted = Arrays.stream(seconds).skip(seconds.length / 2).sorted().toArray();
    return 1000 * sorted[(int) (quantile * (sorted.length - 1))];
  }

  private static void million(Bench bench) {
    double baseline = Relay.rate(bench.cluster);
    bench.start(1, 4);
    Script homes = Bench.homes("homes", MEMBERS, 4);
    List<Script> markets =
        IntStream.range(0, 1000).mapToObj(i -> homes.renamed("market-" + i)).toList();
    try (MeterFeed meters = new MeterFeed(bench.cluster, markets)) {
      for (int slot = 1; slot <= 4; slot++) {
        long before = bench.bytes();
        double seconds = meters.settle(1);
        System.out.printf(
            "Slot %d: %.1f s, %.2f of the relay's rate; %d bytes a reading%n",
            slot, seconds, 1e6 / seconds / baseline, (bench.bytes() - before) / 1_000_000);
      }
      ManagementFactory.getMemoryMXBean().gc();
      System.out.printf(
          "Relay %.0f records/s. Heap in use: %d of %d MB%n",
          baseline,
          ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
          Runtime.getRuntime().maxMemory() >> 20);
    }
  }

  private static void controlled(Bench bench) {
    bench.start(1, 1);
    double metered = secondDay(bench, "metered", "self-consumption");
    double controlled = secondDay(bench, "controlled", "lookahead");
    System.out.printf(
        "A slot of 10,000: metered %.2f s; controlled %.2f s; ratio %.2f%n",
        metered, controlled, controlled / metered);
  }

  /** Seconds a slot, once the strategy has a day to learn from and an evening price to plan for. */
  private static double secondDay(Bench bench, String basis, String strategy) {
    Script homes = Bench.homes(basis, 10_000, 96, strategy);
    List<Object> prices =
        List.of(Map.of("price", 0.24), Map.of("price", 0.42, "from", "17:00", "to", "21:00"));
    Node document =
        homes
            .market()
            .with("basis", basis)
            .document()
            .with("tariff", Node.of(Map.of("import", prices, "export", 0.08)));
    try (MeterFeed meters =
        new MeterFeed(
            bench.cluster, List.of(homes.on(MarketDefinition.from("benchmark", document))))) {
      meters.settle(48);
      return meters.settle(48) / 48;
    }
  }
}
