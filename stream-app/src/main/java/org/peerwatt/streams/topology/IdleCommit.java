package org.peerwatt.streams.topology;

import java.time.Duration;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;

/**
 * Commits as soon as a task runs out of records, so that a live result does not wait for the commit
 * interval. A busy task still commits in large batches.
 */
final class IdleCommit {
  private static final Duration TICK = Duration.ofMillis(1);

  private long workedAt;
  private boolean uncommitted;

  IdleCommit(ProcessingContext context) {
    context.schedule(
        TICK,
        PunctuationType.WALL_CLOCK_TIME,
        time -> {
          if (uncommitted && System.nanoTime() - workedAt >= TICK.toNanos()) {
            uncommitted = false;
            context.commit();
          }
        });
  }

  /** Call it after each record. */
  void worked() {
    workedAt = System.nanoTime();
    uncommitted = true;
  }
}
