package org.peerwatt.cli.web;

import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Follower;
import org.peerwatt.schemas.cluster.Markets;
import org.peerwatt.schemas.topics.Topics;

/**
 * Where each market stands, from the committed records, so that every instance gives the same
 * answer.
 */
final class Statuses implements AutoCloseable {
  private final Map<String, StatusRecord> latest = new ConcurrentSkipListMap<>();
  private final Cluster cluster;
  private final Follower follower;

  /** The watcher sees every status that is followed. */
  Statuses(Cluster cluster, Follower.Handler<StatusRecord> watcher) {
    this.cluster = cluster;
    follower =
        new Follower(cluster, null)
            .all(
                Topics.STATUS,
                (status, at) -> {
                  latest.put(status.getMarket(), status);
                  watcher.accept(status, at);
                })
            .start();
  }

  boolean loaded() {
    return follower.caughtUp();
  }

  Collection<StatusRecord> all() {
    return latest.values();
  }

  /** The market that a request's path names. */
  StatusRecord of(Context request) {
    String market = request.pathParam("market");
    Caller caller = Caller.of(request);
    caller.must(caller.sees(market));
    return of(market);
  }

  StatusRecord of(String market) {
    // A market that was defined a moment ago may not have been followed yet.
    return Optional.ofNullable(latest.get(market))
        .or(() -> Markets.find(cluster, market))
        .orElseThrow(() -> new NotFoundResponse("There is no market '" + market + "'."));
  }

  @Override
  public void close() {
    follower.close();
  }
}
