package org.peerwatt.producers.meters;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.units.Shares;
import org.peerwatt.market.units.Slot;
import org.peerwatt.producers.input.Channel;
import org.peerwatt.producers.input.InputKeys;
import org.peerwatt.producers.replay.Recording;
import org.peerwatt.producers.series.DataSet;
import org.peerwatt.producers.series.Spool;
import org.peerwatt.producers.series.Track;

/** A data set cut into a market's slots, and kept on disk if it is large. */
final class SlotRecording implements Recording {
  private static final long MICRO = 1_000_000;
  private static final long MAX_SLOTS = 5_000_000;
  private static final int LOAD = 0;
  private static final int GENERATION = 1;
  private static final int FLEXIBLE = 2;
  private static final int MAX_NOTES = 30;

  private final Spool spool = new Spool();
  private final MarketDefinition market;
  private final List<String> ids;
  private final Slot origin;
  private final long slotSeconds;
  private final List<String> notes = new ArrayList<>();
  private final Map<String, Set<Channel>> channels = new HashMap<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final long earliest;
  private final long latest;
  private long first = Long.MAX_VALUE;
  private long last = Long.MIN_VALUE;

  private SlotRecording(MarketDefinition market, InputKeys keys) {
    this.market = market;
    ids = List.copyOf(market.participants().keySet());
    ids.forEach(id -> numbers.put(id, numbers.size()));
    origin = market.timing().slotAt(Instant.parse("1900-01-01T00:00:00Z"));
    slotSeconds = market.timing().slot().toSeconds();
    ZoneId zone = market.timing().zone();
    earliest = keys.from() == null ? 0 : slotOf(keys.from().atStartOfDay(zone).toEpochSecond());
    latest =
        keys.to() == null
            ? Long.MAX_VALUE
            : slotOf(keys.to().plusDays(1).atStartOfDay(zone).toEpochSecond() - 1);
  }

  static Recording of(DataSet data, MarketDefinition market, InputKeys keys) {
    SlotRecording recording = new SlotRecording(market, keys);
    try {
      recording.fill(data);
    } catch (RuntimeException e) {
      recording.close();
      throw e;
    }
    return recording;
  }

  @Override
  public Slot first() {
    return origin.plus(first);
  }

  @Override
  public Slot last() {
    return origin.plus(last);
  }

  @Override
  public List<String> notes() {
    return notes;
  }

  @Override
  public Iterator<SlotData> slots() {
    Slots slots = new Slots();
    return LongStream.rangeClosed(first, last).mapToObj(slots::read).iterator();
  }

  @Override
  public void close() {
    spool.close();
  }

  private void fill(DataSet data) {
    data.tracks().stream()
        .filter(track -> !track.channel().ofBattery())
        .forEach(
            track ->
                channels
                    .computeIfAbsent(track.participant(), id -> EnumSet.noneOf(Channel.class))
                    .add(track.channel()));
    data.drain(this::add);
    String files =
        data.files().get(0).source().name()
            + (data.files().size() > 1 ? " and the other files" : "");
    if (first > last) {
      throw new BadInputException(
          files
              + ": no usable reading belongs to this market. See what 'peerwatt inspect' finds, and check 'from' and 'to' under 'input'.");
    }
    if (last - first >= MAX_SLOTS
        || Duration.between(first().start(), last().start()).toDays() > 30 * 366) {
      throw new BadInputException(
          files
              + ": the readings run from "
              + first().local().toLocalDate()
              + " to "
              + last().local().toLocalDate()
              + ", which is over 30 years or 5 million slots. Correct the stray date, or set 'from' and 'to' under 'input'.");
    }
    notes.addAll(Findings.of(data, ids, first().start(), last().end(), market.estimateGaps()));
    if (notes.size() > MAX_NOTES) {
      int more = notes.size() - MAX_NOTES;
      notes.subList(MAX_NOTES, notes.size()).clear();
      notes.add(more + " more notes. 'peerwatt inspect' shows them all.");
    }
  }

  private long slotOf(long epochSecond) {
    return Math.floorDiv(epochSecond - origin.start().getEpochSecond(), slotSeconds);
  }

  /**
   * Adds what an interval means for load and generation. A meter that has both gives them as they
   * are. With generation alone, load is import + generation - export. Otherwise import stands for
   * load and export for generation, which is all that a market needs.
   */
  private void add(Track track, long start, long seconds, long value) {
    if (track.channel().ofBattery()) {
      return;
    }
    Set<Channel> has = requireNonNull(channels.get(track.participant()));
    boolean derived =
        has.contains(Channel.GENERATION)
            && !has.contains(Channel.LOAD)
            && has.contains(Channel.EXPORT);
    boolean gridSide =
        !has.contains(Channel.GENERATION)
            && has.contains(Channel.IMPORT)
            && has.contains(Channel.EXPORT);
    boolean loadGiven = has.contains(Channel.LOAD) && !gridSide;
    int member = requireNonNull(numbers.get(track.participant()));
    switch (track.channel()) {
      case LOAD, IMPORT -> {
        if (loadGiven == (track.channel() == Channel.LOAD)) {
          spread(member, LOAD, start, seconds, value, true);
        }
      }
      case GENERATION -> {
        spread(
            member,
            GENERATION,
            start,
            seconds,
            Math.max(0, value),
            !has.contains(Channel.LOAD) && !has.contains(Channel.IMPORT));
        if (derived ? value > 0 : value < 0) {
          spread(member, LOAD, start, seconds, Math.abs(value), false);
        }
      }
      case EXPORT -> {
        if (derived) {
          spread(member, LOAD, start, seconds, -value, false);
        } else if (!has.contains(Channel.GENERATION)) {
          spread(member, GENERATION, start, seconds, value, has.size() == 1);
        }
      }
      default -> spread(member, FLEXIBLE, start, seconds, value, false);
    }
  }

  /**
   * Shares a value among the slots that its interval overlaps.
   *
   * @param covers whether the slot counts as measured for that time
   */
  private void spread(
      int member, int quantity, long start, long seconds, long value, boolean covers) {
    long from = slotOf(start);
    long to = Math.min(latest, slotOf(start + seconds - 1));
    for (long slot = Math.max(from, earliest); slot <= to && slot - from < MAX_SLOTS; slot++) {
      long opens = origin.start().getEpochSecond() + slot * slotSeconds - start;
      long before = Math.max(0, opens);
      long until = Math.min(seconds, opens + slotSeconds);
      long share =
          until - before == seconds
              ? value
              : Long.signum(value)
                  * (Shares.scale(Math.abs(value), until, seconds)
                      - Shares.scale(Math.abs(value), before, seconds));
      spool.add(slot, share, covers ? until - before : 0, member * 3L + quantity);
      first = Math.min(first, slot);
      last = Math.max(last, slot);
    }
  }

  /** One pass over the slots, which carries each rounding forward so that totals do not drift. */
  private final class Slots {
    private final Spool.Cursor at = spool.read();
    private final long[] owed = new long[ids.size() * 3];
    private final long[] covered = new long[ids.size()];
    private final BitSet present = new BitSet();

    SlotData read(long slot) {
      for (; at.key() == slot; at.next()) {
        int place = (int) at.origin();
        owed[place] += at.value();
        covered[place / 3] += at.span();
        present.set(place);
      }
      Map<String, Usage> usage = new HashMap<>();
      for (int place = present.nextSetBit(0);
          place >= 0;
          place = present.nextSetBit(place / 3 * 3 + 3)) {
        int member = place / 3;
        long load = take(member * 3 + LOAD);
        long generation = take(member * 3 + GENERATION) + Math.max(0, -load);
        long flexible = Math.max(0, Math.min(load, take(member * 3 + FLEXIBLE)));
        if (!market.estimateGaps() || covered[member] >= slotSeconds) {
          usage.put(
              ids.get(member),
              new Usage(
                  Math.max(0, load),
                  generation,
                  present.get(member * 3 + FLEXIBLE) ? flexible : null));
        }
        covered[member] = 0;
      }
      present.clear();
      return new SlotData(origin.plus(slot), usage);
    }

    private long take(int place) {
      long wh = Math.floorDiv(owed[place] + MICRO / 2, MICRO);
      owed[place] -= wh * MICRO;
      return wh;
    }
  }
}
