package org.peerwatt.cli.retention;

import static java.util.Objects.requireNonNullElse;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.peerwatt.cli.platform.Platform;
import org.peerwatt.schemas.topics.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Trims each partition that this instance works on, once a day and on a thread of its own. */
public final class Retention implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Retention.class);
  private static final Duration LOOK_EVERY = Duration.ofSeconds(5);
  private static final Duration RETRY_AFTER = Duration.ofHours(1);

  private final Platform platform;
  private final int days;
  private final InstantSource clock;
  private final Map<Integer, Instant> due = new HashMap<>();
  private final Set<Integer> held = ConcurrentHashMap.newKeySet();
  private final Thread thread = new Thread(this::work, "peerwatt-retention");

  /** Starts keeping that many whole days before the present one, in UTC. */
  public Retention(Platform platform, int days, InstantSource clock, MeterRegistry metrics) {
    this.platform = platform;
    this.days = days;
    this.clock = clock;
    Gauge.builder("peerwatt.retention.held", held::size)
        .description("Partitions whose old records could not be deleted")
        .register(metrics);
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() {
    thread.interrupt();
  }

  private void work() {
    try {
      while (true) {
        if (platform.application().running()) {
          Set<Integer> own =
              platform.application().partitionsOf(platform.cluster().name(Topics.JOURNAL));
          held.retainAll(own);
          due.keySet().retainAll(own);
          for (int partition : own) {
            if (!due.getOrDefault(partition, Instant.MIN).isAfter(clock.instant())
                && !thread.isInterrupted()) {
              trim(partition);
            }
          }
        }
        Thread.sleep(LOOK_EVERY.toMillis());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void trim(int partition) {
    Instant today = clock.instant().truncatedTo(ChronoUnit.DAYS);
    Optional<String> obstacle;
    due.put(partition, today.plus(Duration.ofDays(1)));
    try {
      obstacle =
          new Trimming(platform.cluster(), partition).before(today.minus(Duration.ofDays(days)));
    } catch (RuntimeException e) {
      obstacle = Optional.of(requireNonNullElse(e.getMessage(), e.toString()));
      due.put(partition, clock.instant().plus(RETRY_AFTER));
    }
    if (obstacle.isEmpty()) {
      held.remove(partition);
    } else if (!thread.isInterrupted()) {
      held.add(partition);
      LOG.warn("The old records of partition {} are kept for now. {}", partition, obstacle.get());
    }
  }
}
