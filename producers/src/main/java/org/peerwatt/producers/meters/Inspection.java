package org.peerwatt.producers.meters;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.formats.Formats;
import org.peerwatt.producers.input.Channel;
import org.peerwatt.producers.input.Hints;
import org.peerwatt.producers.input.InputKeys;
import org.peerwatt.producers.input.ReadOptions;
import org.peerwatt.producers.prices.PriceFile;
import org.peerwatt.producers.series.DataSet;
import org.peerwatt.producers.series.Track;
import org.peerwatt.producers.sources.Scratch;
import org.peerwatt.producers.sources.Source;
import org.peerwatt.producers.sources.Sources;
import org.peerwatt.producers.tables.ReadRequest;

/**
 * What files hold, read without a market.
 *
 * @param tracks a participant is named as its meter is, or else as its file is
 * @param notes the faults found and the assumptions made
 */
public record Inspection(List<DataSet.Understood> files, List<Track> tracks, List<String> notes) {

  /**
   * Reads meter or price files.
   *
   * @param zone for local times, where neither the flags nor the file name one
   */
  public static Inspection of(
      List<Path> filesOrFolders, ReadOptions options, @Nullable ZoneId zone) {
    return of(filesOrFolders, options, zone, (track, start, seconds, value) -> {});
  }

  /** Reads the files, and passes each of their intervals to {@code intervals} as well. */
  public static Inspection of(
      List<Path> filesOrFolders,
      ReadOptions options,
      @Nullable ZoneId zone,
      DataSet.Sink intervals) {
    InputKeys keys = InputKeys.of(options);
    boolean prices = options.flags().get("prices") instanceof Map<?, ?> flags && !flags.isEmpty();
    Hints hints = prices ? InputKeys.of(options.forPrices()).hints() : keys.hints();
    try (DataSet data = new DataSet();
        Scratch scratch = new Scratch()) {
      for (Path path : filesOrFolders) {
        for (Source source : Sources.at(path, scratch)) {
          Formats.read(
              new ReadRequest(
                  source,
                  hints,
                  prices ? ReadRequest.Wants.PRICES : ReadRequest.Wants.EITHER,
                  zone,
                  Set.of()),
              Duration.ofHours(1),
              (series, meters) ->
                  series.channel() == Channel.PRICE
                      ? PriceFile.name(series)
                      : requireNonNullElse(series.meter(), source.stem()),
              data);
        }
      }
      data.drain(intervals);
      if (!data.files().isEmpty()
          && data.tracks().stream().allMatch(track -> track.intervals() == 0)) {
        throw new BadInputException(
            data.files().get(0).source().name()
                + ": no interval is left to read. A register needs two readings; if it is none, pass --values interval.");
      }
      List<String> notes = new ArrayList<>();
      data.files().forEach(file -> notes.addAll(file.notes()));
      data.tracks().stream()
          .map(Findings::faults)
          .filter(faults -> !faults.isEmpty())
          .forEach(notes::add);
      return new Inspection(
          data.files(),
          data.tracks().stream()
              .sorted(Comparator.comparing(Track::channel).thenComparing(Track::number))
              .toList(),
          notes);
    }
  }
}
