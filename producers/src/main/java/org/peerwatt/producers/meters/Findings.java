package org.peerwatt.producers.meters;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.peerwatt.producers.input.Channel;
import org.peerwatt.producers.series.DataSet;
import org.peerwatt.producers.series.Faults;
import org.peerwatt.producers.series.Track;

/** Puts into words what a user must know about a data set before trusting a bill. */
final class Findings {
  private Findings() {}

  /** The notes for a market's run from {@code start} to {@code end}. */
  static List<String> of(
      DataSet data, List<String> participants, Instant start, Instant end, boolean estimate) {
    List<String> notes = new ArrayList<>();
    Map<String, List<Track>> tracks =
        data.tracks().stream()
            .filter(track -> track.channel() != Channel.FLEXIBLE)
            .collect(Collectors.groupingBy(Track::participant));
    for (String id : participants) {
      List<Track> own = tracks.getOrDefault(id, List.of());
      own.stream().map(Findings::faults).filter(faults -> !faults.isEmpty()).forEach(notes::add);
      Optional<Instant> first =
          own.stream()
              .filter(track -> track.intervals() > 0)
              .map(Track::first)
              .min(Comparator.naturalOrder());
      Instant last =
          own.stream()
              .filter(track -> track.intervals() > 0)
              .map(Track::end)
              .max(Comparator.naturalOrder())
              .orElse(start);
      if (first.isEmpty()) {
        notes.add(id + " has no readings.");
      } else if (first.get().isAfter(start) || last.isBefore(end)) {
        notes.add(id + " has readings only from " + first.get() + " to " + last + ".");
      }
    }
    if (!notes.isEmpty()) {
      notes.add(
          0,
          estimate
              ? "Slots with gaps are billed on an estimate, and flagged."
              : "Missing energy is billed as zero, but an impossible value on an estimate. To estimate gaps too, write 'gaps: estimate' in the market file.");
    }
    data.files().forEach(file -> notes.addAll(file.notes()));
    return notes;
  }

  /** A track's faults in one sentence, or nothing. */
  static String faults(Track track) {
    StringJoiner faults =
        new StringJoiner("; ", track.participant() + ", " + track.channel().label() + ": ", ".")
            .setEmptyValue("");
    add(faults, track.gaps(), "missing interval", "");
    add(faults, track.conflicts(), "conflicting repeat", " left out");
    add(faults, track.spikes(), "impossible value", " left out");
    add(faults, track.estimates(), "estimated interval", "");
    add(faults, track.replaced(), "older value", " replaced");
    add(faults, track.repeats(), "exact repeat", " counted once");
    return faults.toString();
  }

  private static void add(StringJoiner text, Faults faults, String noun, String fate) {
    if (faults.count() > 0) {
      text.add(
          faults.count()
              + " "
              + noun
              + (faults.count() > 1 ? "s" + fate + " (first: " : fate + " (")
              + faults.first()
              + ")");
    }
  }
}
