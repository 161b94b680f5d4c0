package org.peerwatt.streams.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.junit.jupiter.api.Test;

class RecordGroupsTest {
  private static final TopicPartition PARTITION = new TopicPartition("meter-readings", 3);
  private static final Map<TopicPartition, OffsetAndMetadata> NEXT =
      Map.of(PARTITION, new OffsetAndMetadata(99));

  private record Source(String topic, int partition, long offset) implements RecordMetadata {}

  @Test
  void onlyRecordsOfOneTimeAreGroupedAndEachComesOutAsItWas() {
    String large = "x".repeat(17_000);
    var groups =
        grouped(
            List.of(
                record(4, 10, "a"),
                record(5, 10, null),
                record(8, 10, "c"),
                record(9, 11, "d"),
                record(10, 12, "e"),
                record(11, 12, large)));

    assertThat(groups).map(ConsumerRecord::offset).containsExactly(4L, 9L, 10L, 11L);
    assertThat(opened(groups))
        .containsExactly("4 10 a", "5 10 ", "8 10 c", "9 11 d", "10 12 e", "11 12 " + large);
  }

  @Test
  void aSendersRecordCannotPassForAGroup() {
    var forged = record(7, 10, "no group");
    grouped(List.of(record(0, 1, "a"), record(1, 1, "b")))
        .get(0)
        .headers()
        .forEach(forged.headers()::add);

    assertThat(forged.headers()).isNotEmpty();
    assertThat(opened(grouped(List.of(forged)))).containsExactly("7 10 no group");
  }

  private static List<ConsumerRecord<byte[], byte[]>> grouped(
      List<ConsumerRecord<byte[], byte[]>> records) {
    var polled =
        new RecordGroups().onConsume(new ConsumerRecords<>(Map.of(PARTITION, records), NEXT));
    assertThat(polled.nextOffsets()).isEqualTo(NEXT);
    return polled.records(PARTITION);
  }

  private static List<String> opened(List<ConsumerRecord<byte[], byte[]>> groups) {
    List<String> seen = new ArrayList<>();
    for (var group : groups) {
      RecordGroups.open(
          new Record<>(group.key(), group.value(), group.timestamp(), group.headers()),
          new Source(group.topic(), group.partition(), group.offset()),
          (value, source) ->
              seen.add(source.offset() + " " + group.timestamp() + " " + new String(value, UTF_8)));
    }
    return seen;
  }

  private static ConsumerRecord<byte[], byte[]> record(long offset, long time, String value) {
    return new ConsumerRecord<>(
        PARTITION.topic(),
        PARTITION.partition(),
        offset,
        time,
        TimestampType.LOG_APPEND_TIME,
        0,
        0,
        null,
        value == null ? null : value.getBytes(UTF_8),
        new RecordHeaders(),
        Optional.empty());
  }
}
