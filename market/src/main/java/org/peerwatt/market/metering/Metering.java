package org.peerwatt.market.metering;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.readings.MeterValues;
import org.peerwatt.market.readings.Outturn;

/** What one participant's meter has said about one slot. No two measured pieces overlap. */
public record Metering(List<Piece> pieces) {
  /** A meter that has said nothing. */
  public static final Metering SILENT = new Metering(List.of());

  /** Keeps a stored page of the ledger under Kafka's limit for one record. */
  private static final int MAX_PIECES = 900;

  /** Why a piece cannot be added, if it cannot. */
  public Optional<String> conflict(Piece piece) {
    int kept = 0;
    for (Piece old : pieces) {
      if (piece.usage() != null && old.usage() != null && old.overlaps(piece)) {
        if (!piece.contains(old)) {
          return Optional.of("it cuts across an earlier reading; correct whole intervals");
        }
      } else if (!old.equals(piece)) {
        kept += old.weight();
      }
    }
    return kept < MAX_PIECES
        ? Optional.empty()
        : Optional.of("a slot takes at most " + MAX_PIECES + " readings from one meter");
  }

  /** Adds a piece in place of those it covers. A repeat or an older revision changes nothing. */
  public Metering with(Piece piece) {
    List<Piece> kept = new ArrayList<>(pieces.size() + 1);
    for (Piece old : pieces) {
      boolean replaces = piece.usage() != null && old.usage() != null && piece.contains(old);
      if (old.equals(piece) || (replaces && old.revision() > piece.revision())) {
        return this;
      }
      if (!replaces) {
        kept.add(old);
      }
    }
    kept.add(piece);
    return new Metering(kept);
  }

  /** Whether readings and stated gaps leave no part of the slot open. */
  public boolean covers(Duration slot) {
    int reached = 0;
    List<Piece> inOrder = pieces;
    if (pieces.size() > 1) {
      inOrder = pieces.stream().sorted(Comparator.comparingInt(Piece::fromSecond)).toList();
    }
    for (Piece piece : inOrder) {
      reached = piece.fromSecond() <= reached ? Math.max(reached, piece.toSecond()) : reached;
    }
    return reached == slot.toSeconds();
  }

  public Quality quality(Duration slot, boolean estimateGaps) {
    for (Piece piece : pieces) {
      if (piece.measured().doubtful()) {
        return Quality.ESTIMATED;
      }
    }
    if (measuredSeconds() == slot.toSeconds()) {
      return Quality.MEASURED;
    }
    return estimateGaps || !covers(slot) ? Quality.ESTIMATED : Quality.MISSING;
  }

  /** What was measured, plus the share of an estimate that falls in the time that was not. */
  public Usage usage(Duration slot, Usage estimate) {
    return outturn(slot, estimate).usage();
  }

  /** The same, with all else that was measured. */
  public Outturn outturn(Duration slot, Usage estimate) {
    long open = slot.toSeconds() - measuredSeconds();
    if (open == 0 && pieces.size() == 1 && pieces.get(0).measured().none()) {
      return Outturn.of(requireNonNull(pieces.get(0).usage()));
    }
    Outturn total = Outturn.of(open == 0 ? Usage.ZERO : estimate.part(0, open, slot.toSeconds()));
    for (Piece piece : pieces) {
      MeterValues values = piece.values();
      if (!piece.measured().unknown().isEmpty()) {
        values =
            values.filledFrom(
                estimate.part(piece.fromSecond(), piece.toSecond(), slot.toSeconds()));
      }
      total = total.plus(Outturn.of(values, piece.storedWh() != null));
    }
    return total;
  }

  /** Whether the meter has given no value at all. */
  public boolean silent() {
    return measuredSeconds() == 0;
  }

  /** Whether some value is held back. */
  public boolean holdsBack() {
    for (Piece piece : pieces) {
      if (!piece.measured().unknown().isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** The reading that a piece would replace, or the first of them. */
  public Optional<Piece> under(Piece piece) {
    return pieces.stream().filter(old -> old.usage() != null && old.overlaps(piece)).findFirst();
  }

  /** The battery's measured level at the slot's end, or null. */
  public @Nullable Long storedWh(Duration slot) {
    for (Piece piece : pieces) {
      if (piece.toSecond() == slot.toSeconds() && piece.storedWh() != null) {
        return piece.storedWh();
      }
    }
    return null;
  }

  private long measuredSeconds() {
    long seconds = 0;
    for (Piece piece : pieces) {
      seconds += piece.usage() == null ? 0 : piece.seconds();
    }
    return seconds;
  }
}
