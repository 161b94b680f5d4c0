package org.peerwatt.streams.runtime;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.peerwatt.avro.GateRecord;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Follower;
import org.peerwatt.schemas.cluster.Pause;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.topics.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Brings the wall clock into the journal. When a market's gate is due, it waits until intake has
 * journalled everything that Kafka held at that moment, and only then publishes the gate. So a
 * reading that was on time is never overtaken, whatever its partition and however long an outage
 * was. Every instance runs one; a second gate for the same time changes nothing.
 */
public final class GateClock implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(GateClock.class);
  private static final Duration TICK = Duration.ofMillis(10);
  private static final Duration REPEAT_AFTER = Duration.ofSeconds(2);

  /** A market's next gate, or the tick at which it clears its marked slots again. */
  private record Alarm(String market, boolean tick) {}

  /** When to publish each. */
  private final Map<Alarm, Instant> due = new ConcurrentHashMap<>();

  private final IntakeBacklog backlog;
  private final Publisher publisher;

  private final Follower statuses;
  private volatile boolean closed;

  /** Starts following the markets on a cluster that is provisioned. */
  public GateClock(Cluster cluster, Publisher publisher) {

    this.publisher = publisher;
    backlog = new IntakeBacklog(cluster);
    statuses =
        new Follower(cluster, null)
            .all(
                Topics.STATUS,
                (status, at) -> {
                  due.compute(
                      new Alarm(status.getMarket(), false), (alarm, old) -> status.getNextGate());
                  due.compute(
                      new Alarm(status.getMarket(), true), (alarm, old) -> status.getNextReclear());
                })
            .start();
    Thread thread = new Thread(this::run, "peerwatt-gate-clock");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() {
    closed = true;
    statuses.close();
  }

  private void run() {
    while (!closed) {
      try {
        Instant now = Instant.now();
        if (statuses.caughtUp() && due.values().stream().anyMatch(time -> !time.isAfter(now))) {
          backlog.awaitJournalled(() -> closed);
          publish(now);
        }
        Pause.of(TICK);
      } catch (RuntimeException e) {
        if (!closed) {
          LOG.warn("Gates wait for the cluster: {}", e.getMessage());
          Pause.of(REPEAT_AFTER);
        }
      }
    }
  }

  private void publish(Instant time) {
    List<CompletableFuture<RecordMetadata>> sent = new ArrayList<>();
    Instant again = Instant.now().plus(REPEAT_AFTER);
    due.forEach(
        (alarm, gate) -> {
          if (!closed && !gate.isAfter(time) && due.replace(alarm, gate, again)) {
            sent.add(
                publisher.send(
                    Topics.GATES, alarm.market, new GateRecord(alarm.market, time, alarm.tick)));
          }
        });
    sent.forEach(publisher::await);
  }
}
