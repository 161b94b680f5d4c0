package org.peerwatt.streams.metrics;

import static org.peerwatt.streams.metrics.Meters.MARKET;
import static org.peerwatt.streams.metrics.Meters.PARTICIPANT;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.peerwatt.avro.DispatchRecord;
import org.peerwatt.avro.FlowsRecord;
import org.peerwatt.avro.InstructionRecord;
import org.peerwatt.avro.ReadingQuality;
import org.peerwatt.avro.StatementRecord;
import org.peerwatt.market.bidding.Instruction;

/** Series of their own for the first participants that are seen. */
final class ParticipantMetrics {
  /** An instruction comes some slots before its statement, and either topic may be read first. */
  private static final int SLOTS_WAITING = 16;

  private final Meters meters;
  private final int most;
  private final Map<List<String>, Series> participants = new HashMap<>();

  ParticipantMetrics(Meters meters, int most) {
    this.meters = meters;
    this.most = most;
  }

  void dispatch(DispatchRecord point) {
    of(point.getMarket(), point.getParticipant())
        .ifPresent(
            series ->
                point
                    .getQueues()
                    .forEach((queue, level) -> series.set("queue", "queue", queue, level)));
  }

  void instruction(InstructionRecord told) {
    of(told.getMarket(), told.getParticipant()).ifPresent(series -> series.instructed(told));
  }

  void statement(StatementRecord statement) {
    of(statement.getMarket(), statement.getParticipant())
        .ifPresent(series -> series.settled(statement));
  }

  private Optional<Series> of(String market, String id) {
    List<String> key = List.of(market, id);
    return Optional.ofNullable(
        participants.size() < most
            ? participants.computeIfAbsent(key, unused -> new Series(market, id))
            : participants.get(key));
  }

  private final class Series {
    private final String market;
    private final String id;
    private final NavigableMap<Instant, InstructionRecord> instructions = new TreeMap<>();
    private final NavigableMap<Instant, StatementRecord> statements = new TreeMap<>();

    Series(String market, String id) {
      this.market = market;
      this.id = id;
    }

    void instructed(InstructionRecord told) {
      keep(instructions, told.getStart(), told);
      pair(told.getStart());
    }

    void settled(StatementRecord statement) {
      if (!statements.isEmpty() && statement.getStart().isBefore(statements.lastKey())) {
        return;
      }
      FlowsRecord flows = statement.getFlows();
      kwh("stored.kwh", flows.getStoredWh());
      kwh("traded.kwh", flows.getBoughtWh() - flows.getSoldWh());
      kwh("grid.kwh", flows.getImportWh() - flows.getExportWh());
      keep(statements, statement.getStart(), statement);
      pair(statement.getStart());
    }

    /** Both sides are set together, so that a panel compares one slot with itself. */
    private void pair(Instant start) {
      InstructionRecord told = instructions.get(start);
      StatementRecord statement = statements.get(start);
      if (told == null || statement == null) {
        return;
      }
      FlowsRecord flows = statement.getFlows();
      long askedWh =
          new Instruction(told.getGridWh(), told.getMinChargeWh(), told.getMaxChargeWh())
              .chargeWh(flows.getGenerationWh() - flows.getLoadWh());
      long connectionWh =
          flows.getImportWh() + flows.getBoughtWh() - flows.getExportWh() - flows.getSoldWh();
      boolean measured = statement.getQuality() == ReadingQuality.MEASURED;
      compare("battery.kwh", askedWh, flows.getChargeWh() - flows.getDischargeWh(), measured);
      compare("connection.kwh", told.getGridWh(), connectionWh, measured);
    }

    private void compare(String name, long instructedWh, long wh, boolean measured) {
      set(name, "kind", "instructed", instructedWh / 1000.0);
      set(name, "kind", "measured", measured ? wh / 1000.0 : Double.NaN);
    }

    private void set(String name, String tag, String tagValue, double value) {
      meters.set("participant." + name, value, MARKET, market, PARTICIPANT, id, tag, tagValue);
    }

    private void kwh(String name, long wh) {
      meters.set("participant." + name, wh / 1000.0, MARKET, market, PARTICIPANT, id);
    }

    private static <T> void keep(NavigableMap<Instant, T> latest, Instant start, T record) {
      latest.put(start, record);
      if (latest.size() > SLOTS_WAITING) {
        latest.pollFirstEntry();
      }
    }
  }
}
