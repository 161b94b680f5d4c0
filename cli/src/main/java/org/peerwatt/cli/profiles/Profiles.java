package org.peerwatt.cli.profiles;

import static java.util.Objects.requireNonNull;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.peerwatt.cli.pages.HtmlPage;
import org.peerwatt.producers.input.Channel;
import org.peerwatt.producers.meters.Inspection;
import org.peerwatt.producers.series.DataSet;
import org.peerwatt.producers.series.Track;

/** Takes the intervals of an inspection, and draws each series as an average day and a calendar. */
public final class Profiles implements DataSet.Sink {
  private static final int MAX_SERIES = 200;

  private final Map<Track, Profile> profiles = new HashMap<>();

  @Override
  public void accept(Track track, long epochSecond, long seconds, long value) {
    if (profiles.size() < MAX_SERIES || profiles.containsKey(track)) {
      profiles
          .computeIfAbsent(track, key -> new Profile(unit(track).equals("kW")))
          .add(epochSecond, seconds, value);
    }
  }

  /**
   * The page.
   *
   * @param given the zone to draw in; if null, the one that all files were read in, or else UTC
   * @param table the series' figures, under a header
   */
  public String page(Inspection found, @Nullable ZoneId given, List<List<String>> table) {
    ZoneId zone = given != null ? given : zoneOf(found);
    List<DataSet.Understood> files = found.files();
    HtmlPage page =
        new HtmlPage(
            files.size() == 1 ? files.get(0).source().name() : files.size() + " files",
            "Drawn in %s%s. In a calendar, grey marks an hour with no value."
                .formatted(
                    zone.getId().replaceFirst("^Z$", "UTC"),
                    given == null ? "; pass --timezone for another zone" : ""));
    found.notes().forEach(note -> page.paragraph("Note: " + note));
    long all = found.tracks().stream().filter(track -> track.intervals() > 0).count();
    if (all > profiles.size()) {
      page.paragraph(
          "Only the first %d of %d series are drawn. Inspect fewer files for the rest."
              .formatted(profiles.size(), all));
    }
    List<Map<String, Object>> series = new ArrayList<>();
    List<Track> tracks = new ArrayList<>(profiles.keySet());
    tracks.sort(Comparator.comparing(Track::participant).thenComparing(Track::channel));
    for (Track track : tracks) {
      Profile profile = requireNonNull(profiles.get(track));
      String name = track.participant() + ", " + track.channel().label();
      String span = profile.cut() ? " (the last " + Profile.MAX_DAYS + " days)" : "";
      page.chart("day-" + series.size(), name + ": average day" + span)
          .chart("calendar-" + series.size(), name + ": calendar" + span);
      Map<String, Object> drawing = profile.drawing(zone);
      drawing.put("channel", track.channel().label());
      drawing.put("unit", unit(track));
      series.add(drawing);
    }
    return page.table("Series", 4, table).render("inspect.js", Map.of("series", series));
  }

  private static String unit(Track track) {
    return track.channel() == Channel.PRICE
        ? "per kWh"
        : track.channel() == Channel.STORED ? "kWh" : "kW";
  }

  private static ZoneId zoneOf(Inspection found) {
    List<String> zones =
        found.files().stream()
            .map(file -> file.facts().getOrDefault("zone", ""))
            .distinct()
            .toList();
    try {
      return zones.size() == 1 ? ZoneId.of(zones.get(0)) : ZoneOffset.UTC;
    } catch (DateTimeException stampsHaveTheirOwn) {
      return ZoneOffset.UTC;
    }
  }
}
