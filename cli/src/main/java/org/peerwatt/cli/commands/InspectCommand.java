package org.peerwatt.cli.commands;

import com.google.auto.service.AutoService;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.peerwatt.cli.export.Folders;
import org.peerwatt.cli.profiles.Profiles;
import org.peerwatt.cli.terminal.Text;
import org.peerwatt.producers.input.Channel;
import org.peerwatt.producers.input.InputKeys;
import org.peerwatt.producers.meters.Inspection;
import org.peerwatt.producers.series.DataSet;
import org.peerwatt.producers.series.Track;
import org.peerwatt.schemas.mapping.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code peerwatt inspect}. */
@AutoService(Subcommand.class)
@Command(name = "inspect", description = "Show how meter or price files are read.")
public final class InspectCommand implements Subcommand {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Files or folders.")
  private List<Path> files;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also draw each series, in inspect.html in this folder.")
  private @Nullable Path out;

  @Mixin private ReadFlags reading;

  @Override
  public Integer call() {
    Inspection found =
        out == null ? Inspection.of(files, reading.options(), null) : draw(Folders.prepare(out));
    System.out.print(json ? Json.text(data(found)) + "\n" : words(found));
    return 0;
  }

  private Inspection draw(Path folder) {
    Profiles profiles = new Profiles();
    Inspection found = Inspection.of(files, reading.options(), null, profiles);
    ZoneId zone = InputKeys.of(reading.options()).hints().zone();
    Path page = folder.resolve("inspect.html");
    Folders.write(page, profiles.page(found, zone, table(found)));
    System.err.println("Wrote " + Text.printable(page.toString()) + ".");
    return found;
  }

  private static Map<String, Object> data(Inspection found) {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put(
        "series",
        found.tracks().stream()
            .filter(
                track -> track.channel() != Channel.PRICE && track.channel() != Channel.FLEXIBLE)
            .map(InspectCommand::data)
            .toList());
    data.put(
        "prices",
        found.tracks().stream()
            .filter(track -> track.channel() == Channel.PRICE)
            .map(InspectCommand::data)
            .toList());
    data.put(
        "files",
        found.files().stream()
            .map(
                file -> {
                  Map<String, String> facts =
                      new LinkedHashMap<>(Map.of("file", file.source().name()));
                  facts.putAll(new TreeMap<>(file.facts()));
                  return facts;
                })
            .toList());
    data.put("notes", found.notes());
    return data;
  }

  private static Map<String, Object> data(Track track) {
    Map<String, Object> data = new LinkedHashMap<>();
    boolean price = track.channel() == Channel.PRICE;
    data.put(price ? "column" : "participant", track.participant());
    data.put("channel", track.channel().label());
    data.put("intervals", track.intervals());
    if (track.channel() == Channel.STORED) {
      data.put("mean_kwh", kwh(track.mean()));
    } else if (!price) {
      data.put("total_kwh", kwh(track.total()));
      data.put("standby_kwh", kwh(track.standby()));
    } else if (track.intervals() > 0) {
      data.put("mean_per_kwh", mean(track));
      data.put("min_per_kwh", track.lowest().setScale(6, RoundingMode.HALF_UP));
      data.put("max_per_kwh", track.highest().setScale(6, RoundingMode.HALF_UP));
      data.put("negative", track.negatives());
    }
    if (track.intervals() > 0) {
      data.put("interval_seconds", track.interval().toSeconds());
      data.put("start", track.first().toString());
      data.put("end", track.end().toString());
    }
    data.put("gaps", track.gaps().count());
    data.put("repeats", track.repeats().count());
    data.put("conflicts", track.conflicts().count());
    data.put("replaced", track.replaced().count());
    data.put("spikes", track.spikes().count());
    data.put("estimates", track.estimates().count());
    return data;
  }

  private static String words(Inspection found) {
    StringBuilder text = new StringBuilder();
    for (DataSet.Understood file : found.files()) {
      List<List<String>> facts = new ArrayList<>();
      new TreeMap<>(file.facts())
          .forEach((name, value) -> facts.add(List.of(name.replace('_', ' '), value)));
      text.append(file.source().name())
          .append('\n')
          .append(Text.table(2, facts).indent(2))
          .append('\n');
    }
    text.append(Text.table(4, table(found))).append(found.notes().isEmpty() ? "" : "\n");
    found.notes().forEach(note -> text.append("Note: ").append(note).append('\n'));
    return Text.printable(text.toString());
  }

  private static List<List<String>> table(Inspection found) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "series",
            "channel",
            "from (UTC)",
            "to (UTC)",
            "interval",
            "intervals",
            "gaps",
            "energy or mean price"));
    for (Track track : found.tracks().stream().filter(each -> each.intervals() > 0).toList()) {
      rows.add(
          List.of(
              track.participant(),
              track.channel().label(),
              minute(track.first()),
              minute(track.end()),
              track.interval().toString().substring(2).toLowerCase(Locale.ROOT),
              Long.toString(track.intervals()),
              Long.toString(track.gaps().count()),
              amount(track)));
    }
    return rows;
  }

  private static String amount(Track track) {
    return switch (track.channel()) {
      case PRICE -> mean(track) + " /kWh";
      case STORED -> String.format(Locale.ROOT, "%,.3f kWh on average", track.mean());
      default -> String.format(Locale.ROOT, "%,.3f kWh", track.total());
    };
  }

  private static String minute(Instant time) {
    return time.toString().substring(0, 16).replace('T', ' ');
  }

  private static BigDecimal kwh(BigDecimal exact) {
    return exact.setScale(3, RoundingMode.HALF_EVEN);
  }

  private static BigDecimal mean(Track track) {
    return track.mean().setScale(6, RoundingMode.HALF_UP);
  }
}
