package org.peerwatt.producers.series;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.screening.Count;
import org.peerwatt.market.screening.Counter;
import org.peerwatt.market.screening.PowerRange;
import org.peerwatt.market.screening.RegisterRule;

/** Takes the steps of one register in a file, by the market's rule for registers. */
final class RegisterSteps {
  private static final long MICRO = 1_000_000;

  private final Screen screen;

  /** Counts that a later value may still replace, each with the line that ended it. */
  private final Deque<Pending> pending = new ArrayDeque<>();

  private PowerRange range;
  private @Nullable Counter counter;

  private record Pending(Count count, long line) {}

  RegisterSteps(Screen screen) {
    this.screen = screen;
    range = screen.range();
  }

  /** Takes a value in µWh. Of several for one time, the first stands. */
  void add(long second, long value, long line) {
    if (counter != null && second <= counter.readAt()) {
      return;
    }
    if (value < 0) {
      screen.refuse(line);
      return;
    }
    if (counter == null) {
      counter = Counter.startingAt(second, value);
      return;
    }
    RegisterRule.Turn turn = RegisterRule.next(counter, range, second, value, MICRO);
    counter = turn.counter();
    range = turn.range();
    if (turn.heldBack()) {
      screen.refuse(line);
    }
    for (Count count : turn.counts()) {
      // A count may end before those that wait do, and then leaves them be.
      Deque<Pending> later = new ArrayDeque<>();
      while (!pending.isEmpty() && pending.getLast().count.from() >= count.from()) {
        Pending last = pending.removeLast();
        if (last.count.from() >= count.to()) {
          later.addFirst(last);
        }
      }
      pending.add(new Pending(count, line));
      pending.addAll(later);
    }
    flush(requireNonNullElse(counter.earlier(), counter.good()).at());
  }

  /** Passes on what is left, after the last value. */
  void finish() {
    flush(Long.MAX_VALUE);
  }

  private void flush(long until) {
    while (!pending.isEmpty() && pending.getFirst().count.to() <= until) {
      Pending next = pending.removeFirst();
      Count count = next.count;
      switch (count.kind()) {
        case EXACT -> screen.keep(count.from(), count.seconds(), count.amount(), next.line);
        case ESTIMATED ->
            screen.keep(
                count.from(), count.seconds(), count.amount(), next.line | Samples.ESTIMATE);
        case UNKNOWN -> screen.hold(count.from(), count.seconds());
      }
    }
  }
}
