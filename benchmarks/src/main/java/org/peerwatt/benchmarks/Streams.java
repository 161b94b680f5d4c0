package org.peerwatt.benchmarks;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.peerwatt.avro.FeedRecord;
import org.peerwatt.avro.InputRecord;
import org.peerwatt.avro.SlotTotalsRecord;
import org.peerwatt.market.journal.Input;
import org.peerwatt.producers.replay.Recording;
import org.peerwatt.producers.replay.Script;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.cluster.Subscription;
import org.peerwatt.schemas.mapping.Inputs;
import org.peerwatt.schemas.topics.Topics;

/** Benchmarks through Kafka. The argument is throughput, size or markets. */
public final class Streams {
  private static final int YEAR = 17_520;

  private Streams() {}

  /** Prints the figures. */
  public static void main(String[] args) {
    switch (args[0]) {
      case "throughput" -> throughput();
      case "latency" -> LiveMeters.main(args);
      case "size" -> size();
      case "markets" -> markets();
      default -> throw new IllegalArgumentException("Choose throughput, size or markets.");
    }
  }

  private static void throughput() {
    try (Bench bench = new Bench()) {
      double baseline = Relay.rate(bench.cluster);
      bench.start(1, 1).replay(Bench.homes("warm", 300, 1000));
      double tenth = bench.replay(Bench.homes("tenth", 300, YEAR / 10));
      long before = bench.bytes();
      double year = bench.replay(Bench.homes("year", 300, YEAR));
      double rate = 300.0 * YEAR / year;
      System.out.printf(
          "Relay %.0f records/s; replay %.0f readings/s; ratio %.2f%nTen times the slots: %.1f"
              + " times the time; %d bytes a reading%n",
          baseline, rate, rate / baseline, year / tenth, (bench.bytes() - before) / (300L * YEAR));
    }
  }

  private static void size() {
    try (Bench bench = new Bench().start(1, 1)) {
      bench.replay(Bench.homes("warm", 10_000, 20));
      double small = bench.replay(Bench.homes("small", 10_000, 12)) / 12;
      double large = bench.replay(Bench.homes("large", 100_000, 12)) / 12;
      System.out.printf(
          "A slot of 10,000: %.2f s; of 100,000: %.2f s; ratio %.1f%n",
          small, large, large / small);
    }
  }

  private static void markets() {
    try (Bench bench = new Bench().start(2, 4)) {
      perSlot(bench, List.of(Bench.homes("warm", 20_000, 12)));
      double one = perSlot(bench, List.of(Bench.homes("one", 50_000, 12)));
      double many =
          perSlot(
              bench,
              IntStream.range(0, 1000).mapToObj(i -> Bench.homes("market-" + i, 50, 12)).toList());
      System.out.printf(
          "A slot of one market of 50,000: %.2f s; of 1,000 markets of 50: %.2f s; ratio %.2f%n",
          one, many, many / one);
    }
  }

  /**
   * Publishes slot after slot to all markets, and gives the seconds for each after the first two.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The totals show that all arrived.
  private static double perSlot(Bench bench, List<Script> scripts) {
    try (Publisher publisher = new Publisher(bench.cluster);
        Subscription<SlotTotalsRecord> totals =
            new Subscription<>(bench.cluster, Topics.SLOT_TOTALS, null).fromNow()) {
      Bench.define(bench.cluster, scripts);
      Map<String, Iterator<Recording.SlotData>> feeds = new LinkedHashMap<>();
      scripts.forEach(script -> feeds.put(script.market().id(), script.readings().slots()));
      long start = 0;
      for (int slot = 0; slot < 12; slot++) {
        start = slot == 2 ? System.nanoTime() : start;
        feeds.forEach(
            (id, feed) -> {
              Recording.SlotData data = feed.next();
              List<InputRecord> inputs =
                  data.usage().entrySet().stream()
                      .map(
                          each ->
                              Inputs.record(
                                  id,
                                  Input.Reading.of(
                                      each.getKey(), data.slot().start(), each.getValue())))
                      .toList();
              for (int from = 0; from < inputs.size(); from += 2000) {
                publisher.send(
                    Topics.FEEDS,
                    id,
                    new FeedRecord(id, inputs.subList(from, Math.min(inputs.size(), from + 2000))));
              }
            });
        scripts.forEach(script -> requireNonNull(totals.next(Duration.ofMinutes(2))));
      }
      return Bench.since(start) / 10;
    }
  }
}
