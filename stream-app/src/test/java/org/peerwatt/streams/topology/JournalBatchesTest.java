package org.peerwatt.streams.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.peerwatt.avro.ArrivalRecord;
import org.peerwatt.avro.InputRecord;
import org.peerwatt.avro.JournalRecord;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;

class JournalBatchesTest {
  private final List<JournalRecord> journal = new ArrayList<>();
  private final JournalBatches batches = new JournalBatches(journal::add);
  private long offset;

  @Test
  void eachMarketsInputsKeepTheirOrderAroundAGateAndAcrossTopics() {
    add("a", Topics.READINGS, 10);
    add("b", Topics.READINGS, 10);
    add("a", Topics.READINGS, 10);
    add("a", Topics.GATES, 0);
    add("a", Topics.READINGS, 10);
    add("a", Topics.REGISTERS, 10);
    add("b", Topics.READINGS, 10);
    batches.flush();
    batches.flush();

    assertThat(offsets("a"))
        .containsExactly(List.of(0L, 2L), List.of(3L), List.of(4L), List.of(5L));
    assertThat(offsets("b")).containsExactly(List.of(1L, 6L));
  }

  @Test
  void aRecordIsBoundedInInputsAndInBytes() {
    IntStream.range(0, 1001).forEach(i -> add("many", Topics.READINGS, 10));
    IntStream.range(0, 5).forEach(i -> add("large", Topics.READINGS, 90_000));
    batches.flush();

    assertThat(offsets("many")).map(List::size).containsExactly(500, 500, 1);
    assertThat(offsets("large")).map(List::size).containsExactly(2, 2, 1);
  }

  private void add(String market, Topic<?> topic, int originalBytes) {
    batches.add(
        new JournalRecord(
            market,
            topic.name(),
            0,
            offset++,
            Instant.EPOCH,
            List.of(new InputRecord()),
            originalBytes == 0 ? null : ByteBuffer.allocate(originalBytes),
            1,
            List.of()));
  }

  private List<List<Long>> offsets(String market) {
    return journal.stream()
        .filter(record -> record.getMarket().equals(market))
        .map(
            record ->
                record.getArrivals().isEmpty()
                    ? List.of(record.getOffset())
                    : record.getArrivals().stream().map(ArrivalRecord::getOffset).toList())
        .toList();
  }
}
