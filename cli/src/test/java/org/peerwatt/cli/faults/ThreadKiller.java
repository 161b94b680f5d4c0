package org.peerwatt.cli.faults;

import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/**
 * Kills a stream thread in the middle of a transaction. When a file with a topic's name appears in
 * a folder, one thread that writes to that topic takes the file away and dies.
 */
public final class ThreadKiller implements ProducerInterceptor<byte[], byte[]> {
  static final String FOLDER = "thread.killer.folder";
  static final String LAST_WORDS = "Killed while writing to ";

  /** Shares no factor with a slot's records, so that each of them may be the one. */
  private static final int LOOK_EVERY = 11;

  private Path folder;
  private long sent;

  @Override
  public void configure(Map<String, ?> settings) {
    folder = Path.of((String) settings.get(FOLDER));
  }

  @Override
  public ProducerRecord<byte[], byte[]> onSend(ProducerRecord<byte[], byte[]> record) {
    if (++sent % LOOK_EVERY == 0 && folder.resolve(record.topic()).toFile().delete()) {
      // The producer would log an exception and go on.
      throw new AssertionError(LAST_WORDS + record.topic());
    }
    return record;
  }

  @Override
  public void onAcknowledgement(RecordMetadata metadata, Exception exception) {}

  @Override
  public void close() {}
}
