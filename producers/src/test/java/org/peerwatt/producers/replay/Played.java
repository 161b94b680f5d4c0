package org.peerwatt.producers.replay;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.units.Slot;
import org.peerwatt.producers.input.ReadOptions;
import org.peerwatt.producers.meters.MeterFiles;

/** The results of a market simulated on some readings. */
public record Played(List<Result> results) {
  public static final Instant START = Instant.parse("2025-06-02T00:00:00Z");

  public static Played of(Script script) {
    List<Result> results = new ArrayList<>();
    script.simulate(results::add);
    return new Played(results);
  }

  /** The results of a meter file with this text. */
  public static Played ofFile(MarketDefinition market, String text) {
    try (Recording recording = file(market, text)) {
      return of(new Script(market, recording));
    }
  }

  /** What a market reads from a meter file with this text. */
  public static Recording file(MarketDefinition market, String text) {
    try {
      Path file = Files.writeString(Files.createTempFile("readings", ".csv"), text);
      try {
        return MeterFiles.open(List.of(file), market, ReadOptions.NONE);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Readings from {@link #START}, a map for each slot. */
  public static Recording recording(MarketDefinition market, List<Map<String, Usage>> slots) {
    return new Recording() {
      @Override
      public Slot first() {
        return market.timing().slotAt(START);
      }

      @Override
      public Slot last() {
        return first().plus(slots.size() - 1);
      }

      @Override
      public Iterator<SlotData> slots() {
        return IntStream.range(0, slots.size())
            .mapToObj(i -> new SlotData(first().plus(i), slots.get(i)))
            .iterator();
      }
    };
  }

  public <T> List<T> all(Class<T> type) {
    return results.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** The latest revision of each statement, in the order in which they first came. */
  public List<Result.Statement> statements() {
    Map<List<Object>, Result.Statement> latest = new LinkedHashMap<>();
    all(Result.Statement.class)
        .forEach(each -> latest.put(List.of(each.slot(), each.participant()), each));
    return List.copyOf(latest.values());
  }

  public Map<String, Long> costs() {
    return all(Result.Statement.class).stream()
        .collect(
            Collectors.groupingBy(
                Result.Statement::participant,
                Collectors.summingLong(Result.Statement::costChange)));
  }

  public double total() {
    return costs().values().stream().mapToLong(Long::longValue).sum() / 1e6;
  }

  public Flows flows() {
    return all(Result.Settled.class).stream()
        .map(Result.Settled::flows)
        .reduce(Flows.ZERO, Flows::plus);
  }
}
