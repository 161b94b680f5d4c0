package org.peerwatt.producers.series;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.input.Channel;
import org.peerwatt.producers.input.Hints;
import org.peerwatt.producers.sources.Source;

/** The intervals of any number of files, merged into a track for each participant and channel. */
public final class DataSet implements AutoCloseable {
  private static final int LINE_BITS = 40;
  private static final long LINE_MASK = Samples.ESTIMATE - 1;

  private final Spool spool = new Spool();
  private final Map<Map.Entry<String, Channel>, Track> byName = new HashMap<>();
  private final List<Track> tracks = new ArrayList<>();
  private final List<Understood> files = new ArrayList<>();
  private final List<Map<Long, Long>> versions = new ArrayList<>();
  private final Set<Track> excused = new HashSet<>();
  private boolean lenient;

  /** Who a file's series belong to, and what they can measure. */
  public interface Owners {
    /** The participant of a series in a file with so many meters, or null to leave it out. */
    @Nullable String of(Series series, int meters);

    /** The most power that the participant can draw or give, in W, if it is known. */
    default @Nullable Long maxW(String participant) {
      return null;
    }
  }

  /** Takes clean intervals, track by track and in time order. */
  public interface Sink {
    /** Takes one part of one interval: µWh, or billionths of a currency unit per kWh. */
    void accept(Track track, long epochSecond, long seconds, long value);

    /** Takes the same, and whether the file calls the value an estimate. */
    default void accept(
        Track track, long epochSecond, long seconds, long value, boolean estimated) {
      accept(track, epochSecond, seconds, value);
    }
  }

  /**
   * How one file was read.
   *
   * @param facts its format, layout, unit and so on, by name
   * @param meters the meters that it names
   * @param notes what was assumed or left out
   */
  public record Understood(
      Source source, Map<String, String> facts, Set<String> meters, Set<String> notes) {}

  /**
   * Adds a file.
   *
   * @param lone the interval of a file with a single stamp
   */
  public void add(Samples samples, Hints hints, Duration lone, Owners owners) {
    Set<String> meters = new TreeSet<>();
    samples.series().stream().map(Series::meter).filter(Objects::nonNull).forEach(meters::add);
    files.add(new Understood(samples.source(), samples.facts(), meters, samples.notes()));
    versions.add(samples.versions());
    lenient = hints.doubts() == Hints.Doubts.NOTE;
    new Intervals(samples, hints, lone, owners, this).convert();
  }

  /** The files, in the order they were added. */
  public List<Understood> files() {
    return files;
  }

  /** The tracks, whose figures are complete after {@link #drain}. */
  public List<Track> tracks() {
    return tracks;
  }

  /**
   * Passes on every interval but repeats and conflicts. Call it once, after the last file.
   *
   * @throws BadInputException if so much was left out that a file is probably misread
   */
  public void drain(Sink sink) {
    List<Claim> overlapping = new ArrayList<>();
    for (Spool.Cursor at = spool.read(); at.valid(); ) {
      Track track = tracks.get(SeriesKeys.series(at.key()));
      long end = Long.MIN_VALUE;
      do {
        Claim claim =
            new Claim(
                (int) (at.span() >> Integer.SIZE),
                SeriesKeys.second(at.key()),
                (int) at.span(),
                at.value(),
                at.origin());
        overlapping.add(claim);
        end = Math.max(end, claim.end());
        at.next();
      } while (SeriesKeys.series(at.key()) == track.number() && SeriesKeys.second(at.key()) < end);
      for (Claim claim : new Overlaps(track, this).settle(overlapping)) {
        track.count(claim.start(), claim.seconds(), claim.value());
        if (claim.estimated()) {
          track.countEstimate(claim.start(), () -> place(claim.origin()));
        }
        sink.accept(track, claim.start(), claim.seconds(), claim.value(), claim.estimated());
      }
      overlapping.clear();
    }
    for (Track track : tracks) {
      Optional<String> doubt = MisreadCheck.doubt(track);
      if (doubt.isPresent() && !excused.contains(track)) {
        throw new BadInputException(doubt.get() + Samples.ANYWAY);
      }
      doubt.ifPresent(files.get(0).notes()::add);
    }
  }

  @Override
  public void close() {
    spool.close();
  }

  Track track(String participant, Channel channel) {
    Track track =
        byName.computeIfAbsent(
            Map.entry(participant, channel),
            name -> {
              tracks.add(new Track(tracks.size(), participant, channel));
              return tracks.get(tracks.size() - 1);
            });
    if (lenient) {
      excused.add(track);
    }
    return track;
  }

  /** Adds an interval of the latest file. */
  void put(Track track, int part, long start, long seconds, long value, long line) {
    spool.add(
        SeriesKeys.of(track.number(), start),
        value,
        (long) part << Integer.SIZE | seconds,
        (files.size() - 1L) << LINE_BITS | line);
  }

  String place(long origin) {
    return files.get((int) (origin >> LINE_BITS)).source().name()
        + ", line "
        + (origin & LINE_MASK);
  }

  /** When the value from a place was issued, or 0 if its file does not say. */
  long version(long origin) {
    return versions.get((int) (origin >> LINE_BITS)).getOrDefault(origin & LINE_MASK, 0L);
  }

  /** Adds a note about the file that a value is from. */
  void note(long origin, String note) {
    Understood file = files.get((int) (origin >> LINE_BITS));
    file.notes().add(file.source().name() + ": " + note);
  }
}
