package org.peerwatt.streams.topology;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.engine.Bidding;
import org.peerwatt.market.engine.Matching;
import org.peerwatt.market.engine.Settlement;
import org.peerwatt.market.engine.Step;
import org.peerwatt.market.results.Result;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.serde.Wire;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;
import org.peerwatt.streams.stores.Store;
import org.peerwatt.streams.stores.WriteBehindStore;

/**
 * Wires intake to the journal, and the journal through the slot gate, the microgrids and clearing
 * to settlement. Those four share a task and a transaction, because a slot's result prices the next
 * slot's bids and a loop through topics would cost two commits a slot.
 */
public final class MarketTopology {
  static final String MICROGRIDS = "microgrids";
  static final String SETTLEMENT = "settlement";
  private static final String INTAKE = "intake";
  private static final String GATE = "slot-gate";
  private static final String CLEARING = "clearing";

  private final Topology topology = new Topology();
  private final Cluster cluster;

  private MarketTopology(Cluster cluster, Consumer<Duration> clearingTimes) {
    this.cluster = cluster;
    Wire wire = cluster.wire();
    // Task ids follow the order of the sub-topologies, so a new one goes at the end.
    source("inputs", Topics.with(Topic.Role.INPUT));
    topology.addProcessor(INTAKE, () -> new Intake(cluster), "inputs");
    topology.addStateStore(WriteBehindStore.builder(Intake.STORE), INTAKE);
    sinks(INTAKE, Topics.JOURNAL);
    sink(Intake.REJECTED_SINK, Topics.REJECTED, INTAKE);

    source("journal", List.of(Topics.JOURNAL));
    topology.addProcessor(GATE, () -> new GateProcessor(wire), "journal");
    topology.addProcessor(
        MICROGRIDS,
        () ->
            new StepProcessor(wire, (step, out) -> Bidding.bid((Step.Closed) step, out), CLEARING),
        GATE);
    topology.addProcessor(
        CLEARING,
        () -> new StepProcessor(wire, (step, out) -> clear(step, out, clearingTimes), SETTLEMENT),
        MICROGRIDS);
    topology.addProcessor(
        SETTLEMENT, () -> new StepProcessor(wire, MarketTopology::settle, ""), CLEARING, GATE);
    for (Store store : Store.values()) {
      topology.addStateStore(
          WriteBehindStore.builder(store.storeName()), GATE, MICROGRIDS, SETTLEMENT);
    }
    sinks(
        GATE,
        Topics.STATUS,
        Topics.ORDER_ANSWERS,
        Topics.SESSION_ANSWERS,
        Topics.REJECTED,
        Topics.PLANS,
        Topics.CALLS,
        Topics.REPLIES);
    sinks(MICROGRIDS, Topics.FORECASTS_USED);
    // Settlement holds the closing clearing, and a tick at the gate holds it again.
    sink(Sinks.name(Topics.BIDS), Topics.BIDS, MICROGRIDS, SETTLEMENT, GATE);
    for (Topic<?> topic : List.of(Topics.MATCHES, Topics.PRICES, Topics.PACKET_SCHEDULES)) {
      sink(Sinks.name(topic), topic, CLEARING, SETTLEMENT, GATE);
    }
    sinks(SETTLEMENT, Topics.DISPATCH, Topics.INSTRUCTIONS, Topics.SLOT_TOTALS);
    sink(Sinks.name(Topics.CHARGER_INSTRUCTIONS), Topics.CHARGER_INSTRUCTIONS, SETTLEMENT, GATE);
    // A late reading is corrected at the gate, with no slot closing.
    sink(Sinks.name(Topics.STATEMENTS), Topics.STATEMENTS, SETTLEMENT, GATE);

    source("calls", List.of(Topics.CALLS));
    topology.addProcessor(Planner.NAME, () -> new Planner(wire), "calls");
    topology.addStateStore(WriteBehindStore.builder(Planner.STORE), Planner.NAME);
    sink(Planner.SINK, Topics.REPLIES, Planner.NAME);

    source("replies", List.of(Topics.REPLIES));
    topology.addProcessor(Coordinator.NAME, () -> new Coordinator(wire), "replies");
    topology.addStateStore(WriteBehindStore.builder(Coordinator.STORE), Coordinator.NAME);
    sink(Coordinator.SINK, Topics.CALLS, Coordinator.NAME);
    sinks(Coordinator.NAME, Topics.AGREEMENTS);
  }

  /**
   * The topology for a cluster.
   *
   * @param clearingTimes is told how long each slot took to clear
   */
  public static Topology build(Cluster cluster, Consumer<Duration> clearingTimes) {
    return new MarketTopology(cluster, clearingTimes).topology;
  }

  private static Step clear(Step step, Consumer<Result> out, Consumer<Duration> times) {
    long start = System.nanoTime();
    List<Result> results = new ArrayList<>();
    Step matched = Matching.clear((Step.Offered) step, results::add);
    times.accept(Duration.ofNanos(System.nanoTime() - start));
    results.forEach(out);
    return matched;
  }

  private static @Nullable Step settle(Step step, Consumer<Result> out) {
    if (step instanceof Step.Matched matched) {
      Settlement.dispatch(matched, out);
    } else {
      Settlement.settle((Step.Read) step, out);
    }
    return null;
  }

  private void source(String name, List<Topic<?>> topics) {
    topology.addSource(
        AutoOffsetReset.earliest(),
        name,
        (record, partitionTime) -> Math.max(0, record.timestamp()),
        new ByteArrayDeserializer(),
        new ByteArrayDeserializer(),
        topics.stream().map(cluster::name).toArray(String[]::new));
  }

  private void sinks(String parent, Topic<?>... topics) {
    for (Topic<?> topic : topics) {
      sink(Sinks.name(topic), topic, parent);
    }
  }

  private void sink(String name, Topic<?> topic, String... parents) {
    topology.addSink(
        name, cluster.name(topic), new StringSerializer(), new ByteArraySerializer(), parents);
  }
}
