package org.peerwatt.cli.dashboard;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.peerwatt.avro.PlanRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Follower;
import org.peerwatt.schemas.topics.Topics;

/**
 * One market's latest slots and running bills. Its size is bounded however long the market runs.
 */
final class DashboardData implements AutoCloseable {
  private final Clearings clearings = new Clearings();
  private final Members members = new Members();
  private final Follower follower;
  private volatile @Nullable PlanRecord plan;

  DashboardData(Cluster cluster, String market) {
    follower =
        new Follower(cluster, market)
            .all(Topics.PRICES, (price, at) -> clearings.price(price))
            .all(Topics.MATCHES, (part, at) -> clearings.matches(part))
            .all(Topics.PACKET_SCHEDULES, (part, at) -> clearings.schedule(part))
            .all(Topics.PLANS, (agreed, at) -> plan = agreed)
            .all(Topics.SLOT_TOTALS, (slot, at) -> members.totals(slot))
            .all(Topics.DISPATCH, (point, at) -> members.dispatch(point))
            .all(Topics.INSTRUCTIONS, (told, at) -> members.instruction(told))
            .all(Topics.STATEMENTS, (statement, at) -> members.bill(statement))
            .start();
  }

  Object view(StatusRecord status, @Nullable String wanted) {
    boolean loading = !follower.caughtUp();
    Map<String, @Nullable Object> view = members.view(wanted);
    view.put("status", status);
    view.put("loading", loading);
    view.put("traded", clearings.tradedWh());
    view.put("prices", clearings.prices());
    view.put("pairs", clearings.pairs());
    view.put("packets", clearings.packets());
    view.put("plan", plan);
    return view;
  }

  @Override
  public void close() {
    follower.close();
  }
}
