package org.peerwatt.cli.harness;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.peerwatt.avro.ReadingRecord;
import org.peerwatt.market.journal.Input;
import org.peerwatt.producers.marketfile.MarketFile;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Markets;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.topics.Topics;

/** Publishes the same readings to a market for each mechanism, slot by slot. */
public final class Feed implements AutoCloseable {
  public static final Map<String, String> STRATEGIES =
      new TreeMap<>(
          Map.of(
              "none",
              "self-consumption",
              "uniform-price",
              "lookahead",
              "loss-matching",
              "lyapunov-storage",
              "nearest-first",
              "lyapunov-storage",
              "truthful-auction",
              "{name: lyapunov-demand, flexible_share: 0.3}",
              "iterative-auction",
              "price-response",
              "packet-auction",
              "packet-reserve"));

  /** A market that is fed beside those, and instructs its batteries. */
  public static final String CONTROLLED = "controlled";

  public static final List<String> MARKETS =
      Stream.concat(STRATEGIES.keySet().stream(), Stream.of(CONTROLLED)).toList();

  public static final Instant START = Instant.parse("2020-01-01T00:00:00Z");

  private final Publisher publisher;
  private volatile int slots;

  public Feed(Cluster cluster) {
    publisher = new Publisher(cluster);
    MARKETS.forEach(
        market ->
            Markets.define(
                cluster,
                publisher,
                new Input.Define(
                    MarketFile.parse(
                        "test",
                        """
        {market: %s, mechanism: %s, basis: %s, timezone: UTC, slot: 1h, clock: feed, currency: EUR,
         tariff: {import: [{price: 0.2}, {price: 0.5, from: '16:00', to: '21:00'}], export: 0.05},
         defaults: {strategy: %s, battery: {capacity_kwh: 4, power_kw: 2}},
         participants: [{id: p0}, {id: p1}, {id: p2}, {id: p3}, {id: p4, battery: none}, {id: p5, battery: none}]}
        """
                            .formatted(
                                market,
                                market.equals(CONTROLLED) ? "uniform-price" : market,
                                market.equals(CONTROLLED) ? CONTROLLED : "metered",
                                STRATEGIES.getOrDefault(market, "lookahead"))),
                    "first",
                    false,
                    START,
                    null)));
  }

  public static ReadingRecord reading(String market, int slot, int member) {
    Random random = new Random(slot * 1_000_003L + member * 7919L);
    return Served.reading(
        market,
        "p" + member,
        START.plusSeconds(3600L * slot),
        random.nextInt(3000),
        Math.max(0, random.nextInt(-3000, 6000)));
  }

  public int slots() {
    return slots;
  }

  /** Publishes the next slot, and waits until Kafka has it. */
  public void next() {
    MARKETS.stream()
        .flatMap(
            market ->
                IntStream.range(0, 6)
                    .mapToObj(
                        member ->
                            publisher.send(
                                Topics.READINGS, market, reading(market, slots, member))))
        .toList()
        .forEach(CompletableFuture::join);
    slots++;
  }

  /** The slots that the slowest market has settled. */
  public static long settled(Cluster cluster) {
    return Markets.all(cluster).values().stream()
        .mapToLong(status -> Duration.between(START, status.getNextToSettle()).toHours())
        .min()
        .orElse(0);
  }

  @Override
  public void close() {
    publisher.close();
  }
}
