package org.peerwatt.streams.runtime;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.Collectors;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Provisioning;
import org.peerwatt.streams.topology.MarketTopology;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One instance of the Kafka Streams application. Instances on one cluster share its markets. */
public final class Application implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Application.class);
  private static final int MOST_DEATHS = 5;
  private static final Duration DEATHS_WITHIN = Duration.ofMinutes(10);

  private final KafkaStreams streams;
  private final Deque<Instant> deaths = new ArrayDeque<>();
  private final CompletableFuture<Throwable> failure = new CompletableFuture<>();

  /** Creates any missing topics, and starts. Clearing times go to the registry. */
  public Application(Cluster cluster, Tuning tuning, MeterRegistry metrics) {
    Provisioning.prepare(cluster, tuning.partitions());
    Timer clearing =
        Timer.builder("peerwatt.clearing")
            .description("Time that a mechanism took over one slot")
            .publishPercentileHistogram()
            .minimumExpectedValue(Duration.ofNanos(10_000))
            .register(metrics);
    Topology topology = MarketTopology.build(cluster, clearing::record);
    Provisioning.prepareChangelogs(cluster, Changelogs.of(topology, cluster));
    streams = new KafkaStreams(topology, tuning.settings(cluster));
    streams.setUncaughtExceptionHandler(this::threadDied);
    streams.setStateListener(
        (now, before) -> {
          if (now == KafkaStreams.State.ERROR) {
            failure.complete(new IllegalStateException("Kafka Streams has stopped"));
          }
        });
    streams.start();
  }

  /** Adds Kafka Streams' own metrics to a registry, until the result is closed. */
  public AutoCloseable bindTo(MeterRegistry metrics) {
    // Kafka's metrics come and go with the tasks, and the binder's own look for them is a minute
    // apart.
    ScheduledExecutorService looks = Executors.newSingleThreadScheduledExecutor();
    KafkaStreamsMetrics binder =
        new KafkaStreamsMetrics(streams, List.of(), looks, Duration.ofSeconds(10));
    binder.bindTo(metrics);
    return () -> {
      looks.shutdownNow();
      binder.close();
    };
  }

  /** Whether it has its share of the markets, with their state restored. */
  public boolean running() {
    return streams.state() == KafkaStreams.State.RUNNING;
  }

  /** The partitions of a topic that it works on at the moment. */
  public Set<Integer> partitionsOf(String topic) {
    return streams.metadataForLocalThreads().stream()
        .flatMap(thread -> thread.activeTasks().stream())
        .flatMap(task -> task.topicPartitions().stream())
        .filter(partition -> partition.topic().equals(topic))
        .map(TopicPartition::partition)
        .collect(Collectors.toSet());
  }

  /** Completes with the cause if it gives up for good. */
  public CompletableFuture<Throwable> failure() {
    return failure;
  }

  /** Commits and leaves the group, so that another instance takes over at once. */
  @Override
  public void close() {
    streams.close(
        CloseOptions.timeout(Duration.ofSeconds(15))
            .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
  }

  /** An outage is waited out however long it lasts; a defect that keeps coming back is not. */
  private synchronized StreamThreadExceptionResponse threadDied(Throwable cause) {
    boolean outage = false;
    for (Throwable link = cause; link != null; link = link.getCause()) {
      outage |= link instanceof RetriableException;
    }
    Instant now = Instant.now();
    if (!outage) {
      deaths.add(now);
    }
    deaths.removeIf(death -> death.isBefore(now.minus(DEATHS_WITHIN)));
    if (deaths.size() >= MOST_DEATHS || cause instanceof VirtualMachineError) {
      failure.complete(cause);
      return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }
    LOG.warn("A stream thread died and is being replaced", cause);
    return StreamThreadExceptionResponse.REPLACE_THREAD;
  }
}
