package org.peerwatt.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.peerwatt.avro.GateRecord;
import org.peerwatt.avro.StatementRecord;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.cli.harness.Cli;
import org.peerwatt.cli.harness.Served;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.topics.Topics;
import org.peerwatt.testing.Outside;

/** From files to bills, through Kafka. */
class RunTest {
  private static final List<String> SHEETS =
      List.of("flows.csv", "trades.csv", "prices.csv", "bills.csv");
  private static final String BATTERY = "6.4,5,0.95,0.95";

  @TempDir Path folder;

  @Test
  @Tag("slow")
  void aYearOfRealHomesGivesTheReferenceBill() throws IOException {
    Cli.ok(
        "run",
        Outside.shared("markets/homes-17-pool.yaml"),
        "--readings",
        Outside.shared("data/homes-17/readings.csv"),
        "--out",
        folder);

    JsonNode summary = Cli.json(Files.readString(folder.resolve("summary.json")));
    assertThat(summary.get("total_cost").asDouble()).isCloseTo(29_201.99, within(0.005));
    assertThat(summary.get("traded_kwh").asDouble()).isEqualTo(17_621.148);
    check(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "lyapunov-storage, loss-matching, metered",
    "lyapunov-demand, truthful-auction, metered",
    "price-response, iterative-auction, metered",
    "packet-reserve, packet-auction, metered",
    "lookahead, uniform-price, metered",
    "lookahead, uniform-price, forecast",
    "packet-reserve, packet-auction, controlled"
  })
  void eachDesignIsSoundRepeatsOnShuffledRowsAndEqualsCompare(
      String strategy, String mechanism, String basis) throws IOException {
    Path market =
        Files.writeString(
            folder.resolve("market.yaml"),
            Files.readString(Outside.shared("markets/homes-17-batteries-pool.yaml"))
                    .replace("self-consumption", strategy)
                    .replace("uniform-price", mechanism)
                + "\nbasis: "
                + basis);
    List<String> rows =
        new ArrayList<>(Files.readAllLines(Outside.shared("data/homes-17/readings.csv")));
    rows.removeIf(row -> !row.startsWith("start") && !row.startsWith("2016-08-0"));
    Path readings = Files.write(folder.resolve("readings.csv"), rows);
    Path one = play(market, readings, mechanism + basis + 1);
    Collections.shuffle(rows.subList(1, rows.size()), new Random(1));
    Path other = play(market, Files.write(readings, rows), mechanism + basis + 2);

    check(one, "--battery", BATTERY);
    SHEETS.forEach(
        sheet -> assertThat(other.resolve(sheet)).hasSameBinaryContentAs(one.resolve(sheet)));
    Cli.ok(
        "compare",
        market,
        "--readings",
        readings,
        "--pair",
        strategy + "+" + mechanism,
        "--out",
        folder);
    String cost =
        Cli.json(Files.readString(one.resolve("summary.json")))
            .get("total_cost")
            .decimalValue()
            .setScale(6)
            .toPlainString();
    assertThat(Files.readString(folder.resolve("compare.csv")))
        .contains(strategy + "," + mechanism + "," + cost + ",");
  }

  @Test
  void anInverterThatFollowsTheInstructionsCostsWhatTheBillsSay() throws IOException {
    Cli.ok("generate", "--days", 3, "--out", folder);
    Path readings = folder.resolve("readings.csv");
    List<String[]> rows = cells(readings);
    assertThat(Files.readAllLines(readings).get(0))
        .startsWith("start,participant,load_kwh,generation_kwh");
    Path market =
        Files.writeString(
            folder.resolve("street.yaml"),
            """
            {market: street, timezone: UTC, slot: 30m, currency: EUR, basis: controlled, mechanism: uniform-price,
             tariff: {import: [{price: 0.2}, {price: 0.5, from: '16:00', to: '21:00'}], export: 0.05},
             defaults: {strategy: lookahead, battery: {capacity_kwh: 6.4, power_kw: 10}}, participants: %s}
            """
                .formatted(rows.stream().map(row -> "{id: " + row[1] + "}").distinct().toList()));

    Path out = play(market, readings, "instructed");

    Map<String, double[]> told = new HashMap<>();
    for (String[] row : cells(out.resolve("instructions.csv"))) {
      told.put(
          OffsetDateTime.parse(row[0]).toInstant() + row[1],
          Arrays.stream(row, 2, 5).mapToDouble(Double::parseDouble).toArray());
    }
    Map<String, Double> levels = new HashMap<>();
    Map<Instant, Double> drawn = new TreeMap<>();
    rows.sort(Comparator.comparing(row -> OffsetDateTime.parse(row[0]).toInstant()));
    for (String[] row : rows) {
      Instant start = OffsetDateTime.parse(row[0]).toInstant();
      double[] rule = told.get(start + row[1]);
      double net = Double.parseDouble(row[2]) - Double.parseDouble(row[3]);
      double level = levels.getOrDefault(row[1], 0.0);
      double wanted = Math.max(rule[1], Math.min(rule[2], rule[0] - net));
      double flow =
          Math.max(
              Math.max(-5, -level * 0.95), Math.min(Math.min(5, (6.4 - level) / 0.95), wanted));
      levels.put(row[1], level + (flow > 0 ? flow * 0.95 : flow / 0.95));
      drawn.merge(start, net + flow, Double::sum);
    }
    double cost = 0;
    for (Map.Entry<Instant, Double> slot : drawn.entrySet()) {
      int hour = slot.getKey().atZone(ZoneOffset.UTC).getHour();
      cost += slot.getValue() * (slot.getValue() < 0 ? 0.05 : hour >= 16 && hour < 21 ? 0.5 : 0.2);
    }
    assertThat(told).hasSameSizeAs(rows);
    assertThat(Cli.json(Files.readString(out.resolve("summary.json"))).get("total_cost").asDouble())
        .isCloseTo(cost, within(0.05));
    assertThat(cells(out.resolve("trades.csv")))
        .extracting(row -> row[7])
        .containsOnly("forward", "closing");
    assertThat(Cli.ok("audit", "instructed", Served.shared().flags())).startsWith("Passed");
    check(out, "--battery", BATTERY);
  }

  @Test
  void filesThatComeLateAndAreCorrectedGiveTheFolderOfARunOnTime() throws IOException {
    Served served = Served.shared();
    String keys =
        "slot: 1h, clock: feed, start: '2025-06-02T00:00Z', corrections: reclear, router:"
            + " {channels: 2, max_kw: 50}, participants: [{id: a}, {id: b}, {id: c}]";
    served.define("late", keys);
    Path market = served.folder.resolve("late.yaml");
    Random random = new Random(16);
    List<String> rows = new ArrayList<>();
    for (int hour = 10; hour < 24; hour++) {
      for (String id : List.of("a", "b", "c")) {
        rows.add(
            "2025-06-02T%02d:00Z,%s,%d,%d"
                .formatted(hour - 10, id, random.nextInt(4), random.nextInt(4)));
      }
    }
    try (Publisher publisher = new Publisher(served.cluster)) {
      publisher.await(
          publisher.send(
              Topics.GATES, "late", new GateRecord("late", Instant.parse("2025-06-02T14:30:00Z"))));
    }
    served.awaitRecords(Topics.SLOT_TOTALS, "late", 14);

    List<String> wrong =
        rows.stream().filter(row -> row.contains(",b,")).map(row -> row + ".5").toList();
    assertThat(Cli.ok("submit", market, "--readings", plain("wrong.csv", wrong), served.flags()))
        .contains("14 readings");
    Cli.ok(
        "submit", market, "--readings", plain("right.csv", rows), "--revision", 1, served.flags());
    Path onTime = play(market, folder.resolve("right.csv"), "on-time");

    await()
        .atMost(Child.PATIENCE)
        .pollInterval(Duration.ofSeconds(2))
        .untilAsserted(
            () -> {
              Cli.ok("export", "late", "--out", folder, served.flags());
              Stream.concat(SHEETS.stream(), Stream.of("packets.csv"))
                  .forEach(
                      sheet ->
                          assertThat(folder.resolve(sheet))
                              .hasSameTextualContentAs(onTime.resolve(sheet)));
            });
    assertThat(cells(folder.resolve("trades.csv"))).isNotEmpty();
    assertThat(Cli.ok("audit", "late", served.flags())).startsWith("Passed");
  }

  private Path plain(String name, List<String> rows) throws IOException {
    return Files.writeString(
        folder.resolve(name),
        "start,participant,load_kwh,generation_kwh\n" + String.join("\n", rows));
  }

  private static List<String[]> cells(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .skip(1)
        .map(row -> row.split(",", -1))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  @Test
  @Tag("slow")
  void aWeekOfDayAheadAndRealTimeTradingIsSound() throws IOException {
    Served served = Served.shared();
    served.replay("day-ahead", 7, "week");
    Cli.ok("export", "week", "--out", folder, served.flags());

    assertThat(Cli.json(Files.readString(folder.resolve("day-ahead.json"))))
        .hasSize(7)
        .allMatch(day -> day.get("cost_together").asDouble() < day.get("cost_alone").asDouble());
    assertThat(Cli.ok("audit", "week", served.flags())).startsWith("Passed");
    check(folder);
  }

  @Test
  void threePortalDownloadsBecomeAMarketThatRuns() throws IOException {
    Path market = folder.resolve("market.yaml");
    Cli.ok(
        "init",
        Stream.of("fluvius.csv", "netz-burgenland.csv", "nem12-portal.csv")
            .map(name -> Outside.shared("data/meters/" + name))
            .toList(),
        "--timezone",
        "Europe/Vienna",
        "--out",
        market);
    Served served = Served.shared();
    Cli.ok("replay", market, "--market", "portals", served.flags());
    Cli.ok("export", "portals", "--out", folder, served.flags());

    assertThat(
            Files.readAllLines(folder.resolve("flows.csv")).stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",")[2]))
                .sum())
        .isCloseTo(311.347 + 404.157 + 36.959, within(0.0011));
    assertThat(Cli.run("init", Outside.shared("data/meters/enedis.csv"), "--out", market).err())
        .contains("--force");
  }

  @Test
  void anInterruptedReplayIsRunAgainAndAForgedRecordFailsTheAudit() throws IOException {
    Served served = Served.shared();
    Cli.ok("generate", "--days", 2, "--out", folder);
    List<Object> replay =
        List.of(
            "replay",
            folder.resolve("market.yaml"),
            "--readings",
            folder.resolve("readings.csv"),
            "--market",
            "forged",
            served.flags());
    try (Child slow = Child.peerwatt(replay, "--speed", 7200)) {
      served.awaitRecords(Topics.PRICES, "forged", 2);
      slow.kill();
    }
    assertThat(Cli.ok(replay)).contains("all 96 slots", "were settled before");
    assertThat(Cli.ok("audit", "forged", served.flags())).startsWith("Passed");
    assertThat(Cli.ok("explain", "forged", "farm", "2025-04-08T12:10", served.flags()))
        .contains("farm", "kWh");

    List<StatementRecord> statements = Served.read(served.cluster, Topics.STATEMENTS, "forged");
    assertThat(statements).hasSize(96 * 20);
    StatementRecord forged = StatementRecord.newBuilder(statements.get(0)).setCostMicros(1).build();
    try (Publisher publisher = new Publisher(served.cluster)) {
      publisher.await(publisher.send(Topics.STATEMENTS, "forged", forged));
    }
    Cli audit = Cli.run("audit", "forged", served.flags());
    assertThat(audit.code()).isOne();
    assertThat(audit.out()).contains("statements", "2025-04-0");
  }

  private Path play(Path market, Path readings, String name) {
    Served served = Served.shared();
    Cli.ok("replay", market, "--readings", readings, "--market", name, served.flags());
    Cli.ok("export", name, "--out", folder.resolve(name), served.flags());
    return folder.resolve(name);
  }

  private static void check(Path out, Object... flags) {
    new Child(Outside.tool("python3"), Outside.shared("tools/check-run"), out, List.of(flags))
        .succeed();
  }
}
