package org.peerwatt.cli.dashboard;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.schemas.cluster.Cluster;

/** The boards of the markets that are being looked at. One is built when it is first asked for. */
public final class Boards implements AutoCloseable {
  private static final int MOST_OPEN = 8;

  private final Cluster cluster;
  private final Map<String, DashboardData> open = new LinkedHashMap<>(16, 0.75f, true);

  public Boards(Cluster cluster) {
    this.cluster = cluster;
  }

  /** What the page draws, with one member in detail. */
  public synchronized Object view(StatusRecord status, @Nullable String member) {
    DashboardData board =
        open.computeIfAbsent(status.getMarket(), market -> new DashboardData(cluster, market));
    if (open.size() > MOST_OPEN) {
      requireNonNull(open.remove(open.keySet().iterator().next())).close();
    }
    return board.view(status, member);
  }

  @Override
  public synchronized void close() {
    open.values().forEach(DashboardData::close);
  }
}
