package org.peerwatt.cli.harness;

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

/**
 * Publishes the same readings to a market for each mechanism, slot by slot and a record each. Now
 * and then it corrects some that have been settled.
 */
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

  /** Another, which clears a slot again after a late reading. */
  public static final String RECLEARED = "recleared";

  public static final List<String> MARKETS =
      Stream.concat(STRATEGIES.keySet().stream(), Stream.of(CONTROLLED, RECLEARED)).toList();

  public static final Instant START = Instant.parse("2020-01-01T00:00:00Z");

  /** At four slots a second, that leaves the pause for which a market waits to clear again. */
  private static final int LATE_EVERY = 40;

  private final Publisher publisher;
  private volatile int slots;
  private volatile int lateReadings;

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
                         corrections: %s,
                         tariff: {import: [{price: 0.2}, {price: 0.5, from: '16:00', to: '21:00'}], export: 0.05},
                         defaults: {strategy: %s, battery: {capacity_kwh: 4, power_kw: 2}},
                         participants: [{id: p0}, {id: p1}, {id: p2}, {id: p3}, {id: p4, battery: none}, {id: p5, battery: none}]}
                        """
                            .formatted(
                                market,
                                STRATEGIES.containsKey(market) ? market : "uniform-price",
                                market.equals(CONTROLLED) ? CONTROLLED : "metered",
                                market.equals(RECLEARED) ? "reclear" : "grid",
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

  /** How many late readings each market has been sent, no two of them for one slot. */
  public int lateReadings() {
    return lateReadings;
  }

  /** Publishes the next slot, and waits until Kafka has it. */
  public void next() {
    int late = slots % LATE_EVERY == LATE_EVERY / 4 ? 3 : 0;
    MARKETS.stream()
        .flatMap(
            market ->
                Stream.concat(
                    IntStream.range(slots - late, slots).mapToObj(slot -> corrected(market, slot)),
                    IntStream.range(0, 6).mapToObj(member -> reading(market, slots, member))))
        .map(reading -> publisher.send(Topics.READINGS, reading.getMarket(), reading))
        .toList()
        .forEach(CompletableFuture::join);
    lateReadings += late;
    slots++;
  }

  private static ReadingRecord corrected(String market, int slot) {
    ReadingRecord reading = reading(market, slot, 1 + slot % 5);
    reading.setLoadWh(reading.getLoadWh() + 700);
    reading.setRevision(1);
    return reading;
  }

  @Override
  public void close() {
    publisher.close();
  }
}
