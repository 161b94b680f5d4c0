package org.peerwatt.producers.formats;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.input.Channel;
import org.peerwatt.producers.input.Hints;
import org.peerwatt.producers.input.Unit;
import org.peerwatt.producers.series.Samples;
import org.peerwatt.producers.series.Series;
import org.peerwatt.producers.sources.Source;
import org.peerwatt.producers.tables.ReadRequest;
import org.peerwatt.producers.text.TextFiles;

/** Reads SDAT-CH, in which Swiss grid operators send validated metered data (document E66). */
@AutoService(FileFormat.class)
public final class Sdat implements FileFormat {
  private static final Pattern ROOT =
      Pattern.compile("<([\\w.-]{1,40}:)?(Validated|Aggregated)MeteredData_\\d");
  private static final String ACTIVE_ENERGY = "8716867000030";
  private static final String CANCELLATION = "1";
  private static final String ELECTRICITY = "23";

  /** The parts of the active energy that came from a local community and from the grid. */
  private static final Set<String> SHARES = Set.of("2404050010123", "2404050010124");

  private static final Map<String, Channel> POINTS =
      Map.of("ConsumptionMeteringPoint", Channel.IMPORT, "ProductionMeteringPoint", Channel.EXPORT);
  private static final Map<String, Long> SECONDS = Map.of("SEC", 1L, "MIN", 60L, "HUR", 3600L);
  private static final Map<String, Unit> UNITS =
      Map.of(
          "KWH", new Unit("kWh", Unit.Kind.ENERGY, 3), "MWH", new Unit("MWh", Unit.Kind.ENERGY, 6));

  @Override
  public String name() {
    return "SDAT-CH";
  }

  @Override
  public boolean recognises(String head) {
    return ROOT.matcher(head.replace("\0", "")).find();
  }

  @Override
  public void read(ReadRequest request, Samples samples) throws IOException {
    Source source = request.source();
    Charset given = request.hints().encoding();
    Document document = new Document(source, samples);
    XmlFile.walk(source, given != null ? given : TextFiles.detect(source.path()), document);
    if (document.units.isEmpty() && document.leftOut != null) {
      throw source.error(
          1,
          "holds only %s. Leave it out, and give the file with the product %s."
              .formatted(document.leftOut, ACTIVE_ENERGY));
    }
    samples.fact("layout", "long");
    samples.fact("zone", "in the file");
    samples.fact("unit", String.join(", ", document.units));
  }

  /**
   * One MeteringData element, whose observations are numbered from its start.
   *
   * @param series negative if it is left out
   */
  private record Block(int series, long start, long step, long positions) {}

  /** The header comes first, and each block says what it measures before its observations. */
  private static final class Document implements XmlFile.Visitor {
    private final Source source;
    private final Samples samples;
    private final Set<String> units = new LinkedHashSet<>();
    private final Map<String, String> fields = new HashMap<>();
    private final Map<String, String> observation = new HashMap<>();
    private @Nullable Channel channel;
    private @Nullable Block block;
    private @Nullable String leftOut;
    private long created;
    private int blockLine;

    Document(Source source, Samples samples) {
      this.source = source;
      this.samples = samples;
    }

    @Override
    public void start(XmlFile element) {
      if (element.name().startsWith("AggregatedMeteredData")) {
        throw source.error(
            element.line(),
            "holds sums over many meters (SDAT document E31). Leave it out, and give the E66 files.");
      } else if (element.name().equals("MeteringData")) {
        fields.clear();
        channel = null;
        block = null;
        blockLine = element.line();
      } else if (element.name().equals("Observation")) {
        observation.clear();
      } else if (POINTS.containsKey(element.name())) {
        channel = POINTS.get(element.name());
      }
    }

    @Override
    public void end(XmlFile element) {
      if (!element.within("MeteringData")) {
        header(element);
      } else if (element.name().equals("Observation")) {
        block = block != null ? block : describe();
        if (block.series() >= 0) {
          add(block, element.line());
        }
      } else if (element.within("Observation")) {
        observation.put(element.name(), element.text());
      } else {
        // A Resolution holds a Resolution, and the inner one ends first.
        fields.putIfAbsent(element.name(), element.text());
      }
    }

    private void header(XmlFile element) {
      String name = element.name();
      if (name.equals("Creation")) {
        created = second(element.text(), name, element.line());
      } else if (name.equals("Status") && element.text().equals(CANCELLATION)) {
        throw source.error(
            element.line(),
            "cancels an earlier SDAT document. Leave out both, and give the one that replaces it.");
      } else if (name.equals("BusinessSectorType") && !element.text().equals(ELECTRICITY)) {
        throw source.error(
            element.line(),
            "is for gas or another sector, not electricity. Give the electricity meter's file.");
      }
    }

    private Block describe() {
      String product = field("ID");
      if (!product.equals(ACTIVE_ENERGY) || channel == null) {
        leftOut =
            SHARES.contains(product)
                ? "a community's local and residual shares"
                : "values that are not the active energy of a consumption or production point";
        samples.note(leftOut + " are left out.");
        return new Block(-1, 0, 0, 0);
      }
      Unit unit = UNITS.get(field("MeasureUnit").toUpperCase(Locale.ROOT));
      if (unit == null) {
        throw source.error(
            blockLine,
            "is in %s, not in KWH or MWH of electricity. Give the electricity meter's file."
                .formatted(field("MeasureUnit")));
      }
      long count = Fields.whole(field("Resolution")).orElse(0);
      long step = count > 86_400 ? 0 : count * SECONDS.getOrDefault(field("Unit"), 0L);
      if (count <= 0 || step <= 0) {
        throw source.error(
            blockLine, "the resolution is not in minutes or hours. Ask for the load profile.");
      }
      long start = second(field("StartDateTime"), "StartDateTime", blockLine);
      long end = second(field("EndDateTime"), "EndDateTime", blockLine);
      units.add(unit.name());
      if (created > 0) {
        samples.issued(blockLine, created);
      }
      Series series =
          new Series(field("VSENationalID"), channel, channel.label(), unit, Hints.Values.INTERVAL);
      return new Block(samples.number(series, blockLine), start, step, (end - start) / step);
    }

    private void add(Block to, int line) {
      long position = Fields.whole(observation.get("Sequence")).orElse(0);
      if (position < 1 || position > to.positions()) {
        throw source.error(
            line, "<Sequence> is missing or outside the block's interval. Ask for the file again.");
      }
      BigDecimal volume = Fields.number(observation.get("Volume"));
      if (volume == null) {
        throw bad("Volume", "number", line);
      }
      // The standard's conditions are 21, temporary, and 56, estimated. A reading has none.
      samples.add(
          to.series(),
          to.start() + (position - 1) * to.step(),
          to.step(),
          samples.series().get(to.series()).unit().millionths(volume),
          blockLine,
          !observation.getOrDefault("Condition", "").isEmpty());
    }

    private String field(String name) {
      String text = fields.getOrDefault(name, "");
      if (text.isEmpty()) {
        throw source.error(blockLine, "this block has no <" + name + ">. Ask for the file again.");
      }
      return text;
    }

    private long second(String text, String name, int line) {
      try {
        return OffsetDateTime.parse(text).toEpochSecond();
      } catch (DateTimeException e) {
        throw bad(name, "time such as 2025-05-13T22:00:00Z", line);
      }
    }

    private BadInputException bad(String name, String kind, int line) {
      return source.error(line, "<" + name + "> holds no " + kind + ". Ask for the file again.");
    }
  }
}
