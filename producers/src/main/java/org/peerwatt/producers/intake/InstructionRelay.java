package org.peerwatt.producers.intake;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.peerwatt.avro.InstructionRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.producers.mqtt.MqttLink;
import org.peerwatt.producers.mqtt.MqttTopics;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Subscription;
import org.peerwatt.schemas.mapping.Json;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Retains on the MQTT broker each market's slots, and each member's instructions and answers that
 * have not expired. It has its own threads, so that inputs are carried whatever becomes of it.
 */
final class InstructionRelay implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(InstructionRelay.class);

  private static final Duration LONGEST_LIFE = SessionBook.INSTRUCTIONS_REACH;
  private static final Duration TICK = Duration.ofMillis(100);
  private static final Duration RETRY = Duration.ofSeconds(10);

  private final Cluster cluster;
  private final MqttTopics topics;
  private final RetainedTopics retained;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Map<String, SortedMap<Instant, InstructionRecord>> open = new HashMap<>();
  private final Set<String> changed = new HashSet<>();
  private final Map<Member, SessionBook> books = new ConcurrentHashMap<>();
  private final Set<Member> unreachable = ConcurrentHashMap.newKeySet();

  private record Member(String market, String id) {}

  private interface Job {
    void run() throws InterruptedException;
  }

  InstructionRelay(Cluster cluster, MqttLink link, MqttTopics topics) {
    this.cluster = cluster;
    this.topics = topics;
    retained = new RetainedTopics(link);
    threads.execute(() -> persist("The markets' slots", this::followStatuses));
    threads.execute(() -> persist("Instructions", this::followInstructions));
    threads.execute(() -> persist("Charger instructions", this::followChargers));
    threads.execute(() -> persist("Answers to sessions", this::followAnswers));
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
    follow(Topics.INSTRUCTIONS, LONGEST_LIFE, (record, at) -> take(record), this::restate);
  }

  private void followChargers() {
    Map<String, List<?>> listed = new HashMap<>();
    follow(
        Topics.CHARGER_INSTRUCTIONS,
        LONGEST_LIFE,
        (record, at) -> {
          Instant now = Instant.now();
          if (record.getStart().isBefore(now.plus(LONGEST_LIFE))) {
            book(record.getMarket(), record.getParticipant())
                .ifPresent(book -> book.add(record, now));
          }
        },
        now -> restate(MqttTopics.CHARGER_INSTRUCTIONS, book -> book.instructions(now), listed));
  }

  private void followAnswers() {
    Map<String, List<?>> listed = new HashMap<>();
    follow(
        Topics.SESSION_ANSWERS,
        SessionBook.ANSWERS_REACH,
        (record, at) ->
            book(record.getMarket(), record.getSession().getParticipant())
                .ifPresent(book -> book.add(record, at)),
        now -> restate(MqttTopics.SESSION_ANSWERS, book -> book.answers(now), listed));
  }

  /** Takes what is past with {@link Instant#MIN} as its time, and restates only after that. */
  private <T extends SpecificRecord> void follow(
      Topic<T> topic, Duration reach, BiConsumer<T, Instant> take, Consumer<Instant> restate) {
    try (Subscription<T> records = new Subscription<>(cluster, topic, null)) {
      records.since(Instant.now().minus(reach)).forEachSoFar(old -> take.accept(old, Instant.MIN));
      while (!threads.isShutdown()) {
        restate.accept(Instant.now());
        long until = System.nanoTime() + TICK.toNanos();
        do {
          T record = records.next(TICK);
          if (record != null) {
            take.accept(record, Instant.now());
          }
        } while (System.nanoTime() - until < 0);
      }
    }
  }

  private Optional<SessionBook> book(String market, String participant) {
    Member member = new Member(market, participant);
    return reachable(member)
        ? Optional.of(books.computeIfAbsent(member, key -> new SessionBook()))
        : Optional.empty();
  }

  /** A refusal may name anyone, even by an id too long for a topic. */
  private boolean reachable(Member member) {
    if (member.id().codePoints().count() > MqttIntake.MAX_ID) {
      return false;
    }
    boolean allowed = MqttTopics.allows(member.id());
    if (!allowed && unreachable.add(member)) {
      LOG.warn(
          "'{}' of {} cannot be part of an MQTT topic. It must fetch its instructions over HTTP.",
          member.id(),
          member.market());
    }
    return allowed;
  }

  private void take(InstructionRecord instruction) {
    Member member = new Member(instruction.getMarket(), instruction.getParticipant());
    if (!reachable(member)) {
      return;
    }
    String topic = topics.member(member.market(), member.id(), MqttTopics.INSTRUCTIONS);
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

  private void restate(
      String kind, Function<SessionBook, List<?>> contents, Map<String, List<?>> listed) {
    books.forEach(
        (member, book) -> {
          String topic = topics.member(member.market(), member.id(), kind);
          List<?> list = contents.apply(book);
          if (!list.equals(listed.put(topic, list))) {
            retained.set(topic, Json.text(list));
          }
        });
  }
}
