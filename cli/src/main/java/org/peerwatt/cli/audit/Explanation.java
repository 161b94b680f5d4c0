package org.peerwatt.cli.audit;

import static org.peerwatt.cli.audit.Sentences.energy;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.peerwatt.avro.DispatchRecord;
import org.peerwatt.avro.FlowsRecord;
import org.peerwatt.avro.ForecastUsedRecord;
import org.peerwatt.avro.InstructionRecord;
import org.peerwatt.avro.MeterTroubleRecord;
import org.peerwatt.avro.RejectedRecord;
import org.peerwatt.avro.StatementRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.cli.terminal.Text;
import org.peerwatt.market.bidding.Instruction;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.results.Stage;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.units.Slot;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.topics.Topics;

/** One participant's slot in plain words and in the order of events, from the published records. */
public final class Explanation {
  private final SlotRecords records;
  private final StatusRecord status;
  private final String participant;
  private final Slot slot;
  private final Sentences out;

  public Explanation(Cluster cluster, StatusRecord status, String participant, Slot slot) {
    this.status = status;
    this.participant = participant;
    this.slot = slot;
    records = new SlotRecords(cluster, status, participant, slot);
    out = new Sentences(status.getCurrency());
  }

  public String text() {
    List<StatementRecord> revisions = records.own(Topics.STATEMENTS);
    if (revisions.isEmpty()) {
      throw new BadInputException(
          "'%s' has no statement for the slot at %s. Check the id; the market has settled up to %s."
              .formatted(
                  participant,
                  Text.time(slot.start(), slot.zone()),
                  Text.time(status.getNextToSettle(), slot.zone())));
    }
    StatementRecord statement = revisions.get(revisions.size() - 1);
    forecast();
    Trades trades =
        status.getBasis().equals("controlled") ? clearedTwice(statement) : clearedOnce(statement);
    BillWords bill = new BillWords(records, out, statement);
    bill.grid();
    bill.total(trades);
    bill.corrections(revisions);
    if (status.getNextReclear() != null) {
      out.say("Pending", "Late readings wait to be cleared, and may yet change this slot.");
    }
    return "%s in %s, from %s to %s%n%n%s"
        .formatted(
            participant,
            status.getMarket(),
            Text.time(slot.start(), slot.zone()),
            Text.time(slot.end(), slot.zone()),
            out.text());
  }

  private Trades clearedOnce(StatementRecord statement) {
    List<DispatchRecord> points = records.own(Topics.DISPATCH);
    reading(statement);
    queues("Before", records.ownBefore(Topics.DISPATCH));
    Trades trades = new TradeWords(records, out, Stage.SINGLE).tell();
    battery(statement.getFlows());
    for (DispatchRecord point : points) {
      if (point.getShiftedWh() != 0) {
        out.say(
            "Load",
            point.getShiftedWh() < 0
                ? "Its strategy put off %s until later."
                : "Its strategy served %s that had been put off.",
            energy(Math.abs(point.getShiftedWh())));
      }
    }
    queues("After", points);
    return trades;
  }

  private Trades clearedTwice(StatementRecord statement) {
    FlowsRecord flows = statement.getFlows();
    List<InstructionRecord> instructions = records.own(Topics.INSTRUCTIONS);
    queues("Before", records.own(Topics.DISPATCH));
    Trades forward = new TradeWords(records, out, Stage.FORWARD).tell();
    instructions.forEach(this::instruction);
    reading(statement);
    battery(flows);
    instructions.forEach(told -> followed(told, flows));
    long drawnWh =
        flows.getImportWh() + flows.getBoughtWh() - flows.getExportWh() - flows.getSoldWh();
    long shortWh = drawnWh - forward.netWh();
    out.say(
        "Balance",
        "On balance its connection %s %s. %s",
        drawnWh < 0 ? "gave" : "took",
        energy(Math.abs(drawnWh)),
        shortWh == 0
            ? "Nothing was left for the closing clearing."
            : "%s %s %s, which went to the closing clearing. The grid settles any rest."
                .formatted(
                    forward.equals(Trades.NONE)
                        ? "With no forward trade it was"
                        : "Its forward trades are binding, and left it",
                    energy(Math.abs(shortWh)),
                    shortWh > 0 ? "short" : "over"));
    return forward.plus(new TradeWords(records, out, Stage.CLOSING).tell());
  }

  private void forecast() {
    for (ForecastUsedRecord used : records.own(Topics.FORECASTS_USED)) {
      out.say(
          "Forecast",
          "The %s forecast was %s of load and %s of generation.",
          used.getOutside() ? "outside" : "built-in",
          energy(used.getLoadWh()),
          energy(used.getGenerationWh()));
    }
  }

  private void reading(StatementRecord statement) {
    String quality =
        switch (statement.getQuality()) {
          case MEASURED -> "as measured";
          case ESTIMATED -> "wholly or partly estimated, for want of a sound reading of it all";
          case MISSING -> "with a gap in the data counted as no energy";
        };
    out.say(
        "Reading",
        "%s of load served and %s generated, %s.",
        energy(statement.getFlows().getLoadWh()),
        energy(statement.getFlows().getGenerationWh()),
        quality);
    for (RejectedRecord held : records.heldBack()) {
      out.say("Held back", "A value of its meter was doubted when it came: %s.", held.getReason());
    }
    for (MeterTroubleRecord meter : status.getTroubledMeters()) {
      if (meter.getParticipant().equals(participant) && !meter.getSince().isAfter(slot.start())) {
        out.say(
            "Meter",
            "As each slot first settled, it has been %s since %s.",
            meter.getCondition().replace('-', ' '),
            Text.time(meter.getSince(), slot.zone()));
      }
    }
  }

  private void queues(String label, List<DispatchRecord> points) {
    for (DispatchRecord point : points) {
      if (!point.getQueues().isEmpty()) {
        out.say(
            label,
            "Its strategy's queues: %s.",
            new TreeMap<>(point.getQueues())
                .entrySet().stream()
                    .map(queue -> "%s %.3f".formatted(queue.getKey(), queue.getValue()))
                    .collect(Collectors.joining(", ")));
      }
    }
  }

  private void instruction(InstructionRecord told) {
    long least = told.getMinChargeWh();
    long most = told.getMaxChargeWh();
    long grid = told.getGridWh();
    if (least == most) {
      out.say("Instruction", "The battery was told to %s, whatever the site did.", move(most));
    } else {
      out.say(
          "Instruction",
          "The battery was told to steer the connection to %s. It could %s, %s, or do anything between.",
          grid == 0 ? "zero" : energy(Math.abs(grid)) + (grid > 0 ? " in" : " out"),
          move(least),
          move(most));
    }
  }

  private void followed(InstructionRecord told, FlowsRecord flows) {
    long askedWh =
        new Instruction(told.getGridWh(), told.getMinChargeWh(), told.getMaxChargeWh())
            .chargeWh(flows.getGenerationWh() - flows.getLoadWh());
    if (askedWh == flows.getChargeWh() - flows.getDischargeWh()) {
      out.say("Battery", "That is what the instruction asked at this load and generation.");
    } else {
      out.say(
          "Battery",
          "At this load and generation the instruction asked it to %s. One that is full or empty falls short. The bill follows the flows, not the instruction.",
          move(askedWh));
    }
  }

  private void battery(FlowsRecord flows) {
    long beforeWh =
        records.ownBefore(Topics.STATEMENTS).stream()
            .mapToLong(before -> before.getFlows().getStoredWh())
            .reduce(-1, (earlier, later) -> later);
    long flowWh = flows.getChargeWh() - flows.getDischargeWh();
    if (flowWh != 0 || flows.getStoredWh() > 0 || beforeWh > 0) {
      out.say(
          "Battery",
          "It %s, and %s at %s.",
          flowWh == 0
              ? "stayed idle"
              : (flowWh > 0 ? "charged " : "discharged ") + energy(Math.abs(flowWh)),
          beforeWh < 0 ? "ended" : "having started at " + energy(beforeWh) + " it ended",
          energy(flows.getStoredWh()));
    }
  }

  private static String move(long chargeWh) {
    return chargeWh == 0
        ? "stay idle"
        : (chargeWh > 0 ? "charge " : "discharge ") + energy(Math.abs(chargeWh));
  }
}
