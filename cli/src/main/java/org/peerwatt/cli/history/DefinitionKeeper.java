package org.peerwatt.cli.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Collectors;
import org.apache.kafka.common.errors.SerializationException;
import org.peerwatt.avro.AcceptedDefinitionRecord;
import org.peerwatt.avro.DefinitionRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.cluster.Subscription;
import org.peerwatt.schemas.topics.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Copies each definition that a market accepts to a topic that is kept for good. The input topic
 * forgets them, and finding them in the journal takes as long as an audit.
 */
public final class DefinitionKeeper implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(DefinitionKeeper.class);

  private final Cluster cluster;
  private final Publisher publisher;
  private final BlockingQueue<Answer> answers = new LinkedBlockingQueue<>();
  private final Thread thread = new Thread(this::work, "peerwatt-definitions");

  private record Request(String market, String id) {
    Request(DefinitionRecord part) {
      this(part.getMarket(), part.getRequestId());
    }
  }

  private record Answer(Request request, Instant from, Instant writtenAt) {}

  private record Sent(Instant receivedAt, List<DefinitionRecord> parts) {}

  private record Kept(Request request, Instant receivedAt) {}

  public DefinitionKeeper(Cluster cluster, Publisher publisher) {
    this.cluster = cluster;
    this.publisher = publisher;
    thread.setDaemon(true);
    thread.start();
  }

  /** Takes any status, and acts later on one that accepts a definition. */
  public void see(StatusRecord status, Instant writtenAt) {
    if (status.getRequestId() != null && status.getRefusal() == null) {
      Request request = new Request(status.getMarket(), status.getRequestId());
      answers.add(new Answer(request, status.getLastChange(), writtenAt));
    }
  }

  @Override
  public void close() {
    thread.interrupt();
  }

  private void work() {
    List<Answer> batch = new ArrayList<>();
    try {
      while (true) {
        try {
          if (batch.isEmpty()) {
            batch.add(answers.take());
          }
          answers.drainTo(batch);
          keep(batch);
          batch.clear();
        } catch (RuntimeException e) {
          Thread.sleep(5000);
          LOG.warn("Definitions could not be kept for invoices; trying again: {}", e.toString());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void keep(List<Answer> batch) {
    Map<Request, List<Sent>> sent =
        sent(batch.stream().map(Answer::request).collect(Collectors.toSet()));
    Set<Kept> kept =
        kept(
            sent.values().stream()
                .map(all -> all.get(0).receivedAt())
                .min(Instant::compareTo)
                .orElse(Instant.now()));
    for (Answer answer : batch) {
      // Senders may use a request id again, and then the answer is to the last one before it.
      Sent found =
          sent.getOrDefault(answer.request(), List.of()).stream()
              .filter(one -> !one.receivedAt().isAfter(answer.writtenAt()))
              .reduce((earlier, later) -> later)
              .orElse(null);
      if (found != null && kept.add(new Kept(answer.request(), found.receivedAt()))) {
        String market = answer.request().market();
        for (DefinitionRecord part : found.parts()) {
          publisher.await(
              publisher.send(
                  Topics.ACCEPTED_DEFINITIONS,
                  market,
                  new AcceptedDefinitionRecord(market, found.receivedAt(), answer.from(), part)));
        }
      }
    }
  }

  private Map<Request, List<Sent>> sent(Set<Request> wanted) {
    Map<Request, List<DefinitionRecord>> begun = new HashMap<>();
    Map<Request, List<Sent>> sent = new HashMap<>();
    try (var records = new Subscription<>(cluster, Topics.DEFINITIONS, null)) {
      for (var raw = records.nextRawSoFar(); raw != null; raw = records.nextRawSoFar()) {
        DefinitionRecord part;
        try {
          part = cluster.wire().read(Topics.DEFINITIONS, raw.value());
        } catch (SerializationException e) {
          // Intake has rejected it.
          continue;
        }
        Request request = new Request(part);
        if (wanted.contains(request)) {
          List<DefinitionRecord> parts = begun.computeIfAbsent(request, id -> new ArrayList<>());
          parts.removeIf(earlier -> earlier.getPart() >= part.getPart());
          parts.add(part);
          if (parts.size() == part.getParts()) {
            sent.computeIfAbsent(request, id -> new ArrayList<>())
                .add(new Sent(Instant.ofEpochMilli(raw.timestamp()), List.copyOf(parts)));
          }
        }
      }
    }
    return sent;
  }

  private Set<Kept> kept(Instant since) {
    Set<Kept> kept = new HashSet<>();
    try (var records = new Subscription<>(cluster, Topics.ACCEPTED_DEFINITIONS, null)) {
      records
          .since(since)
          .forEachSoFar(
              record -> {
                DefinitionRecord part = record.getDefinition();
                if (part.getPart() == part.getParts() - 1) {
                  kept.add(new Kept(new Request(part), record.getReceivedAt()));
                }
              });
    }
    return kept;
  }
}
