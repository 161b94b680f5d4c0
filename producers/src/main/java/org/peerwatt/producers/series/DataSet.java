package org.peerwatt.producers.series;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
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

  /** Passes on every interval but repeats and conflicts. Call it once, after the last file. */
  public void drain(Sink sink) {
    Map<Integer, Long> ends = new HashMap<>();
    Map<Integer, Claim> claims = new LinkedHashMap<>();
    for (Spool.Cursor at = spool.read(); at.valid(); ) {
      long key = at.key();
      Track track = tracks.get(SeriesKeys.series(key));
      long start = SeriesKeys.second(key);
      for (; at.key() == key; at.next()) {
        Claim claim = new Claim(at.value(), (int) at.span(), at.origin());
        Claim earlier = claims.putIfAbsent((int) (at.span() >> Integer.SIZE), claim);
        if (earlier != null) {
          earlier.weigh(claim, track);
        }
      }
      claims.forEach(
          (part, claim) -> {
            if (ends.getOrDefault(part, Long.MIN_VALUE) > start) {
              track.conflicts().add(1, () -> place(claim.origin));
            } else if (!claim.disputed) {
              ends.put(part, start + claim.seconds);
              track.count(start, claim.seconds, claim.value);
              if (claim.estimated()) {
                track.countEstimate(start, () -> place(claim.origin));
              }
              sink.accept(track, start, claim.seconds, claim.value, claim.estimated());
            }
          });
      claims.clear();
      if (SeriesKeys.series(at.key()) != track.number()) {
        ends.clear();
      }
    }
  }

  @Override
  public void close() {
    spool.close();
  }

  Track track(String participant, Channel channel) {
    return byName.computeIfAbsent(
        Map.entry(participant, channel),
        name -> {
          tracks.add(new Track(tracks.size(), participant, channel));
          return tracks.get(tracks.size() - 1);
        });
  }

  /** Adds an interval of the latest file. */
  void put(Track track, int part, long start, long seconds, long value, long line) {
    spool.add(
        SeriesKeys.of(track.number(), start),
        value,
        (long) part << Integer.SIZE | seconds,
        (files.size() - 1L) << LINE_BITS | line);
  }

  private String place(long origin) {
    return files.get((int) (origin >> LINE_BITS)).source().name()
        + ", line "
        + (origin & LINE_MASK);
  }

  /** When the value from a place was issued, or 0 if its file does not say. */
  private long version(long origin) {
    return versions.get((int) (origin >> LINE_BITS)).getOrDefault(origin & LINE_MASK, 0L);
  }

  /** What one row says about an interval. */
  private final class Claim {
    private final int seconds;
    private long value;
    private long origin;
    private boolean disputed;

    Claim(long value, int seconds, long origin) {
      this.value = value;
      this.seconds = seconds;
      this.origin = origin;
    }

    boolean estimated() {
      return (origin & Samples.ESTIMATE) != 0;
    }

    /**
     * Of two intervals of different lengths the first stands; of two rival values the newer, or
     * else the measured one, or else neither.
     */
    void weigh(Claim later, Track track) {
      boolean dated = later.seconds == seconds && version(origin) > 0 && version(later.origin) > 0;
      long issued = dated ? version(later.origin) - version(origin) : 0;
      long newer =
          issued != 0 || later.seconds != seconds
              ? issued
              : Boolean.compare(estimated(), later.estimated());
      boolean same = later.value == value && later.seconds == seconds;
      if (same || newer != 0) {
        (same ? track.repeats() : track.replaced())
            .add(1, () -> place(newer > 0 ? origin : later.origin));
        if (newer > 0) {
          value = later.value;
          origin = later.origin;
          disputed = false;
        }
      } else if (!disputed) {
        track.conflicts().add(1, () -> place(later.origin));
        disputed = later.seconds == seconds;
      }
    }
  }
}
