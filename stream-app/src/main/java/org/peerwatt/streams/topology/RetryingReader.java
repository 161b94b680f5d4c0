package org.peerwatt.streams.topology;

import java.time.Duration;
import org.apache.avro.specific.SpecificRecord;
import org.peerwatt.schemas.cluster.Pause;
import org.peerwatt.schemas.serde.Wire;
import org.peerwatt.schemas.topics.Topic;

/** Reads records, and waits out a short outage of the registry. */
record RetryingReader(Wire wire) {
  /** Shorter than the transaction timeout, so that waiting does not abort the work in hand. */
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  /** Throws the outage if it lasts. Nothing is then committed, and the record is read again. */
  <T extends SpecificRecord> T read(Topic<T> topic, byte[] bytes) {
    long deadline = 0;
    for (int tries = 0; ; tries++) {
      try {
        return wire.read(topic, bytes);
      } catch (RuntimeException e) {
        deadline = tries == 0 ? System.nanoTime() + PATIENCE.toNanos() : deadline;
        if (!Wire.isOutage(e) || System.nanoTime() - deadline > 0) {
          throw e;
        }
        Pause.of(Duration.ofMillis(250));
      }
    }
  }
}
