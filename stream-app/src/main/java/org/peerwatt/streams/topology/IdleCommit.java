package org.peerwatt.streams.topology;

import java.time.Duration;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;

/**
 * Commits as soon as a thread runs out of records, so that a live result does not wait for the
 * commit interval. A busy thread still commits in large batches.
 */
final class IdleCommit {
  private static final Duration TICK = Duration.ofMillis(1);

  /** Shared by a thread's tasks, since they commit together and one waits while another works. */
  private static final ThreadLocal<long[]> WORKED_AT = ThreadLocal.withInitial(() -> new long[1]);

  private boolean uncommitted;

  IdleCommit(ProcessingContext context) {
    context.schedule(
        TICK,
        PunctuationType.WALL_CLOCK_TIME,
        time -> {
          if (uncommitted && System.nanoTime() - WORKED_AT.get()[0] >= TICK.toNanos()) {
            uncommitted = false;
            context.commit();
          }
        });
  }

  /** Call it after each record. */
  void worked() {
    WORKED_AT.get()[0] = System.nanoTime();
    uncommitted = true;
  }
}
