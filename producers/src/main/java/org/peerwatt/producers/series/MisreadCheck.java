package org.peerwatt.producers.series;

import java.util.Optional;
import org.peerwatt.producers.input.Channel;

/** Tells a track with a few faults from one that comes of misreading a file. */
final class MisreadCheck {
  /** Fewer faults than this may be bad luck in however short a file. */
  private static final int FEW = 4;

  /** More than one value in so many is a large part. */
  private static final int ONE_IN = 5;

  private MisreadCheck() {}

  /** Why a drained track is probably misread, with the remedy. */
  static Optional<String> doubt(Track track) {
    long conflicts = track.conflicts().count();
    // A register's false readings lose nothing if those around them are good.
    long spikes =
        track.isRegister() && track.intervals() > 0
            ? Math.min(track.spikes().count(), track.gaps().count())
            : track.spikes().count();
    long lost = conflicts + spikes;
    long all = lost + track.intervals();
    String whose = track.participant() + ", " + track.channel().label();
    boolean price = track.channel() == Channel.PRICE;
    if (lost > 0 && (track.intervals() == 0 || (lost >= FEW && lost * ONE_IN > all))) {
      return Optional.of(
          conflicts >= spikes
              ? "%s: %d of the %d intervals of %s have two different values. If they are of different meters, directions or times, pass %s. If one file replaces another, remove the older."
                  .formatted(
                      track.conflicts().first(),
                      conflicts,
                      all,
                      whose,
                      price
                          ? "--price-column, --id-column or --time-column"
                          : "--id-column, --column, --time-column or --sheet")
              : "%s: %d of the %d values of %s are impossible. %s"
                  .formatted(
                      track.spikes().first(),
                      spikes,
                      all,
                      whose,
                      price
                          ? "Check --price-unit and --decimal."
                          : "Check --unit, --values, --decimal and max_kw. If it is signed, pass --channel net or net-export; if it holds prices, --price-column."));
    }
    Faults wrong = track.wrongTotals();
    return wrong.count() * ONE_IN > track.totals()
        ? Optional.of(
            "%s: %d of the %d totals of %s differ from the sums of the finer values. Check --unit, --stamps and --timezone, or read one table with --column or --sheet."
                .formatted(wrong.first(), wrong.count(), track.totals(), whose))
        : Optional.empty();
  }
}
