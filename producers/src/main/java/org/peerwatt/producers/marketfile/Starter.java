package org.peerwatt.producers.marketfile;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.input.Channel;
import org.peerwatt.producers.input.InputKeys;
import org.peerwatt.producers.input.ReadOptions;
import org.peerwatt.producers.meters.Inspection;
import org.peerwatt.producers.meters.TwoWayFlows;
import org.peerwatt.producers.series.Track;
import org.peerwatt.producers.sources.Sources;

/** Writes a first market file for a set of meter files. */
public final class Starter {
  @SuppressWarnings("InlineFormatString") // Easier to read as a whole file.
  private static final String TEMPLATE =
      """
      # A Peerwatt market. Every key is explained in docs/reference/market-file.md.
      # It runs as it is. To take a choice, remove the '# ' before its lines.
      market: community
      timezone: %s
      slot: %dm

      # 1. What does the grid charge and pay? Put in your own prices per kWh, without VAT.
      currency: EUR
      tariff:
        import: 0.30
        # In place of that line, by time of day. The last rule that applies wins.
        # import:
        #   - {price: 0.24}
        #   - {price: 0.42, from: "17:00", to: "21:00"}
        export: 0.08
        # A fixed amount for each day.
        # standing_charge: 0.45

      # 2. Do members trade in a market, which finds a price for each slot, or share by a key?
      mechanism: uniform-price
      # In place of that line, share the surplus in proportion to use, at your own prices.
      # mechanism: {name: sharing, key: pro-rata, buy_price: 0.15, sell_price: 0.11}
      # Or give each member a fixed part of it. This needs the 'share' under 'defaults' too.
      # mechanism: {name: sharing, key: fixed, buy_price: 0.15, sell_price: 0.11}

      # 3. Who issues the invoices of 'peerwatt bill', with what VAT and which fees?
      # billing:
      #   issuer: {name: Our community, address: [Street and number, Town]}
      #   vat_percent: 20
      #   fees: [{name: Membership, per_month: 2.50}]
      #   footer: Please pay within 14 days.

      %s# What to bill where readings are missing: zero or estimate.
      gaps: zero
      # To bill only a part of the files' period:
      # input: {from: %s, to: %s}

      # These hold for every participant. The same line under a participant gives it its own.
      defaults:
        strategy: lookahead
        # A battery, to see what one would save.
        # battery: {capacity_kwh: 10, power_kw: 5}
        # The part of the surplus that the fixed key gives it. All shares add up to 1 or less.
        # share: %s

      participants:
      """;

  private static final String NO_NETTING =
      """
      # A meter has both import and export in one slot, and each is billed. 'slot' would net them.
      netting: none
      """;

  private final Map<String, Member> members = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();
  private final List<Track> tracks = new ArrayList<>();
  private final TwoWayFlows flows = new TwoWayFlows();
  private final Map<String, Object> flags;
  private final ZoneId zone;

  private record Member(Set<String> files, Set<String> meters, List<Track> tracks) {}

  /**
   * Reads the files: each named meter becomes a participant, and so does each file that names none.
   *
   * @param options its zone becomes the market's
   * @param target where the market file will be, since it names files relative to itself
   */
  public Starter(List<Path> filesOrFolders, ReadOptions options, Path target) {
    ZoneId stated = InputKeys.of(options).hints().zone();
    flags = new LinkedHashMap<>(options.flags());
    flags.keySet().removeAll(Set.of("timezone", "prices"));
    Path folder = requireNonNull(target.toAbsolutePath().normalize().getParent());
    for (Path path :
        filesOrFolders.stream()
            .flatMap(given -> Sources.files(given).stream())
            .distinct()
            .toList()) {
      Inspection found =
          Inspection.of(List.of(path), new ReadOptions(flags, target), stated, flows);
      notes.addAll(found.notes());
      add(found, path, seenFrom(folder, path));
    }
    flags.computeIfPresent(
        "words", (key, file) -> seenFrom(folder, folder.resolve(file.toString())));
    if (tracks.isEmpty()) {
      throw new BadInputException(
          filesOrFolders.get(0) + ": holds no meter readings. Pass at least one meter file.");
    }
    zone = requireNonNullElse(stated, ZoneId.of("UTC"));
    if (latest(tracks, Track::first)
        .isAfter(
            members.values().stream()
                .map(member -> latest(member.tracks(), Track::end))
                .min(Comparator.naturalOrder())
                .orElseThrow())) {
      notes.add(
          "The files do not all cover the same days. Members can trade only where theirs overlap.");
    }
  }

  /** What the user should know about the files. */
  public List<String> notes() {
    return notes;
  }

  /** How many participants the market has. */
  public int size() {
    return members.size();
  }

  /** The market file. */
  public String text() {
    // The coarsest meter sets the slot, so that no reading has to be split.
    long minutes =
        tracks.stream().mapToLong(track -> track.interval().toMinutes()).max().orElseThrow();
    Duration slot = Duration.ofMinutes(minutes <= 15 ? 15 : minutes <= 30 ? 30 : 60);
    boolean bothWays =
        members.values().stream().anyMatch(member -> flows.meetIn(member.tracks(), slot, zone));
    StringBuilder text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                TEMPLATE,
                quoted(zone.getId()),
                slot.toMinutes(),
                bothWays ? NO_NETTING : "",
                firstDay(tracks),
                lastDay(tracks),
                equalShare()));
    members.forEach(
        (id, member) -> {
          Map<Channel, BigDecimal> totals = new EnumMap<>(Channel.class);
          member
              .tracks()
              .forEach(track -> totals.merge(track.channel(), track.total(), BigDecimal::add));
          text.append("  # ")
              .append(firstDay(member.tracks()))
              .append(" to ")
              .append(lastDay(member.tracks()));
          totals.forEach(
              (channel, kwh) ->
                  text.append(String.format(Locale.ROOT, ", %s %,.0f kWh", channel.label(), kwh)));
          text.append("\n  - id: ")
              .append(quoted(id))
              .append("\n    # name: Name on the invoice")
              .append("\n    # address: [Street and number, Town]")
              .append("\n    input:\n      file: ")
              .append(quoted(member.files()));
          if (!member.meters().isEmpty()) {
            text.append("\n      meter: ").append(quoted(member.meters()));
          }
          flags.forEach(
              (key, value) ->
                  text.append("\n      ").append(key).append(": ").append(quoted(value)));
          text.append('\n');
        });
    return text.toString();
  }

  /** Rounded down, so that the shares never add up to more than 1. */
  private String equalShare() {
    return BigDecimal.ONE
        .divide(BigDecimal.valueOf(size()), new MathContext(4, RoundingMode.DOWN))
        .toPlainString();
  }

  private static String seenFrom(Path folder, Path file) {
    Path absolute = file.toAbsolutePath().normalize();
    return (absolute.startsWith(folder) ? folder.relativize(absolute) : absolute).toString();
  }

  private void add(Inspection found, Path path, String file) {
    Set<String> meters =
        found.files().stream().flatMap(each -> each.meters().stream()).collect(Collectors.toSet());
    for (Track track : found.tracks()) {
      if (track.channel() == Channel.PRICE) {
        notes.add(path + " holds prices, not readings. Give it to 'run' with --prices.");
        return;
      }
      // Portals blank out ids in the same way for everyone.
      boolean named =
          meters.contains(track.participant())
              && (meters.size() > 1 || !track.participant().matches("(?i)[x*0]+|\\(.*\\)"));
      String id = named ? track.participant() : Sources.stem(path.toString());
      if (track.intervals() > 0) {
        Member member =
            members.computeIfAbsent(
                id.replaceAll("\\p{Cc}", " ").replaceFirst("(?s)^(.{100}).*", "$1"),
                key -> new Member(new LinkedHashSet<>(), new LinkedHashSet<>(), new ArrayList<>()));
        member.files().add(file);
        if (named) {
          member.meters().add(track.participant());
        }
        member.tracks().add(track);
        tracks.add(track);
      }
    }
  }

  private LocalDate firstDay(List<Track> some) {
    return LocalDate.ofInstant(
        some.stream().map(Track::first).min(Comparator.naturalOrder()).orElseThrow(), zone);
  }

  private LocalDate lastDay(List<Track> some) {
    return LocalDate.ofInstant(latest(some, Track::end).minusSeconds(1), zone);
  }

  private static Instant latest(List<Track> some, Function<Track, Instant> time) {
    return some.stream().map(time).max(Comparator.naturalOrder()).orElseThrow();
  }

  /** A value as YAML that stays text whatever it holds. */
  private static String quoted(Object value) {
    if (value instanceof Collection<?> list) {
      String items = list.stream().map(Starter::quoted).collect(Collectors.joining(", "));
      return list.size() == 1 ? items : "[" + items + "]";
    }
    return '"'
        + Pattern.compile("[\"\\\\\\p{Cc}\\p{Zl}\\p{Zp}]")
            .matcher(value.toString())
            .replaceAll(mark -> "\\\\u%04x".formatted((int) mark.group().charAt(0)))
        + '"';
  }
}
