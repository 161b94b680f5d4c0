package org.peerwatt.cli.web;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.peerwatt.avro.ChargerInstructionRecord;
import org.peerwatt.avro.SessionAnswerRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.producers.intake.SessionBook;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Follower;
import org.peerwatt.schemas.cluster.Subscription;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;

/**
 * Members' charging sessions and what their chargers are told, kept in memory. A market's are
 * loaded when they are first asked for, and followed from then on.
 */
final class SessionBooks implements AutoCloseable {
  private final Cluster cluster;
  private final Map<String, Books> markets = new ConcurrentHashMap<>();
  private final Follower follower;

  SessionBooks(Cluster cluster, Statuses statuses) {
    this.cluster = cluster;
    follower =
        new Follower(cluster, null)
            .fresh(
                Topics.SESSION_ANSWERS,
                (answer, at) ->
                    followed(
                        answer.getMarket(),
                        books -> books.add(answer, now(statuses.of(answer.getMarket())))))
            .fresh(
                Topics.CHARGER_INSTRUCTIONS,
                (told, at) ->
                    followed(
                        told.getMarket(),
                        books -> books.add(told, now(statuses.of(told.getMarket())))))
            .start();
  }

  /** The time on a market's own clock. */
  static Instant now(StatusRecord market) {
    return market.getClock().equals("wall") ? Instant.now() : market.getNextToSettle();
  }

  SessionBook of(StatusRecord market, String participant) {
    Books books = markets.computeIfAbsent(market.getMarket(), id -> new Books());
    books.load(market);
    return books.of(participant);
  }

  @Override
  public void close() {
    follower.close();
  }

  private void followed(String market, Consumer<Books> change) {
    Books books = markets.get(market);
    if (books != null) {
      books.apply(change);
    }
  }

  private final class Books {
    private final Map<String, SessionBook> members = new ConcurrentHashMap<>();

    /** What is followed during the load comes after it, since a later record replaces another. */
    private final List<Consumer<Books>> waiting = new ArrayList<>();

    private final Object loading = new Object();
    private volatile boolean loaded;

    SessionBook of(String participant) {
      return members.computeIfAbsent(participant, id -> new SessionBook());
    }

    void add(SessionAnswerRecord answer, Instant heardAt) {
      of(answer.getSession().getParticipant()).add(answer, heardAt);
    }

    void add(ChargerInstructionRecord told, Instant now) {
      of(told.getParticipant()).add(told, now);
    }

    synchronized void apply(Consumer<Books> change) {
      if (loaded) {
        change.accept(this);
      } else {
        waiting.add(change);
      }
    }

    void load(StatusRecord market) {
      synchronized (loading) {
        if (!loaded) {
          scan(
              market,
              Topics.SESSION_ANSWERS,
              SessionBook.ANSWERS_REACH,
              old -> add(old, Instant.MIN));
          scan(
              market,
              Topics.CHARGER_INSTRUCTIONS,
              SessionBook.INSTRUCTIONS_REACH,
              old -> add(old, now(market)));
          synchronized (this) {
            waiting.forEach(change -> change.accept(this));
            waiting.clear();
            loaded = true;
          }
        }
      }
    }

    private <T extends SpecificRecord> void scan(
        StatusRecord market, Topic<T> topic, Duration reach, Consumer<T> action) {
      try (Subscription<T> records = new Subscription<>(cluster, topic, market.getMarket())) {
        if (market.getClock().equals("wall")) {
          records.since(Instant.now().minus(reach));
        }
        records.forEachSoFar(action);
      }
    }
  }
}
