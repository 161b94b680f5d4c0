package org.peerwatt.producers.meters;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.definition.Timing;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.readings.Measured;
import org.peerwatt.market.readings.Outturn;
import org.peerwatt.market.readings.Quantity;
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

  private static final long MAX_SLOTS = 5_000_000;

  private static final int MAX_NOTES = 30;

  private final Spool spool = new Spool();
  private final MarketDefinition market;
  private final List<String> ids;
  private final Slot origin;
  private final long slotSeconds;
  private final List<String> notes = new ArrayList<>();
  private final List<Wiring> wirings = new ArrayList<>();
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
  public boolean screened() {
    return true;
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
    ids.forEach(id -> wirings.add(new Wiring(EnumSet.noneOf(Channel.class))));
    data.tracks()
        .forEach(
            track ->
                wirings
                    .get(requireNonNull(numbers.get(track.participant())))
                    .has()
                    .add(track.channel()));
    data.drain(
        new DataSet.Sink() {
          @Override
          public void accept(Track track, long start, long seconds, long value) {
            add(track, start, seconds, value, false);
          }

          @Override
          public void accept(Track track, long start, long seconds, long value, boolean estimated) {
            add(track, start, seconds, value, estimated);
          }
        });
    String files =
        data.files().get(0).source().name()
            + (data.files().size() > 1 ? " and the other files" : "");
    if (first > last) {
      throw new BadInputException(
          files
              + ": no usable reading belongs to this market. See what 'peerwatt inspect' finds, and check 'from' and 'to' under 'input'.");
    }
    data.tracks().forEach(this::hold);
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
    if (wirings.stream().anyMatch(Wiring::atConnection)) {
      notes.addAll(ConnectionNotes.of(this, market));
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

  private void add(Track track, long start, long seconds, long value, boolean estimated) {
    int member = requireNonNull(numbers.get(track.participant()));
    Wiring wiring = wirings.get(member);
    Channel channel = track.channel();
    Quantity quantity =
        value < 0 && channel == Channel.GENERATION ? wiring.standby() : wiring.quantity(channel);
    if (channel == Channel.STORED) {
      long slot = slotOf(start + seconds - 1);
      if (slotOf(start + seconds) > slot && slot >= earliest && slot <= latest) {
        spool.add(slot, value, 0, (long) member * SlotTally.KINDS + SlotTally.STORED);
      }
    } else if (channel == Channel.FLEXIBLE) {
      spread(member, SlotTally.FLEXIBLE, start, seconds, value, false);
    } else if (quantity != null) {
      spread(
          member,
          SlotTally.kind(quantity),
          start,
          seconds,
          Math.abs(value),
          wiring.covers(channel));
      if (estimated) {
        spread(member, SlotTally.ESTIMATE, start, seconds, 0, false);
      }
    } else if (wiring.covers(channel)) {
      spread(member, SlotTally.kind(Quantity.GENERATION), start, seconds, 0, true);
    }
  }

  /** Marks the times whose values were impossible, so that the market estimates them. */
  private void hold(Track track) {
    int member = requireNonNull(numbers.get(track.participant()));
    Quantity quantity = wirings.get(member).quantity(track.channel());
    if (quantity != null) {
      track
          .held()
          .forEach(
              (start, end) ->
                  spread(
                      member,
                      SlotTally.HELD + SlotTally.kind(quantity),
                      start,
                      end - start,
                      end - start,
                      false));
    }
  }

  /**
   * Shares a value among the slots that its interval overlaps.
   *
   * @param covers whether the slot counts as measured for that time
   */
  private void spread(int member, int kind, long start, long seconds, long value, boolean covers) {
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
      spool.add(slot, share, covers ? until - before : 0, (long) member * SlotTally.KINDS + kind);
      first = Math.min(first, slot);
      last = Math.max(last, slot);
    }
  }

  /** One pass over the slots. */
  private final class Slots {
    private final Spool.Cursor at = spool.read();
    private final List<SlotTally> tallies =
        IntStream.range(0, ids.size())
            .mapToObj(
                member ->
                    new SlotTally(
                        ids.get(member),
                        wirings.get(member),
                        market.timing().basis() != Timing.Basis.CONTROLLED))
            .toList();

    SlotData read(long number) {
      for (; at.key() <= number; at.next()) {
        if (at.key() == number) {
          tallies
              .get((int) (at.origin() / SlotTally.KINDS))
              .add((int) (at.origin() % SlotTally.KINDS), at.value(), at.span());
        }
      }
      Slot slot = origin.plus(number);
      Map<String, Usage> usage = new HashMap<>();
      Map<String, List<Input.Reading>> metered = new HashMap<>();
      for (SlotTally tally : tallies) {
        List<Input.Reading> readings = tally.close(slot, market.estimateGaps());
        if (!readings.isEmpty()) {
          Input.Reading reading = readings.get(0);
          usage.put(reading.participant(), Outturn.of(reading.values(), false).usage());
          if (readings.size() > 1
              || reading.storedWh() != null
              || !reading.measured().equals(Measured.NONE)) {
            metered.put(reading.participant(), readings);
          }
        }
      }
      return new SlotData(slot, usage, metered);
    }
  }
}
