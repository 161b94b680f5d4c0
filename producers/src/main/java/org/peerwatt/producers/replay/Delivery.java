package org.peerwatt.producers.replay;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.TreeSet;
import org.peerwatt.avro.FeedRecord;
import org.peerwatt.avro.InputRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.definition.Timing;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Markets;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.mapping.Inputs;
import org.peerwatt.schemas.topics.Topics;

/** Sends recorded readings to a market that is running already, as late or corrected ones. */
public final class Delivery {
  private static final int READINGS_PER_FEED = 500;

  private Delivery() {}

  /**
   * What became of the readings.
   *
   * @param tooLate how many lay before the market's start or its correction window
   */
  public record Receipt(long sent, long tooLate) {}

  /** Returns once Kafka has them all. A gap is not sent, so it undoes no earlier reading. */
  public static Receipt send(
      Cluster cluster, MarketDefinition market, Recording recording, int revision) {
    StatusRecord status = Markets.status(cluster, market.id());
    if (status.getSlotSeconds() != market.timing().slot().toSeconds()) {
      throw new BadInputException(
          "The running market '"
              + market.id()
              + "' has slots of "
              + status.getSlotSeconds()
              + " seconds. Give the market file that it was defined with.");
    }
    Instant oldest =
        status.getFirstSlot() == null
            ? Instant.MIN
            : Collections.max(
                List.of(
                    status.getFirstSlot(),
                    status.getNextToSettle().minus(market.timing().correctionWindow())));
    long sent = 0;
    long tooLate = 0;
    try (Publisher publisher = new Publisher(cluster)) {
      List<InputRecord> feed = new ArrayList<>();
      for (Iterator<Recording.SlotData> slots = recording.slots(); slots.hasNext(); ) {
        Recording.SlotData data = slots.next();
        if (!data.slot().end().isAfter(oldest)) {
          tooLate += data.usage().size();
          continue;
        }
        for (String participant : new TreeSet<>(data.usage().keySet())) {
          for (Input.Reading reading : data.readings(participant, true)) {
            InputRecord record = Inputs.record(market.id(), reading);
            record.getReading().setRevision(revision);
            // Set-points that went out before the slot were for a battery that is there.
            record
                .getReading()
                .setBeforeBattery(
                    reading.measured().beforeBattery()
                        && market.timing().basis() == Timing.Basis.METERED);
            feed.add(record);
          }
          sent++;
          if (feed.size() >= READINGS_PER_FEED) {
            flush(publisher, market.id(), feed);
          }
        }
      }
      flush(publisher, market.id(), feed);
    }
    return new Receipt(sent, tooLate);
  }

  private static void flush(Publisher publisher, String market, List<InputRecord> feed) {
    if (!feed.isEmpty()) {
      publisher.await(
          publisher.send(Topics.FEEDS, market, new FeedRecord(market, List.copyOf(feed))));
      feed.clear();
    }
  }
}
