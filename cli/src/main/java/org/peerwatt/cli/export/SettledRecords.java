package org.peerwatt.cli.export;

import java.time.Instant;
import java.time.ZoneId;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecordBase;
import org.peerwatt.avro.PlanRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.cli.history.DefinitionHistory;
import org.peerwatt.cli.history.PeriodRecords;
import org.peerwatt.cli.terminal.Text;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;

/** A running market goes on while it is read, so every file stops at the slot of one status. */
final class SettledRecords {
  private final PeriodRecords period;
  private final StatusRecord status;
  private final ZoneId zone;
  private Instant spelled = Instant.MIN;
  private String spelling = "";

  SettledRecords(Cluster cluster, StatusRecord status, Instant from, Instant to) {
    period =
        new PeriodRecords(
            cluster, status, from, to, () -> DefinitionHistory.known(cluster, status));
    this.status = status;
    zone = ZoneId.of(status.getTimezone());
  }

  StatusRecord status() {
    return status;
  }

  boolean controlled() {
    return status.getBasis().equals("controlled");
  }

  /** Passes on a topic's records for the period's settled slots, as they were published. */
  <T extends SpecificRecordBase> void scan(Topic<T> topic, Consumer<T> action) {
    period.scan(
        topic,
        record -> {
          if (slot(record).isBefore(status.getNextToSettle())) {
            action.accept(record);
          }
        });
  }

  /** A plan is there before its day, so this does not stop at the settled slots. */
  void plans(Consumer<PlanRecord> action) {
    period.scan(Topics.PLANS, action);
  }

  static Instant slot(SpecificRecordBase record) {
    return (Instant) record.get("start");
  }

  /** A slot's start as every file spells it. */
  String start(Instant start) {
    if (!start.equals(spelled)) {
      spelled = start;
      spelling = Text.time(start, zone);
    }
    return spelling;
  }
}
