package org.peerwatt.cli.dashboard;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.peerwatt.avro.DispatchRecord;
import org.peerwatt.avro.InstructionRecord;
import org.peerwatt.avro.SlotTotalsRecord;
import org.peerwatt.avro.StatementRecord;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.schemas.mapping.Results;

/** A market's running bills, and the latest slots of its first members. */
final class Members {
  private static final int MEMBERS = 200;

  private final Map<String, Member> members = new LinkedHashMap<>();
  private final Latest<SlotTotalsRecord> totals = new Latest<>(Latest.SLOTS);
  private long cost;
  private long costAlone;

  private static final class Member {
    final Latest<DispatchRecord> points = new Latest<>(Latest.SLOTS);
    final Latest<InstructionRecord> instructions = new Latest<>(Latest.SLOTS);
    final Latest<StatementRecord> statements = new Latest<>(Latest.SLOTS);
    long cost;
    long costAlone;

    long mostStoredWh() {
      return points.all().stream()
          .mapToLong(point -> point.getPlanned().getStoredWh())
          .max()
          .orElse(0);
    }
  }

  synchronized void totals(SlotTotalsRecord slot) {
    totals.put(slot.getStart(), slot);
  }

  synchronized void dispatch(DispatchRecord point) {
    member(point.getParticipant()).ifPresent(one -> one.points.put(point.getStart(), point));
  }

  synchronized void instruction(InstructionRecord told) {
    member(told.getParticipant()).ifPresent(one -> one.instructions.put(told.getStart(), told));
  }

  synchronized void bill(StatementRecord statement) {
    cost += statement.getCostChangeMicros();
    costAlone += statement.getCostAloneChangeMicros();
    member(statement.getParticipant())
        .ifPresent(
            one -> {
              one.cost += statement.getCostChangeMicros();
              one.costAlone += statement.getCostAloneChangeMicros();
              one.statements.put(statement.getStart(), statement);
            });
  }

  /** Their part of what the page draws, with one member in detail. */
  synchronized Map<String, @Nullable Object> view(@Nullable String wanted) {
    String chosen = members.containsKey(wanted) ? wanted : fullestBattery();
    Member member = Optional.ofNullable(members.get(chosen)).orElseGet(Member::new);
    Map<String, @Nullable Object> view = new LinkedHashMap<>();
    view.put("cost", cost);
    view.put("alone", costAlone);
    view.put("totals", totals.all());
    view.put("flows", totals.all().stream().map(this::flows).toList());
    view.put(
        "members",
        members.entrySet().stream().map(entry -> row(entry.getKey(), entry.getValue())).toList());
    view.put("member", chosen);
    view.put("points", member.points.all());
    view.put("instructions", member.instructions.all());
    view.put("statements", member.statements.all());
    return view;
  }

  /** A slot's totals are never revised, so its flows are summed anew where all are at hand. */
  private Map<String, Object> flows(SlotTotalsRecord slot) {
    List<Flows> each =
        members.values().stream()
            .flatMap(one -> one.statements.at(slot.getStart()).stream())
            .map(statement -> Results.flows(statement.getFlows()))
            .toList();
    return Map.of(
        "start",
        slot.getStart(),
        "flows",
        each.size() == slot.getParticipants()
            ? each.stream().reduce(Flows.ZERO, Flows::plus)
            : Results.flows(slot.getFlows()));
  }

  private @Nullable String fullestBattery() {
    return members.entrySet().stream()
        .max(Comparator.comparingLong(entry -> entry.getValue().mostStoredWh()))
        .map(Map.Entry::getKey)
        .orElse(null);
  }

  private static Map<String, Object> row(String id, Member member) {
    return Map.of(
        "id",
        id,
        "cost",
        member.cost,
        "alone",
        member.costAlone,
        "stored_wh",
        member.statements.last().map(statement -> statement.getFlows().getStoredWh()).orElse(0L),
        "latest",
        member.points.last().<Object>map(point -> point).orElse(Map.of()));
  }

  private Optional<Member> member(String id) {
    return Optional.ofNullable(
        members.size() < MEMBERS
            ? members.computeIfAbsent(id, key -> new Member())
            : members.get(id));
  }
}
