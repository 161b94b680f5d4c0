package org.peerwatt.cli.members;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.avro.specific.SpecificRecordBase;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Markets;
import org.peerwatt.schemas.cluster.Subscription;
import org.peerwatt.schemas.topics.Topic;

/** A copy of one market's records on a topic, arranged by member and day. */
final class MemberIndex<T extends SpecificRecordBase> {
  /** How far back it reaches when it is built: a year, and the month before to compare with. */
  private static final int DAYS_BACK = 400;

  /** A request catches up on so many records itself, and waits no longer for another to. */
  private static final long MOST_BEHIND = 50_000;

  private static final long MOST_WAIT_MS = 300;
  private static final long DAY_SECONDS = 86_400;

  private final Cluster cluster;
  private final StatusRecord market;
  private final Topic<T> topic;
  private final long firstDay;
  private final boolean fromTheStart;
  private final ChainFile file;
  private final Map<String, long[]> lists = new HashMap<>();
  private final ReentrantLock lock = new ReentrantLock();
  private volatile long readUntil;
  private boolean closed;

  MemberIndex(Cluster cluster, StatusRecord market, Topic<T> topic) throws IOException {
    this.cluster = cluster;
    this.market = market;
    this.topic = topic;
    long founded = day(Optional.ofNullable(market.getFirstSlot()).orElseThrow());
    firstDay = Math.max(founded, day(market.getNextToSettle()) - DAYS_BACK);
    fromTheStart = firstDay == founded;
    file = new ChainFile();
  }

  /**
   * A member's records for the slots in a time, all that are committed by now, each day's newest
   * first. Empty if the index cannot say so quickly.
   */
  Optional<List<T>> find(String participant, Instant from, Instant to)
      throws IOException, InterruptedException {
    long end = Subscription.end(cluster, topic, market.getMarket());
    if ((!fromTheStart && day(from) < firstDay)
        || end - readUntil > MOST_BEHIND
        || !lock.tryLock(MOST_WAIT_MS, TimeUnit.MILLISECONDS)) {
      return Optional.empty();
    }
    try {
      if (closed) {
        return Optional.empty();
      }
      readUntil(end);
      long[] days = lists.getOrDefault(participant, new long[0]);
      List<T> found = new ArrayList<>();
      long last = Math.min(days.length - 1L, day(to) - firstDay);
      for (long day = Math.max(0, day(from) - firstDay); day <= last; day++) {
        for (byte[] value : file.values(days[(int) day])) {
          T record = cluster.wire().read(topic, value);
          if (!start(record).isBefore(from) && start(record).isBefore(to)) {
            found.add(record);
          }
        }
      }
      return Optional.of(found);
    } finally {
      lock.unlock();
    }
  }

  /** Takes in what is new, however much that is. */
  void catchUp() throws IOException {
    long end = Subscription.end(cluster, topic, market.getMarket());
    lock.lock();
    try {
      readUntil(end);
    } finally {
      lock.unlock();
    }
  }

  void close() throws IOException {
    lock.lock();
    try {
      closed = true;
      file.close();
    } finally {
      lock.unlock();
    }
  }

  static Instant start(SpecificRecordBase record) {
    return (Instant) record.get("start");
  }

  private void readUntil(long end) throws IOException {
    if (closed || end <= readUntil) {
      return;
    }
    try (Subscription<T> records =
        readUntil == 0
            ? Markets.fromSlot(
                cluster, market, topic, Instant.ofEpochSecond(firstDay * DAY_SECONDS))
            : new Subscription<>(cluster, topic, market.getMarket()).fromOffset(readUntil)) {
      for (var raw = records.nextRawSoFar(); raw != null; raw = records.nextRawSoFar()) {
        add(cluster.wire().read(topic, raw.value()), raw.value());
        readUntil = raw.offset() + 1;
      }
      readUntil = records.position();
    }
  }

  private void add(T record, byte[] value) throws IOException {
    int day = (int) (day(start(record)) - firstDay);
    if (day >= 0) {
      String participant = (String) record.get("participant");
      long[] days = lists.get(participant);
      if (days == null || days.length <= day) {
        days = days == null ? new long[day + 32] : Arrays.copyOf(days, day + 32);
        lists.put(participant, days);
      }
      days[day] = file.add(days[day], value);
    }
  }

  private static long day(Instant time) {
    return Math.floorDiv(time.getEpochSecond(), DAY_SECONDS);
  }
}
