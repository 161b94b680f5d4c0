package org.peerwatt.cli.export;

import java.time.Instant;
import java.time.ZoneId;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecordBase;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.cli.terminal.Text;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Subscription;
import org.peerwatt.schemas.topics.Topic;

/** A running market goes on while it is read, so every file stops at the slot of one status. */
final class SettledRecords {
  private final Cluster cluster;
  private final StatusRecord status;
  private final ZoneId zone;
  private Instant spelled = Instant.MIN;
  private String spelling = "";

  SettledRecords(Cluster cluster, StatusRecord status) {
    this.cluster = cluster;
    this.status = status;
    zone = ZoneId.of(status.getTimezone());
  }

  StatusRecord status() {
    return status;
  }

  boolean controlled() {
    return status.getBasis().equals("controlled");
  }

  /** Passes on a topic's records for the settled slots, as they were published. */
  <T extends SpecificRecordBase> void scan(Topic<T> topic, Consumer<T> action) {
    Subscription.scan(
        cluster,
        topic,
        status.getMarket(),
        record -> {
          if (slot(record).isBefore(status.getNextToSettle())) {
            action.accept(record);
          }
        });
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
