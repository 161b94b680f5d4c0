package org.peerwatt.benchmarks;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.peerwatt.avro.SlotTotalsRecord;
import org.peerwatt.market.journal.Input;
import org.peerwatt.producers.replay.Recording;
import org.peerwatt.producers.replay.Script;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Subscription;
import org.peerwatt.schemas.mapping.Inputs;
import org.peerwatt.schemas.topics.Topics;

/**
 * Meters that send a record for each reading, with the relay's producer settings. The records are
 * encoded beforehand, since real meters do that on machines of their own.
 */
final class MeterFeed implements AutoCloseable {
  private final Cluster cluster;
  private final KafkaProducer<String, byte[]> producer;
  private final Subscription<SlotTotalsRecord> totals;
  private final Map<String, Iterator<Recording.SlotData>> markets = new LinkedHashMap<>();

  @SuppressWarnings("ArrayRecordComponent") // Readings are never compared.
  record Reading(String market, byte[] value) {}

  /** Defines the markets. */
  MeterFeed(Cluster cluster, List<Script> scripts) {
    this.cluster = cluster;
    Bench.define(cluster, scripts);
    scripts.forEach(script -> markets.put(script.market().id(), script.readings().slots()));
    producer =
        new KafkaProducer<>(
            cluster.kafkaSettings(), new StringSerializer(), new ByteArraySerializer());
    totals = new Subscription<>(cluster, Topics.SLOT_TOTALS, null).fromNow();
  }

  /** The next slots' readings. Within a slot they are shuffled, across markets too. */
  List<Reading> next(int slots) {
    List<Reading> readings = new ArrayList<>();
    for (int i = 0; i < slots; i++) {
      int from = readings.size();
      markets.forEach(
          (id, feed) -> {
            Recording.SlotData slot = feed.next();
            slot.usage()
                .forEach(
                    (member, usage) ->
                        readings.add(
                            new Reading(
                                id,
                                cluster
                                    .wire()
                                    .write(
                                        Topics.READINGS,
                                        requireNonNull(
                                            Inputs.record(
                                                    id,
                                                    Input.Reading.of(
                                                        member, slot.slot().start(), usage))
                                                .getReading())))));
          });
      Collections.shuffle(readings.subList(from, readings.size()), new Random(i));
    }
    return readings;
  }

  /** Gives the time at which the last was sent. */
  @SuppressWarnings("FutureReturnValueIgnored") // The results show that all arrived.
  long send(List<Reading> readings) {
    String topic = cluster.name(Topics.READINGS);
    readings.forEach(
        reading -> producer.send(new ProducerRecord<>(topic, reading.market, reading.value)));
    long sent = System.nanoTime();
    producer.flush();
    return sent;
  }

  /**
   * The seconds from the first reading of the next slots until all their statements are committed.
   */
  double settle(int slots) {
    List<Reading> readings = next(slots);
    long start = System.nanoTime();
    send(readings);
    for (int settled = 0; settled < readings.size(); ) {
      SlotTotalsRecord slot = totals.next(Duration.ofSeconds(1));
      if (Bench.since(start) > 600 || (slot != null && slot.getEstimated() > 0)) {
        throw new IllegalStateException("The slots did not settle on their readings");
      }
      settled += slot == null ? 0 : slot.getParticipants();
    }
    return Bench.since(start);
  }

  @Override
  public void close() {
    totals.close();
    producer.close();
  }
}
