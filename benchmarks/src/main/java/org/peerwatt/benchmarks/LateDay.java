package org.peerwatt.benchmarks;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.peerwatt.avro.GateRecord;
import org.peerwatt.avro.ReadingQuality;
import org.peerwatt.avro.StatementRecord;
import org.peerwatt.market.journal.Input;
import org.peerwatt.producers.replay.Script;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Markets;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.cluster.Subscription;
import org.peerwatt.schemas.mapping.Inputs;
import org.peerwatt.schemas.topics.Topics;
import org.peerwatt.streams.runtime.GateClock;

/** A day of 1,000 members delivered one meter at a time, against the same day on time. */
public final class LateDay {
  private static final int MEMBERS = 1000;
  private static final int SLOTS = 48;

  private LateDay() {}

  private record Effort(double seconds, long records) {}

  /** Prints the figures. */
  public static void main(String[] args) {
    try (Bench bench = new Bench().start(1, 1)) {
      bench.resources.add(
          new GateClock(bench.cluster, bench.resources.add(new Publisher(bench.cluster))));
      day(bench, "warm-on-time", false);
      day(bench, "warm-late", true);
      Effort onTime = day(bench, "on-time", false);
      Effort late = day(bench, "late", true);
      System.out.printf(
          "On time: %.1f s, %,d records. Late: %.1f s, %,d records. Ratios %.2f and %.2f%n",
          onTime.seconds,
          onTime.records,
          late.seconds,
          late.records,
          late.seconds / onTime.seconds,
          (double) late.records / (double) onTime.records);
    }
  }

  /** A late day also pays for settling on estimates first, and for the wait until the tick. */
  @SuppressWarnings("FutureReturnValueIgnored") // The statements show that all arrived.
  private static Effort day(Bench bench, String id, boolean late) {
    Script homes = Bench.homes(id, MEMBERS, SLOTS);
    Script script = homes.on(homes.market().with("corrections", "reclear"));
    List<Input.Reading> readings = new ArrayList<>();
    script
        .readings()
        .slots()
        .forEachRemaining(
            slot ->
                slot.usage()
                    .keySet()
                    .forEach(member -> readings.addAll(slot.readings(member, false))));
    if (late) {
      readings.sort(Comparator.comparing(Input.Reading::participant));
    }
    try (Publisher publisher = new Publisher(bench.cluster);
        Subscription<StatementRecord> statements =
            new Subscription<>(bench.cluster, Topics.STATEMENTS, id).fromNow()) {
      Markets.define(bench.cluster, publisher, script.definition("first"));
      long before = records(bench.cluster);
      long start = System.nanoTime();
      if (late) {
        publisher.send(
            Topics.GATES,
            id,
            new GateRecord(id, script.market().timing().readingGate(script.readings().last())));
        IntStream.range(0, readings.size())
            .forEach(i -> requireNonNull(statements.next(Duration.ofMinutes(2))));
      }
      readings.forEach(
          reading ->
              publisher.send(
                  Topics.READINGS, id, requireNonNull(Inputs.record(id, reading).getReading())));
      Set<List<Object>> measured = new HashSet<>();
      while (measured.size() < readings.size()) {
        StatementRecord statement = requireNonNull(statements.next(Duration.ofMinutes(2)));
        if (statement.getQuality() == ReadingQuality.MEASURED) {
          measured.add(List.of(statement.getParticipant(), statement.getStart()));
        }
      }
      return new Effort(Bench.since(start), records(bench.cluster) - before);
    }
  }

  /** The records in all topics, changelogs included. */
  private static long records(Cluster cluster) {
    try (KafkaConsumer<byte[], byte[]> consumer = cluster.consumer()) {
      List<TopicPartition> partitions =
          consumer.listTopics().values().stream()
              .flatMap(List::stream)
              .filter(partition -> !partition.topic().startsWith("_"))
              .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
              .toList();
      return consumer.endOffsets(partitions).values().stream().mapToLong(Long::longValue).sum();
    }
  }
}
