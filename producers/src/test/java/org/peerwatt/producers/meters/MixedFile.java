package org.peerwatt.producers.meters;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Known series, written in a random mix of the layouts that portals use. */
final class MixedFile {
  static final ZoneId ZONE = ZoneId.of("Europe/Vienna");

  /** Start, end, meter, in, out, register, value, kind and total. The last two are not known. */
  private static final List<String> LANGUAGES =
      List.of(
          "Start,End,Meter,Import,Export,Meter reading,Value,Type,Total",
          "DateFrom,DateTo,MeterId,GridConsumption,FeedIn,Cumulative,Amount,Direction,Sum",
          "Beginn,Ende,Zählpunkt,Netzbezug,Einspeisung,Zählerstand,Messwert,Richtung,Summe",
          "Van,Tot,EAN,Levering,Teruglevering,Meterstand,Waarde,Soort,Totaal",
          "Fra,Til,Målepunkt,Forbrug,Produktion,Målerstand,Mængde,Type,I alt",
          "Från,Till,Anläggning,Uttag,Inmatning,Mätarställning,Värde,Riktning,Summa",
          "Alkuaika,Loppuaika,Käyttöpaikka,Kulutus,Tuotanto,Lukema,Määrä,Suunta,Yhteensä",
          "Início,Fim,CPE,Consumo,Injeção,Leitura,Valor,Tipo,Total",
          "Początek,Koniec,PPE,Pobór,Oddanie,Wskazanie,Wartość,Rodzaj,Razem",
          "Začátek,Konec,Elektroměr,Odběr,Dodávka,Stav elektroměru,Hodnota,Směr,Celkem",
          "Kezdet,Vég,Mérő,Vételezés,Betáplálás,Mérőállás,Érték,Irány,Összesen",
          "Sākums,Beigas,Skaitītājs,Patēriņš,Nodots,Rādījums,Vērtība,Virziens,Kopā");

  enum Layout {
    LONG,
    LABELLED,
    WIDE,
    MERGED_HEADER,
    KEYED_HEADER,
    STACKED,
    SIDE_BY_SIDE
  }

  /** Wh by meter, direction and start, as in "AT1 in 2024-01-01T00:00:00Z". */
  final Map<String, Long> truth = new TreeMap<>();

  final Layout layout;
  final boolean knownLanguage;
  final List<String> meters;

  private final Random random;
  private final List<String> words;
  private final List<Span> spans = new ArrayList<>();
  private final List<List<String>> rows = new ArrayList<>();
  private final DateTimeFormatter stamps;
  private final boolean comma;
  private final boolean register;
  private final boolean gas;
  private final boolean totals;

  private record Span(ZonedDateTime start, ZonedDateTime end, List<Instant> intervals) {}

  private record Line(String meter, int side) {}

  MixedFile(Random random) {
    this.random = random;
    layout = pick(Layout.values());
    int language = random.nextInt(LANGUAGES.size());
    knownLanguage = language < LANGUAGES.size() - 2;
    words = List.of(LANGUAGES.get(language).split(","));
    meters = IntStream.rangeClosed(1, 1 + random.nextInt(3)).mapToObj(i -> "AT0070" + i).toList();
    stamps =
        DateTimeFormatter.ofPattern(
            pick("dd.MM.yyyy HH:mm", "yyyy-MM-dd'T'HH:mmxxx", "EEEE d MMMM yyyy HH:mm"),
            Locale.forLanguageTag(pick("en", "de", "fi", "pl", "cs", "pt", "sv")));
    comma = random.nextBoolean();
    boolean dayRows = random.nextInt(4) == 0;
    register = !dayRows && random.nextInt(3) == 0;
    gas = random.nextInt(3) == 0;
    totals = !dayRows && random.nextInt(3) == 0;
    measure(pick(30, 60), dayRows);
    if (random.nextBoolean()) {
      add("Vertragskonto", "200041");
      add("Created", "2024-11-15");
      add();
    }
    write();
  }

  String text() {
    return rows.stream().map(row -> String.join(";", row)).collect(Collectors.joining("\n"));
  }

  private void measure(int minutes, boolean dayRows) {
    ZonedDateTime day =
        LocalDate.parse(pick("2024-03-30", "2024-10-26", "2024-06-14")).atStartOfDay(ZONE);
    for (int i = 0; i < 2; i++, day = day.plusDays(1)) {
      List<Span> fine = new ArrayList<>();
      for (ZonedDateTime at = day; at.isBefore(day.plusDays(1)); at = at.plusMinutes(minutes)) {
        fine.add(new Span(at, at.plusMinutes(minutes), List.of(at.toInstant())));
        for (String meter : meters) {
          boolean light = at.getHour() >= 7 && at.getHour() < 19;
          truth.put(key(new Line(meter, 0), at.toInstant()), 20L + random.nextInt(2000));
          truth.put(key(new Line(meter, 1), at.toInstant()), light ? random.nextLong(3000) : 0);
        }
      }
      if (dayRows) {
        spans.add(
            new Span(day, day.plusDays(1), fine.stream().map(s -> s.start.toInstant()).toList()));
      }
      spans.addAll(fine);
    }
  }

  private void write() {
    List<Line> lines =
        meters.stream()
            .flatMap(meter -> Stream.of(new Line(meter, 0), new Line(meter, 1)))
            .toList();
    switch (layout) {
      case LONG -> byMeter();
      case LABELLED -> labelled(lines);
      case WIDE -> table(lines, line -> (meters.size() > 1 ? line.meter + " " : "") + name(line));
      case MERGED_HEADER -> {
        above("", lines, line -> line.side == 0 ? line.meter : "");
        table(lines, this::name);
      }
      case KEYED_HEADER -> {
        above(words.get(2), lines, Line::meter);
        above(words.get(7), lines, line -> words.get(3 + line.side));
        table(lines, line -> words.get(6) + " [kWh]");
      }
      case STACKED -> lines.forEach(this::titled);
      case SIDE_BY_SIDE -> sideBySide(lines);
    }
  }

  private void byMeter() {
    add(words.get(2), words.get(0), words.get(1), name(new Line("", 0)), name(new Line("", 1)));
    for (String meter : meters) {
      for (Span span : spans) {
        add(
            meter,
            stamps.format(span.start),
            stamps.format(span.end),
            kwh(wh(new Line(meter, 0), span)),
            kwh(wh(new Line(meter, 1), span)));
      }
    }
  }

  private void labelled(List<Line> lines) {
    add(words.get(0), words.get(1), words.get(2), words.get(7), words.get(6), "Unit");
    for (Line line : lines) {
      for (Span span : spans) {
        String start = stamps.format(span.start);
        String end = stamps.format(span.end);
        add(start, end, line.meter, words.get(3 + line.side), kwh(wh(line, span)), "kWh");
        if (gas && line.side == 0) {
          add(start, end, line.meter, "Gas", kwh(random.nextInt(900)), "kWh");
        }
      }
    }
  }

  private void titled(Line line) {
    add(words.get(2) + ": " + line.meter);
    table(List.of(line), this::name);
    add();
  }

  private void sideBySide(List<Line> lines) {
    int top = rows.size();
    List<List<String>> joined = new ArrayList<>();
    boolean spaced = random.nextBoolean();
    for (Line line : lines) {
      titled(line);
      List<List<String>> table = rows.subList(top, rows.size());
      int width = table.get(1).size() + (spaced ? 1 : 0);
      for (int i = 0; i < table.size(); i++) {
        if (i == joined.size()) {
          joined.add(new ArrayList<>());
        }
        joined.get(i).addAll(table.get(i));
        joined.get(i).addAll(Collections.nCopies(width - table.get(i).size(), ""));
      }
      table.clear();
    }
    rows.addAll(joined);
  }

  private void above(String key, List<Line> lines, Function<Line, String> cell) {
    add(Stream.concat(Stream.of(key, ""), lines.stream().map(cell)).toArray(String[]::new));
  }

  /** A column for each line, perhaps with the first one's register, gas and a row of totals. */
  private void table(List<Line> lines, Function<Line, String> name) {
    boolean extras = layout != Layout.MERGED_HEADER && layout != Layout.KEYED_HEADER;
    List<String> header = new ArrayList<>(words.subList(0, 2));
    lines.stream().map(name).forEach(header::add);
    if (extras && register) {
      header.add(words.get(5) + " " + name.apply(lines.get(0)));
    }
    if (extras && gas) {
      header.add("Gas (m³)");
    }
    rows.add(header);
    long level = random.nextBoolean() ? 0 : 4_000_000;
    for (Span span : spans) {
      List<String> row =
          new ArrayList<>(List.of(stamps.format(span.start), stamps.format(span.end)));
      lines.forEach(line -> row.add(kwh(wh(line, span))));
      level += wh(lines.get(0), span);
      if (extras && register) {
        row.add(kwh(level));
      }
      if (extras && gas) {
        row.add(kwh(random.nextInt(900)));
      }
      rows.add(row);
    }
    if (totals) {
      above(words.get(8), lines, line -> kwh(spans.stream().mapToLong(s -> wh(line, s)).sum()));
    }
  }

  private String name(Line line) {
    return words.get(3 + line.side) + " (kWh)";
  }

  private long wh(Line line, Span span) {
    return span.intervals.stream().mapToLong(start -> truth.get(key(line, start))).sum();
  }

  private String key(Line line, Instant start) {
    return (meters.size() > 1 ? line.meter : "") + (line.side == 0 ? " in " : " out ") + start;
  }

  private String kwh(long wh) {
    return BigDecimal.valueOf(wh, 3).toPlainString().replace('.', comma ? ',' : '.');
  }

  private void add(String... cells) {
    rows.add(List.of(cells));
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
