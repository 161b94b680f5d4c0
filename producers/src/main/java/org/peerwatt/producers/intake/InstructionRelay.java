package org.peerwatt.producers.intake;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.peerwatt.avro.InstructionRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.producers.mqtt.MqttLink;
import org.peerwatt.producers.mqtt.MqttTopics;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Subscription;
import org.peerwatt.schemas.mapping.Json;
import org.peerwatt.schemas.topics.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Retains on the MQTT broker each market's slots, and each member's instructions that have not
 * expired. It has its own threads, so that inputs are carried whatever becomes of it.
 */
final class InstructionRelay implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(InstructionRelay.class);

  /** The longest lead and the longest slot: no instruction lives longer. */
  private static final Duration LONGEST_LIFE = Duration.ofDays(2);

  private static final Duration TICK = Duration.ofMillis(100);
  private static final Duration RETRY = Duration.ofSeconds(10);

  private final Cluster cluster;
  private final MqttTopics topics;
  private final RetainedTopics retained;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Map<String, SortedMap<Instant, InstructionRecord>> open = new HashMap<>();
  private final Set<String> changed = new HashSet<>();
  private final Set<String> unreachable = new HashSet<>();

  private interface Job {
    void run() throws InterruptedException;
  }

  InstructionRelay(Cluster cluster, MqttLink link, MqttTopics topics) {
    this.cluster = cluster;
    this.topics = topics;
    retained = new RetainedTopics(link);
    threads.execute(() -> persist("The markets' slots", this::followStatuses));
    threads.execute(() -> persist("Instructions", this::followInstructions));
    threads.execute(() -> persist("Retained messages", this::publish));
  }

  void publishAllAgain() {
    retained.publishAllAgain();
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }

  private void persist(String what, Job job) {
    String trouble = "";
    try {
      while (!threads.isShutdown()) {
        try {
          job.run();
        } catch (RuntimeException e) {
          if (!threads.isShutdown() && !e.toString().equals(trouble)) {
            LOG.warn("{} cannot go out over MQTT; inputs still come in. {}", what, e.getMessage());
          }
          trouble = e.toString();
          Thread.sleep(RETRY.toMillis());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void publish() throws InterruptedException {
    retained.publish();
    Thread.sleep(TICK.toMillis());
  }

  private void followStatuses() {
    try (Subscription<StatusRecord> statuses = new Subscription<>(cluster, Topics.STATUS, null)) {
      while (!threads.isShutdown()) {
        StatusRecord status = statuses.next(TICK);
        if (status != null) {
          retained.set(
              topics.slots(status.getMarket()),
              Json.text(
                  new TreeMap<>(
                      Map.of(
                          "market", status.getMarket(),
                          "slot_seconds", status.getSlotSeconds(),
                          "timezone", status.getTimezone()))));
        }
      }
    }
  }

  private void followInstructions() {
    try (Subscription<InstructionRecord> records =
        new Subscription<>(cluster, Topics.INSTRUCTIONS, null)) {
      records.since(Instant.now().minus(LONGEST_LIFE)).forEachSoFar(this::take);
      while (!threads.isShutdown()) {
        restate(Instant.now());
        long until = System.nanoTime() + TICK.toNanos();
        do {
          InstructionRecord record = records.next(TICK);
          if (record != null) {
            take(record);
          }
        } while (System.nanoTime() - until < 0);
      }
    }
  }

  private void take(InstructionRecord instruction) {
    String member = instruction.getParticipant();
    String topic = topics.member(instruction.getMarket(), member, MqttTopics.INSTRUCTIONS);
    if (!MqttTopics.allows(member)) {
      if (unreachable.add(topic)) {
        LOG.warn(
            "'{}' of {} cannot be part of an MQTT topic. It must fetch its instructions over HTTP.",
            member,
            instruction.getMarket());
      }
      return;
    }
    Instant now = Instant.now();
    SortedMap<Instant, InstructionRecord> list =
        open.computeIfAbsent(topic, key -> new TreeMap<>());
    // A replay's instructions may lie years away, on either side.
    if (instruction.getExpires().isAfter(now)
        && instruction.getStart().isBefore(now.plus(LONGEST_LIFE))) {
      list.put(instruction.getStart(), instruction);
    }
    changed.add(topic);
  }

  private void restate(Instant now) {
    open.forEach(
        (topic, list) -> {
          boolean expired = list.values().removeIf(each -> !each.getExpires().isAfter(now));
          if (changed.remove(topic) || expired) {
            retained.set(topic, Json.text(List.copyOf(list.values())));
          }
        });
  }
}
