package org.peerwatt.cli.members;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedChannelException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.errors.InterruptException;
import org.peerwatt.avro.StatementRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.cli.history.DefinitionHistory;
import org.peerwatt.cli.history.KeptResults;
import org.peerwatt.cli.history.PeriodRecords;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Markets;
import org.peerwatt.schemas.topics.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds one member's records without reading everybody's. A market gets an index when it is first
 * asked about. Until that is built, the period's part of the topic is read, with the same answer.
 */
public final class MemberRecords implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(MemberRecords.class);
  private static final Duration CATCH_UP_EVERY = Duration.ofSeconds(10);
  private static final Duration KEPT_UNASKED = Duration.ofDays(7);

  private final Cluster cluster;
  private final Map<Key, Held> indexes = new ConcurrentHashMap<>();
  private final Semaphore behind = new Semaphore(0);
  private final Thread thread = new Thread(this::work, "peerwatt-member-index");

  private record Key(String market, String topic) {}

  private record Held(MemberIndex<?> index, Instant askedAt) {}

  public MemberRecords(Cluster cluster) {
    this.cluster = cluster;
    thread.setDaemon(true);
    thread.start();
  }

  /** A member's record for each slot that starts in a time, at its highest revision, in order. */
  public <T extends SpecificRecordBase> List<T> of(
      StatusRecord market, Topic<T> topic, String participant, Instant from, Instant to) {
    if (market.getFirstSlot() == null) {
      return List.of();
    }
    Map<Instant, T> slots = new TreeMap<>();
    for (T record :
        indexed(market, topic, participant, from, to)
            .orElseGet(() -> scanned(market, topic, participant, from, to))) {
      slots.merge(
          MemberIndex.start(record),
          record,
          (one, other) -> revision(other) > revision(one) ? other : one);
    }
    KeptResults.mustInclude(cluster, market, from);
    return List.copyOf(slots.values());
  }

  @Override
  public void close() {
    thread.interrupt();
  }

  private <T extends SpecificRecordBase> Optional<List<T>> indexed(
      StatusRecord market, Topic<T> topic, String participant, Instant from, Instant to) {
    Key key = new Key(market.getMarket(), topic.name());
    try {
      Held held =
          indexes.compute(
              key,
              (id, old) ->
                  new Held(old == null ? open(market, topic) : old.index(), Instant.now()));
      Optional<? extends List<?>> found = held.index().find(participant, from, to);
      if (found.isEmpty()) {
        behind.release();
      }
      return found.map(records -> records.stream().map(topic.type()::cast).toList());
    } catch (IOException | UncheckedIOException e) {
      drop(key, e);
      return Optional.empty();
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  private <T extends SpecificRecordBase> MemberIndex<T> open(StatusRecord market, Topic<T> topic) {
    try {
      return new MemberIndex<>(cluster, market, topic);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private <T extends SpecificRecordBase> List<T> scanned(
      StatusRecord market, Topic<T> topic, String participant, Instant from, Instant to) {
    List<T> found = new ArrayList<>();
    // The caller's status may be from before the market's first correction.
    StatusRecord status = Markets.status(cluster, market.getMarket());
    new PeriodRecords(cluster, status, from, to, () -> DefinitionHistory.known(cluster, status))
        .scan(
            topic,
            record -> {
              if (participant.equals(record.get("participant"))) {
                found.add(record);
              }
            });
    return found;
  }

  private void work() {
    try {
      while (true) {
        if (behind.tryAcquire(CATCH_UP_EVERY.toSeconds(), TimeUnit.SECONDS)) {
          behind.drainPermits();
        }
        indexes.forEach(this::tend);
      }
    } catch (InterruptedException e) {
      List.copyOf(indexes.keySet()).forEach(this::drop);
    }
  }

  private void tend(Key key, Held held) {
    if (held.askedAt().plus(KEPT_UNASKED).isBefore(Instant.now())) {
      drop(key);
      return;
    }
    try {
      held.index().catchUp();
    } catch (IOException e) {
      drop(key, e);
    } catch (RuntimeException e) {
      LOG.debug("The index of {} waits for the cluster: {}", key, e.toString());
    }
  }

  private void drop(Key key, Exception cause) {
    if (!(cause instanceof ClosedChannelException)) {
      LOG.warn("Members' results are slow without room for a temporary file: {}", cause.toString());
    }
    drop(key);
  }

  private void drop(Key key) {
    Held held = indexes.remove(key);
    try {
      if (held != null) {
        held.index().close();
      }
    } catch (IOException e) {
      LOG.warn("A temporary file cannot be closed: {}", e.toString());
    }
  }

  private static int revision(SpecificRecordBase record) {
    return record instanceof StatementRecord statement ? statement.getRevision() : 0;
  }
}
