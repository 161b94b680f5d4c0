package org.peerwatt.producers.formats;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.peerwatt.producers.input.ReadOptions;
import org.peerwatt.producers.meters.Inspection;
import org.peerwatt.producers.series.DataSet;
import org.peerwatt.producers.series.Track;

/** Each interval of some files as a line: meter, channel, start, kWh, and "?" for an estimate. */
final class Intervals implements DataSet.Sink {
  private final List<String> lines = new ArrayList<>();

  static List<String> in(Path... files) {
    Intervals intervals = new Intervals();
    Inspection.of(List.of(files), ReadOptions.NONE, ZoneOffset.UTC, intervals);
    return intervals.lines;
  }

  @Override
  public void accept(Track track, long start, long seconds, long value) {
    accept(track, start, seconds, value, false);
  }

  @Override
  public void accept(Track track, long start, long seconds, long value, boolean estimated) {
    lines.add(
        String.join(
            " ",
            track.participant(),
            track.channel().label(),
            Instant.ofEpochSecond(start).toString().substring(5, 16),
            BigDecimal.valueOf(value, 9).stripTrailingZeros().toPlainString()
                + (estimated ? "?" : "")));
  }
}
