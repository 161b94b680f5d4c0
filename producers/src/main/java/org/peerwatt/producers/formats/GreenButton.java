package org.peerwatt.producers.formats;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.peerwatt.producers.input.Channel;
import org.peerwatt.producers.input.Hints;
import org.peerwatt.producers.input.Unit;
import org.peerwatt.producers.series.Samples;
import org.peerwatt.producers.series.Series;
import org.peerwatt.producers.sources.Source;

/**
 * Reads a Green Button (ESPI) feed. Its entries come in any order and refer to each other by links,
 * so one pass collects the links and reading types, and a second takes the readings.
 */
final class GreenButton {
  private static final int MAX_ENTRIES = 500_000;
  private static final String WATT_HOURS = "72";
  private static final String WATTS = "38";

  /** The commodities none, and electricity metered at low and at high voltage. */
  private static final Set<String> ELECTRICITY = Set.of("0", "1", "2");

  /** The qualities edited by hand, estimated from a reference day, interpolated and projected. */
  private static final Set<String> ESTIMATED = Set.of("7", "8", "9", "12");

  private static final Set<String> KINDS =
      Set.of("UsagePoint", "MeterReading", "ReadingType", "IntervalBlock");
  private static final Map<String, Channel> FLOWS =
      Map.of("1", Channel.IMPORT, "19", Channel.EXPORT, "4", Channel.NET);

  private final Source source;
  private final Samples samples;
  private final List<Item> items = new ArrayList<>();
  private final Set<String> units = new LinkedHashSet<>();
  private List<Item> meterReadings = List.of();
  private List<Item> types = List.of();
  private List<Item> points = List.of();
  private boolean leftOut;

  /** One entry of the feed. */
  private static final class Item {
    private final List<String> related = new ArrayList<>();
    private final Map<String, String> fields = new HashMap<>();
    private String kind = "";
    private String self = "";
    private String up = "";
    private @Nullable Item type;
    private int series = -1;

    /** Where the next reading starts if it has no time of its own. */
    private @Nullable String next;

    /** Whether a usage point's service is electricity. */
    boolean electric() {
      return fields.getOrDefault("kind", "0").equals("0");
    }

    boolean owns(Item child) {
      return related.contains(child.up)
          || (!self.isEmpty()
              && (child.self.startsWith(self + "/") || child.up.startsWith(self + "/")));
    }
  }

  private GreenButton(Source source, Samples samples) {
    this.source = source;
    this.samples = samples;
  }

  static void read(Source source, Charset encoding, Samples samples) throws IOException {
    GreenButton reader = new GreenButton(source, samples);
    XmlFile.walk(source, encoding, reader.new Pass(false));
    reader.meterReadings = reader.all("MeterReading");
    reader.types = reader.all("ReadingType");
    reader.points = reader.all("UsagePoint");
    if (reader.types.isEmpty()) {
      throw source.error(
          1,
          "is XML, but neither a Green Button feed nor SDAT. Download the readings as CSV or xlsx.");
    }
    XmlFile.walk(source, encoding, reader.new Pass(true));
    if (reader.units.isEmpty() && reader.leftOut) {
      throw source.error(
          1,
          "holds only gas, water or other readings that are not electricity taken or given. Download the electricity meter's data.");
    }
    samples.fact("layout", "long");
    samples.fact("zone", "in the file");
    samples.fact("unit", String.join(", ", reader.units));
  }

  private List<Item> all(String kind) {
    return items.stream().filter(item -> item.kind.equals(kind)).toList();
  }

  /** One pass over the feed. */
  private final class Pass implements XmlFile.Visitor {
    private final boolean readings;
    private final Map<String, String> reading = new HashMap<>();
    private Item item = new Item();
    private int entries;

    Pass(boolean readings) {
      this.readings = readings;
    }

    @Override
    public void start(XmlFile element) {
      if (element.name().equals("entry")) {
        if (entries >= MAX_ENTRIES) {
          throw source.error(
              element.line(), "has over 500,000 entries. Download a shorter period.");
        }
        if (!readings) {
          items.add(new Item());
        }
        item = items.get(entries++);
      } else if (element.name().equals("IntervalReading")) {
        reading.clear();
      } else if (!readings) {
        describe(item, element);
      }
    }

    @Override
    public void end(XmlFile element) {
      String name = element.name();
      if (readings && name.equals("IntervalReading")) {
        add(item, reading, element.line());
      } else if (readings && name.equals("interval")) {
        item.next = reading.get("start");
      } else if (readings && name.equals("quality")) {
        reading.merge(name, element.text(), (one, other) -> ESTIMATED.contains(one) ? one : other);
      } else if (readings) {
        reading.put(name, element.text());
      } else if (item.kind.equals("ReadingType")) {
        item.fields.put(name, element.text());
      } else if (item.kind.equals("UsagePoint")) {
        item.fields.putIfAbsent(name, element.text());
      }
    }
  }

  private static void describe(Item item, XmlFile element) {
    if (item.kind.isEmpty() && KINDS.contains(element.name())) {
      item.kind = element.name();
    } else if (element.name().equals("link")) {
      String target = element.attribute("href");
      switch (element.attribute("rel")) {
        case "self" -> item.self = target;
        case "up" -> item.up = target;
        default -> item.related.add(target);
      }
    }
  }

  private void add(Item block, Map<String, String> reading, int line) {
    Item type = block.type != null ? block.type : resolve(block, line);
    if (block.series >= 0) {
      long seconds =
          whole(
              reading.getOrDefault("duration", type.fields.getOrDefault("intervalLength", "0")),
              "duration",
              line);
      BigDecimal number = Fields.number(reading.get("value"));
      if (number == null) {
        throw source.error(line, "<value> is missing or no number. Download the file again.");
      }
      long value = samples.series().get(block.series).unit().millionths(number);
      long start = whole(reading.getOrDefault("start", block.next), "start", line);
      boolean estimated = ESTIMATED.contains(reading.getOrDefault("quality", ""));
      samples.add(block.series, start, seconds, value, line, estimated);
      block.next = seconds > 0 ? Long.toString(start + seconds) : null;
    }
  }

  /** Finds what a block measures, and for which meter. */
  private Item resolve(Item block, int line) {
    Item owner = meterReadings.stream().filter(item -> item.owns(block)).findFirst().orElse(block);
    Item type =
        types.stream()
            .filter(item -> types.size() == 1 || owner.related.contains(item.self))
            .findFirst()
            .orElseThrow(
                () ->
                    source.error(
                        line,
                        "these readings link to no ReadingType, so they have no unit. Download the file again."));
    block.type = type;
    String uom = type.fields.getOrDefault("uom", "");
    Channel channel =
        FLOWS.get(type.fields.getOrDefault("flowDirection", "1").replaceFirst("^0$", "1"));
    boolean demand =
        uom.equals(WATTS)
            && types.stream().anyMatch(other -> WATT_HOURS.equals(other.fields.get("uom")));
    Optional<Item> point =
        points.size() == 1
            ? Optional.of(points.get(0))
            : points.stream().filter(one -> one.owns(owner)).findFirst();
    // Gas and heat may be given in watt-hours too.
    boolean electric =
        point.map(Item::electric).orElse(true)
            && ELECTRICITY.contains(type.fields.getOrDefault("commodity", "0"));
    if (!electric || channel == null || demand || !(uom.equals(WATT_HOURS) || uom.equals(WATTS))) {
      leftOut = true;
      samples.note("readings that are not imported or exported electricity are left out.");
      return type;
    }
    long power =
        whole(type.fields.getOrDefault("powerOfTenMultiplier", "0"), "powerOfTenMultiplier", line);
    Unit unit =
        new Unit(
            (power == 0 ? "" : "10^" + power + " ") + (uom.equals(WATTS) ? "W" : "Wh"),
            uom.equals(WATTS) ? Unit.Kind.POWER : Unit.Kind.ENERGY,
            (int) Math.max(-18, Math.min(18, power)));
    units.add(unit.name());
    String meter =
        points.stream().filter(Item::electric).count() < 2
            ? null
            : point.map(one -> one.self.replaceFirst(".*/", "")).orElse(null);
    Hints.Values values =
        "4".equals(type.fields.get("accumulationBehaviour")) ? Hints.Values.INTERVAL : null;
    block.series = samples.number(new Series(meter, channel, channel.label(), unit, values), line);
    return type;
  }

  private long whole(@Nullable String text, String name, int line) {
    return Fields.whole(text)
        .orElseThrow(
            () ->
                source.error(
                    line,
                    "<" + name + "> is missing or no whole number. Download the file again."));
  }
}
