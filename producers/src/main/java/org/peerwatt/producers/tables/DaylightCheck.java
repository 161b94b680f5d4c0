package org.peerwatt.producers.tables;

import java.time.LocalDateTime;
import java.util.Optional;
import org.peerwatt.producers.input.Channel;

/** Tests a channel that only a title or the file's name suggests against the time of day. */
final class DaylightCheck {
  private static final int ENOUGH = 8;

  private long nights;
  private long idleNights;
  private long noons;
  private long idleNoons;

  void add(LocalDateTime time, long value) {
    int hour = time.getHour();
    if (hour >= 23 || hour < 3) {
      nights++;
      idleNights += value == 0 ? 1 : 0;
    } else if (hour >= 10 && hour < 15) {
      noons++;
      idleNoons += value == 0 ? 1 : 0;
    }
  }

  /** How the values speak against the channel, if they do. */
  Optional<String> objection(Channel channel) {
    if (nights < ENOUGH || noons < ENOUGH) {
      return Optional.empty();
    }
    boolean out = channel == Channel.GENERATION || channel == Channel.EXPORT;
    if (out) {
      return idleNights * 10 < nights ? Optional.of("go on all night") : Optional.empty();
    }
    return idleNights == nights && idleNoons * 2 < noons
        ? Optional.of("are zero every night, as a solar roof's are")
        : Optional.empty();
  }
}
