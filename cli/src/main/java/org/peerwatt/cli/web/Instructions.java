package org.peerwatt.cli.web;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.peerwatt.avro.InstructionRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Follower;
import org.peerwatt.schemas.cluster.Markets;
import org.peerwatt.schemas.cluster.Subscription;
import org.peerwatt.schemas.topics.Topics;

/**
 * The battery instructions that still hold, kept in memory for gateways that poll. A market's are
 * loaded when they are first asked for, and followed from then on.
 */
final class Instructions implements AutoCloseable {
  private final Cluster cluster;
  private final Map<String, Standing> markets = new ConcurrentHashMap<>();
  private final Follower follower;

  Instructions(Cluster cluster) {
    this.cluster = cluster;
    follower =
        new Follower(cluster, null)
            .fresh(
                Topics.INSTRUCTIONS,
                (instruction, at) -> {
                  Standing standing = markets.get(instruction.getMarket());
                  if (standing != null) {
                    standing.add(instruction);
                  }
                })
            .start();
  }

  /** Those that have not expired, oldest first. On a feed clock that is the latest alone. */
  List<InstructionRecord> of(StatusRecord market, String participant) {
    Standing standing = markets.computeIfAbsent(market.getMarket(), id -> new Standing(market));
    standing.load();
    return standing.of(participant);
  }

  @Override
  public void close() {
    follower.close();
  }

  private final class Standing {
    private final StatusRecord market;
    private final boolean wallClock;
    private final Map<String, NavigableMap<Instant, InstructionRecord>> members = new HashMap<>();

    /** Apart from the members' lock, so that loading one market holds up no other's records. */
    private final Object loading = new Object();

    private boolean loaded;

    Standing(StatusRecord market) {
      this.market = market;
      wallClock = market.getClock().equals("wall");
    }

    void load() {
      synchronized (loading) {
        if (!loaded) {
          Subscription.latest(cluster, Topics.INSTRUCTIONS, market.getMarket(), any -> true)
              .map(
                  latest ->
                      wallClock
                          ? Instant.now().minusSeconds(market.getSlotSeconds())
                          : latest.getStart())
              .ifPresent(
                  from ->
                      Markets.scanSlots(
                          cluster, market, Topics.INSTRUCTIONS, from, Instant.MAX, this::add));
          loaded = true;
        }
      }
    }

    synchronized void add(InstructionRecord instruction) {
      NavigableMap<Instant, InstructionRecord> own =
          members.computeIfAbsent(instruction.getParticipant(), id -> new TreeMap<>());
      own.put(instruction.getExpires(), instruction);
      dropExpired(own);
    }

    synchronized List<InstructionRecord> of(String participant) {
      NavigableMap<Instant, InstructionRecord> own = members.get(participant);
      if (own == null) {
        return List.of();
      }
      dropExpired(own);
      return List.copyOf(own.values());
    }

    private void dropExpired(NavigableMap<Instant, InstructionRecord> byExpiry) {
      byExpiry.headMap(wallClock ? Instant.now() : byExpiry.lastKey(), wallClock).clear();
    }
  }
}
