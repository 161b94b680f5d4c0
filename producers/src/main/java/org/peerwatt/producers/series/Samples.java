package org.peerwatt.producers.series;

import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.peerwatt.producers.input.Hints;
import org.peerwatt.producers.sources.Source;

/** The values of one file as it gives them, and what its reader understood. */
public final class Samples implements AutoCloseable {
  /** The bit of a line's number that marks an estimate, so that the mark goes where it goes. */
  static final long ESTIMATE = 1L << 39;

  /** Ends the message about a doubt. */
  static final String ANYWAY = " To read it as it is, pass --doubts note.";

  private static final int MAX_SERIES = 1_000_000;
  private static final long EARLIEST = Instant.parse("1950-01-01T00:00:00Z").getEpochSecond();
  private static final long LATEST = Instant.parse("2200-01-01T00:00:00Z").getEpochSecond();

  private final Source source;
  private final Hints.Doubts doubts;
  private final Set<ZoneId> zones = new LinkedHashSet<>();
  private Spool spool = new Spool();
  private final Map<Series, Integer> numbers = new HashMap<>();
  private final List<Series> series = new ArrayList<>();
  private final Map<Integer, Integer> parents = new HashMap<>();
  private final Map<Long, Long> versions = new HashMap<>();
  private final Map<String, String> facts = new LinkedHashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private Hints.@Nullable Stamps stamps = Hints.Stamps.START;
  private boolean evenSteps;

  /** No values yet. */
  public Samples(Source source) {
    this(source, Hints.Doubts.REFUSE);
  }

  /** No values yet, and what to do if they turn out to be probably misread. */
  public Samples(Source source, Hints.Doubts doubts) {
    this.source = source;
    this.doubts = doubts;
  }

  /** Raises a sign that the file is misread, which stops the reading unless the user allows it. */
  public void doubt(long line, String cause) {
    if (doubts == Hints.Doubts.REFUSE) {
      throw source.error(Math.max(1, line), cause + ANYWAY);
    }
    notes.add(source.name() + ": " + cause);
  }

  /** Before any value is added: a way to drop all that comes, and read the file another way. */
  public Runnable checkpoint() {
    Set<String> notesSoFar = Set.copyOf(notes);
    Set<String> factsSoFar = Set.copyOf(facts.keySet());
    return () -> {
      spool.close();
      spool = new Spool();
      Stream.of(numbers, parents, versions).forEach(Map::clear);
      series.clear();
      notes.retainAll(notesSoFar);
      facts.keySet().retainAll(factsSoFar);
    };
  }

  /** Whether many values meet a different one of their series, time and length. Call it last. */
  public boolean clash() {
    Map<Integer, long[]> counts = new HashMap<>();
    for (Spool.Cursor at = spool.read(); at.valid(); ) {
      long key = at.key();
      long value = at.value();
      long span = at.span();
      boolean differs = false;
      for (; at.key() == key; at.next()) {
        differs |= at.span() == span && at.value() != value;
      }
      counts.computeIfAbsent(SeriesKeys.series(key), number -> new long[2])[differs ? 1 : 0]++;
    }
    return counts.values().stream().anyMatch(count -> count[1] * 10 > count[0] && count[1] > 1);
  }

  /** Names another zone in which the file's days may begin and end. */
  public void alsoIn(ZoneId zone) {
    zones.add(zone);
  }

  /** The number by which to add to a series. */
  public int number(Series of, long line) {
    if (series.size() >= MAX_SERIES) {
      throw source.error(line, "over a million series. Name the meters' column with --id-column.");
    }
    return numbers.computeIfAbsent(
        of,
        key -> {
          series.add(key);
          return series.size() - 1;
        });
  }

  /** A series for the values that another has in the hour that a clock change skips. */
  public int skippedHourOf(int parent, long line) {
    Series of = series.get(parent);
    int number =
        number(
            new Series(
                of.meter(),
                of.channel(),
                of.part() + Series.SKIPPED,
                of.circuit(),
                of.unit(),
                of.values()),
            line);
    parents.put(number, parent);
    return number;
  }

  /**
   * Adds a value.
   *
   * @param seconds the interval's length, or 0 if the spacing of the stamps must tell
   * @param value in millionths of the series' base unit
   */
  public void add(int number, long epochSecond, long seconds, long value, long line) {
    add(number, epochSecond, seconds, value, line, false);
  }

  /** Adds a value, which the file may call estimated or substituted and not measured. */
  public void add(
      int number, long epochSecond, long seconds, long value, long line, boolean estimated) {
    if (epochSecond < EARLIEST || epochSecond > LATEST || seconds < 0 || seconds > 400 * 86_400L) {
      throw source.error(
          line, "the time is not from 1950 to 2200, or the interval is over 400 days. Correct it.");
    }
    spool.add(
        SeriesKeys.of(number, epochSecond), value, seconds, estimated ? line | ESTIMATE : line);
  }

  /**
   * Says when a line's values were issued, as a number that grows. Later values replace earlier
   * ones.
   */
  public void issued(long line, long version) {
    versions.put(line, version);
  }

  /**
   * Says how the stamps are to be taken.
   *
   * @param marks null if the first and last stamp must tell
   * @param even whether a series keeps one interval, so that a longer step is always a gap
   */
  public void stamped(Hints.@Nullable Stamps marks, ZoneId in, boolean even) {
    stamps = marks;
    zones.add(in);
    evenSteps = even;
  }

  /** Records something understood, for {@code inspect}. */
  public void fact(String name, String value) {
    facts.put(name, value);
  }

  /** Records something assumed or left out, which every user should hear. */
  public void note(String note) {
    if (notes.size() < 10) {
      notes.add(source.name() + ": " + note);
    }
  }

  /** The series, by number. */
  public List<Series> series() {
    return series;
  }

  Source source() {
    return source;
  }

  /** The file and line of a value. */
  String place(long origin) {
    return source.name() + ", line " + (origin & ~ESTIMATE);
  }

  Spool.Cursor read() {
    return spool.read();
  }

  int parent(int number) {
    return parents.getOrDefault(number, number);
  }

  Hints.@Nullable Stamps stamps() {
    return stamps;
  }

  boolean isMidnight(long second) {
    return zones.stream()
        .anyMatch(
            zone ->
                LocalTime.ofInstant(Instant.ofEpochSecond(second), zone)
                    .equals(LocalTime.MIDNIGHT));
  }

  boolean evenSteps() {
    return evenSteps;
  }

  Map<Long, Long> versions() {
    return versions;
  }

  Map<String, String> facts() {
    return facts;
  }

  Set<String> notes() {
    return notes;
  }

  @Override
  public void close() {
    spool.close();
  }
}
