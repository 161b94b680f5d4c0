package org.peerwatt.schemas.cluster;

import java.time.Instant;
import java.util.List;
import org.apache.avro.specific.SpecificRecordBase;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.market.results.Stage;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;

/**
 * The order in which a market publishes its slots. The broker's times say nothing of it, since a
 * replay writes a year in a minute.
 */
final class SlotOrder {
  /** Apart from revisions, these hold each stage of a market's slots one after the other. */
  private static final List<Topic<?>> ORDERED =
      List.of(
          Topics.FORECASTS_USED,
          Topics.BIDS,
          Topics.MATCHES,
          Topics.PRICES,
          Topics.PACKET_SCHEDULES,
          Topics.DISPATCH,
          Topics.INSTRUCTIONS,
          Topics.STATEMENTS,
          Topics.SLOT_TOTALS,
          Topics.PLANS);

  private SlotOrder() {}

  static boolean holdsOn(Topic<?> topic) {
    return ORDERED.contains(topic);
  }

  static boolean hasRevisions(Topic<?> topic) {
    return topic.schema().getField("revision") != null;
  }

  static Instant start(SpecificRecordBase record) {
    return (Instant) record.get("start");
  }

  /** Whether nothing of a later slot can come before this record. */
  static boolean opens(StatusRecord market, SpecificRecordBase record) {
    return !revised(record)
        && !(market.getBasis().equals("controlled") && of(Stage.CLOSING, record));
  }

  /** Whether nothing of an earlier slot can come after this record, apart from revisions. */
  static boolean closes(SpecificRecordBase record) {
    return !revised(record) && !of(Stage.FORWARD, record);
  }

  private static boolean revised(SpecificRecordBase record) {
    return record.hasField("revision") && !record.get("revision").equals(0);
  }

  private static boolean of(Stage stage, SpecificRecordBase record) {
    return record.hasField("stage") && stage.label().equals(record.get("stage"));
  }
}
