package org.peerwatt.producers.meters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.input.ReadOptions;

/** Writes random readings in every layout and convention, and reads them back. */
class LayoutsTest {
  private static final ZoneId ZONE = ZoneId.of("Europe/Vienna");
  private static final List<String> HOMES = List.of("Müller", "home-2");
  private static final List<List<String>> WORDS =
      List.of(
          List.of("Participant", "Start", "End", "Consumption", "Generation"),
              List.of("Teilnehmer", "Beginn", "Ende", "Verbrauch", "Erzeugung"),
          List.of("deelnemer", "van", "tot", "afname", "injectie"),
              List.of("Compteur", "Début", "Fin", "Consommation", "Production"),
          List.of("CUPS", "INICIO", "FIN", "CONSUMO", "GENERACIÓN"),
              List.of("POD", "Inizio", "Fine", "Prelievo", "Immissione"));

  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, 150);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void readsBackWhatWasWritten(int seed) throws IOException {
    Random random = new Random(seed * 7919L);
    Map<Instant, Map<String, Usage>> truth = truth(random);

    assertThat(Read.slots(write(truth, random), market(), Map.of())).isEqualTo(truth);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aDamagedFileGivesAResultOrAClearError(int seed) throws IOException {
    Random random = new Random(seed * 104_729L);
    Path file = write(truth(random), random);
    byte[] sound = Files.readAllBytes(file);
    for (int round = 0; round < 6; round++) {
      byte[] bytes = Arrays.copyOf(sound, round == 0 ? random.nextInt(sound.length) : sound.length);
      for (int i = 0; i < round * 2; i++) {
        bytes[random.nextInt(random.nextBoolean() ? 200 : bytes.length)] =
            (byte)
                (random.nextBoolean()
                    ? random.nextInt()
                    : "\"\n;,.-:09e".charAt(random.nextInt(10)));
      }
      Files.write(file, bytes);
      Throwable failure =
          catchThrowable(() -> MeterFiles.open(List.of(file), market(), ReadOptions.NONE).close());
      if (failure != null) {
        assertThat(failure)
            .isInstanceOf(BadInputException.class)
            .hasMessageContaining(file.toString());
      }
    }
  }

  private static MarketDefinition market() {
    return Read.market(ZONE.getId(), "30m", "{id: Müller}, {id: home-2}");
  }

  /** Three days, which in two cases of three hold a clock change. */
  private static Map<Instant, Map<String, Usage>> truth(Random random) {
    ZonedDateTime first =
        LocalDate.parse(pick(random, "2024-03-30", "2024-10-26", "2024-02-03")).atStartOfDay(ZONE);
    Map<Instant, Map<String, Usage>> truth = new TreeMap<>();
    for (ZonedDateTime start = first;
        start.isBefore(first.plusDays(3));
        start = start.plusMinutes(30)) {
      truth.put(
          start.toInstant(),
          HOMES.stream()
              .collect(
                  Collectors.toMap(
                      home -> home,
                      home -> new Usage(random.nextInt(3000), random.nextInt(3000), null))));
    }
    return truth;
  }

  private Path write(Map<Instant, Map<String, Usage>> truth, Random random) throws IOException {
    List<String> words = WORDS.get(random.nextInt(WORDS.size()));
    String unit = pick(random, "kWh", "Wh", "kW", "MWh", "W");
    boolean ends = random.nextBoolean();
    boolean register = ends && unit.equals("kWh");
    String layout =
        pick(
            random,
            "long",
            "wide",
            "labelled",
            truth.size() == 144 && !register ? "daily" : "long");
    String form =
        pick(
            random,
            "yyyy-MM-dd HH:mm:ss",
            "dd.MM.yyyy|HH:mm",
            "M/d/yyyy h:mm a",
            "dd/MM/yy HH:mm",
            "yyyy-MM-dd'T'HH:mmxxx",
            "d MMM yyyy|H:mm");
    Function<Instant, String> stamp =
        start ->
            DateTimeFormatter.ofPattern(form, Locale.US)
                .format(start.plusSeconds(ends ? 1800 : 0).atZone(ZONE));
    String when = (form.contains("|") ? "Date|" : "") + words.get(ends ? 2 : 1);
    String suffix = (register ? " cumulative" : "") + " (" + unit + ")";
    Map<String, Long> counters = new HashMap<>();
    List<String> rows = new ArrayList<>();
    Map<Instant, Map<String, Usage>> all = new TreeMap<>(truth);
    if (register) {
      all.put(
          truth.keySet().iterator().next().minusSeconds(1800),
          Map.of(HOMES.get(0), new Usage(5_000_000, 0, null), HOMES.get(1), Usage.ZERO));
    }
    Map<String, String> days = new LinkedHashMap<>();
    all.forEach(
        (start, usage) -> {
          StringBuilder wide = new StringBuilder(stamp.apply(start));
          for (String home : HOMES) {
            String[] cells = new String[2];
            for (int side = 0; side < 2; side++) {
              long wh = side == 0 ? usage.get(home).loadWh() : usage.get(home).generationWh();
              cells[side] =
                  number(register ? counters.merge(home + side, wh, Long::sum) : wh, unit);
              days.merge(
                  home
                      + "|"
                      + words.get(3 + side)
                      + suffix
                      + "|"
                      + start.atZone(ZONE).toLocalDate(),
                  "|" + cells[side],
                  String::concat);
              if (layout.equals("labelled")) {
                rows.add(
                    String.join(
                        "|", home, stamp.apply(start), words.get(3 + side) + suffix, cells[side]));
              }
            }
            wide.append('|').append(cells[0]).append('|').append(cells[1]);
            if (layout.equals("long")) {
              rows.add(String.join("|", stamp.apply(start), home, cells[0], cells[1]));
            }
          }
          if (layout.equals("wide")) {
            rows.add(wide.toString());
          }
        });
    if (layout.equals("daily")) {
      days.forEach((day, cells) -> rows.add(day + cells));
    }
    if (random.nextBoolean()) {
      Collections.reverse(rows);
    }
    rows.add(0, header(layout, words, when, suffix, ends));
    return save(rows, random);
  }

  private static String number(long wh, String unit) {
    return "#"
        + BigDecimal.valueOf(
                unit.endsWith("h") ? wh : 2 * wh,
                unit.startsWith("k") ? 3 : unit.startsWith("M") ? 6 : 0)
            .toPlainString();
  }

  private static String header(
      String layout, List<String> words, String when, String suffix, boolean ends) {
    String pair = "%1$s" + words.get(3) + suffix + "|%1$s" + words.get(4) + suffix;
    return switch (layout) {
      case "long" -> when + "|" + words.get(0) + "|" + pair.formatted("");
      case "wide" ->
          when
              + "|"
              + pair.formatted(HOMES.get(0) + " ")
              + "|"
              + pair.formatted(HOMES.get(1) + " ");
      case "labelled" -> words.get(0) + "|" + when + "|Register|Value";
      default ->
          words.get(0)
              + "|Type|Date"
              + IntStream.range(0, 48)
                  .mapToObj(i -> "|" + LocalTime.MIDNIGHT.plusMinutes(30L * (ends ? i + 1 : i)))
                  .collect(Collectors.joining());
    };
  }

  /** Saves rows whose cells are set apart by bars, and whose numbers start with a hash. */
  private Path save(List<String> rows, Random random) throws IOException {
    if (random.nextBoolean()) {
      BigDecimal total =
          rows.stream()
              .map(row -> row.split("\\|", -1)[2])
              .filter(cell -> cell.startsWith("#"))
              .map(cell -> new BigDecimal(cell.substring(1)))
              .reduce(BigDecimal.ZERO, BigDecimal::add);
      rows.addAll(0, List.of("Meter data", "Created|2024-11-05", ""));
      rows.addAll(List.of("", "Total||#" + total.toPlainString(), "End of report"));
    }
    return random.nextInt(5) == 0 ? workbook(rows) : text(rows, random);
  }

  private Path text(List<String> rows, Random random) throws IOException {
    String delimiter = pick(random, ",", ";", "\t");
    boolean comma = random.nextBoolean();
    String text =
        rows.stream()
            .map(
                row ->
                    Arrays.stream(row.split("\\|", -1))
                        .map(
                            cell ->
                                cell.startsWith("#")
                                    ? cell.substring(1).replace('.', comma ? ',' : '.')
                                    : cell)
                        .map(cell -> cell.contains(delimiter) ? '"' + cell + '"' : cell)
                        .collect(Collectors.joining(delimiter)))
            .collect(Collectors.joining(pick(random, "\n", "\r\n")));
    String encoding = pick(random, "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252");
    return Files.write(
        folder.resolve("data.csv"),
        ((encoding.startsWith("UTF") && random.nextBoolean() ? "\uFEFF" : "") + text)
            .getBytes(encoding));
  }

  private Path workbook(List<String> rows) throws IOException {
    Path file = folder.resolve("data.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "test", "1.0")) {
      book.newWorksheet("About").value(0, 0, "Nothing here");
      Worksheet sheet = book.newWorksheet("Data");
      for (int row = 0; row < rows.size(); row++) {
        String[] cells = rows.get(row).split("\\|", -1);
        for (int column = 0; column < cells.length; column++) {
          if (cells[column].startsWith("#")) {
            sheet.value(row, column, new BigDecimal(cells[column].substring(1)));
          } else if (cells[column].matches("[\\d-]{10} [\\d:]{8}")) {
            sheet.value(row, column, LocalDateTime.parse(cells[column].replace(' ', 'T')));
            sheet.style(row, column).format("yyyy-mm-dd hh:mm").set();
          } else {
            sheet.value(row, column, cells[column]);
          }
        }
      }
    }
    return file;
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
