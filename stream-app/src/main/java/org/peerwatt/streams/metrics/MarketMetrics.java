package org.peerwatt.streams.metrics;

import static org.peerwatt.streams.metrics.Meters.MARKET;
import static org.peerwatt.streams.metrics.Meters.units;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.peerwatt.avro.CallRecord;
import org.peerwatt.avro.FlowsRecord;
import org.peerwatt.avro.SlotTotalsRecord;
import org.peerwatt.avro.StatementRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.market.connection.ConnectionUse;
import org.peerwatt.market.connection.Limits;
import org.peerwatt.market.dayahead.DayPlan;
import org.peerwatt.market.results.Cause;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Follower;
import org.peerwatt.schemas.mapping.Plans;
import org.peerwatt.schemas.topics.Topics;

/**
 * Turns committed results into metrics, so aborted work is never counted. Every instance reports
 * every market; a query takes the maximum over instances.
 */
public final class MarketMetrics implements AutoCloseable {
  public static final int DEFAULT_PARTICIPANTS = 100;

  private final Meters meters;
  private final ClearingMetrics clearings;
  private final HealthMetrics health;
  private final ParticipantMetrics participants;
  private final JvmGcMetrics garbage = new JvmGcMetrics();
  private final Follower follower;

  /**
   * Starts counting from now.
   *
   * @param mostParticipants how many, over all markets, get series of their own
   */
  public MarketMetrics(Cluster cluster, MeterRegistry registry, int mostParticipants) {
    meters = new Meters(registry);
    clearings = new ClearingMetrics(meters);
    health = new HealthMetrics(meters);
    participants = new ParticipantMetrics(meters, mostParticipants);
    List.of(
            garbage,
            new JvmMemoryMetrics(),
            new JvmThreadMetrics(),
            new ProcessorMetrics(),
            new UptimeMetrics())
        .forEach(binder -> binder.bindTo(registry));
    for (Cause cause : Cause.values()) {
      meters.add("rejected", 0, "cause", cause.label());
    }
    follower =
        new Follower(cluster, null)
            .all(Topics.STATUS, (status, at) -> status(status))
            .fresh(Topics.PRICES, clearings::price)
            .fresh(Topics.SLOT_TOTALS, (slot, at) -> totals(slot))
            .fresh(Topics.DISPATCH, (point, at) -> participants.dispatch(point))
            .fresh(Topics.INSTRUCTIONS, (told, at) -> participants.instruction(told))
            .fresh(Topics.STATEMENTS, (statement, at) -> statement(statement))
            .fresh(Topics.PACKET_SCHEDULES, (part, at) -> clearings.packets(part))
            .fresh(Topics.CALLS, (call, at) -> round(call))
            .fresh(Topics.PLANS, (plan, at) -> plan(Plans.plan(plan), MARKET, plan.getMarket()))
            .fresh(
                Topics.REJECTED,
                (rejected, at) -> meters.add("rejected", 1, "cause", rejected.getCause()))
            .start();
  }

  @Override
  public void close() {
    follower.close();
    garbage.close();
  }

  private void status(StatusRecord status) {
    String[] tags = {MARKET, status.getMarket()};
    clearings.status(status);
    health.status(status);
    meters.set("participants", status.getParticipants(), tags);
    meters.set("late.readings", (double) status.getCorrections(), tags);
    meters.set("faults", (double) status.getFaults(), tags);
    meters.set("market.time.seconds", (double) status.getNextToSettle().getEpochSecond(), tags);
    if (status.getNextGate() != null) {
      meters.set("next.gate.seconds", (double) status.getNextGate().getEpochSecond(), tags);
    }
  }

  private void totals(SlotTotalsRecord slot) {
    String[] tags = {MARKET, slot.getMarket()};
    FlowsRecord flows = slot.getFlows();
    Map.of(
            "load",
            flows.getLoadWh(),
            "generation",
            flows.getGenerationWh(),
            "traded",
            flows.getBoughtWh(),
            "lost",
            flows.getSoldWh() - flows.getBoughtWh(),
            "curtailed",
            flows.getCurtailedWh(),
            "import",
            flows.getImportWh(),
            "export",
            flows.getExportWh())
        .forEach(
            (flow, wh) -> {
              meters.add("energy.kwh", wh / 1000.0, MARKET, slot.getMarket(), "flow", flow);
              meters.set("slot.energy.kwh", wh / 1000.0, MARKET, slot.getMarket(), "flow", flow);
            });
    connection(slot);
    meters.add("slots", 1, tags);
    meters.add("estimated.readings", slot.getEstimated(), tags);
    meters.set("silent.meters", slot.getEstimated(), tags);
    meters.set("stored.kwh", flows.getStoredWh() / 1000.0, tags);
    saving(slot.getMarket(), slot.getCostAloneMicros() - slot.getMembersPayMicros());
  }

  private void connection(SlotTotalsRecord slot) {
    String market = slot.getMarket();
    StatusRecord status = clearings.statusOf(market);
    if (status == null) {
      return;
    }
    Limits limits = new Limits(slot.getImportLimitW(), slot.getExportLimitW());
    ConnectionUse use =
        ConnectionUse.NONE.plus(
            slot.getFlows().getImportWh() - slot.getFlows().getExportWh(),
            Duration.ofSeconds(status.getSlotSeconds()),
            limits);
    meters.set("connection.kw", (use.peakImportW() - use.peakExportW()) / 1000.0, MARKET, market);
    meters.add("slots.over.limit", (double) use.slotsOver(), MARKET, market);
    limit(market, "import", limits.importW(), 1);
    limit(market, "export", limits.exportW(), -1);
  }

  private void limit(String market, String way, @Nullable Long watts, int sign) {
    if (watts == null) {
      meters.remove("connection.limit.kw", MARKET, market, "way", way);
    } else {
      meters.set("connection.limit.kw", sign * watts / 1000.0, MARKET, market, "way", way);
    }
  }

  private void statement(StatementRecord statement) {
    participants.statement(statement);
    if (statement.getRevision() > 0) {
      saving(
          statement.getMarket(),
          statement.getCostAloneChangeMicros() - statement.getCostChangeMicros());
    }
  }

  /** A slot may lose money, and a counter cannot fall, so gains and losses are counted apart. */
  private void saving(String market, long micros) {
    meters.add("saving", units(Math.max(0, micros)), MARKET, market, "sign", "gain");
    meters.add("saving", units(Math.max(0, -micros)), MARKET, market, "sign", "loss");
  }

  private void round(CallRecord call) {
    if (call.getResidual() > 0) {
      meters.set("admm.residual", call.getResidual(), MARKET, call.getMarket());
    }
  }

  private void plan(DayPlan plan, String... tags) {
    meters.set("day.ahead.rounds", plan.rounds(), tags);
    meters.set("day.ahead.saving", units(plan.costAlone() - plan.costTogether()), tags);
    plan.lowestVoltagePu().ifPresent(pu -> meters.set("day.ahead.lowest.voltage.pu", pu, tags));
  }
}
