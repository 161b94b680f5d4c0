package org.peerwatt.market.dayahead;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import org.peerwatt.market.units.Slot;

/**
 * What all members know of one day's negotiation.
 *
 * @param first the first slot planned
 * @param periodSlots how many slots each period has
 * @param links only those between members
 * @param notes on participants that were left out
 */
public record Agenda(
    LocalDate day,
    Slot first,
    List<Integer> periodSlots,
    List<String> members,
    List<Link> links,
    DayAhead.Split split,
    int maxRounds,
    Duration patience,
    List<String> notes,
    Tolerances tolerances) {
  /** An agenda that release 0.1.0 stored has no tolerances, and keeps that release's. */
  public Agenda {
    tolerances = requireNonNullElse(tolerances, Tolerances.FIRST_RELEASE);
  }

  /** An agenda with the tolerances of release 0.1.0. */
  public Agenda(
      LocalDate day,
      Slot first,
      List<Integer> periodSlots,
      List<String> members,
      List<Link> links,
      DayAhead.Split split,
      int maxRounds,
      Duration patience,
      List<String> notes) {
    this(
        day,
        first,
        periodSlots,
        members,
        links,
        split,
        maxRounds,
        patience,
        notes,
        Tolerances.FIRST_RELEASE);
  }

  /** The same with other tolerances. */
  public Agenda with(Tolerances others) {
    return new Agenda(
        day, first, periodSlots, members, links, split, maxRounds, patience, notes, others);
  }
}
