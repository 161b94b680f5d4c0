package org.peerwatt.cli.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.peerwatt.cli.harness.Cli;

class CompareTest {
  private static final String PLAIN = "load_kwh,generation_kwh";
  private static final String FLAT = "tariff: {import: 0.30, export: 0.10}, ";
  private static final String BATTERY =
      "battery: {capacity_kwh: 4, power_kw: 4, initial_kwh: 0, min_kwh: 0, charge_efficiency: 1, discharge_efficiency: 1}";
  private static final String PAIR = "participants: [{id: a, " + BATTERY + "}, {id: b}]";

  /** Plain inverters: a stores 3 kWh and uses 2, and b imports 2 for 0.60. */
  private static final List<String> SUN_THEN_LOAD =
      List.of(row(0, "a,0,3"), row(0, "b,1,0"), row(1, "a,2,0"), row(1, "b,1,0"));

  @TempDir Path folder;
  private String out;
  private List<Map<String, String>> table;

  @Test
  void aConnectionsPeakAndTheSlotsOverItsLimitAreShown() throws IOException {
    compare(
        FLAT + PAIR + ", connection: {import_kw: 0.5}",
        PLAIN,
        SUN_THEN_LOAD,
        "--pair=self-consumption+uniform-price");

    assertThat(table)
        .hasSize(2)
        .allSatisfy(
            row ->
                assertThat(row)
                    .containsEntry("net_peak_import_kw", "1.000")
                    .containsEntry("import_limit_kw", "0.500")
                    .containsEntry("slots_over_limit", "2"));
    assertThat(out).contains("slots over the limit", "Perfect foresight is left out");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"basis: forecast", "basis: controlled", "corrections: reclear, grace: 3d"})
  void savingsAreAgainstRealInvertersWhateverTheBasis(String keys) throws IOException {
    compare(
        FLAT + PAIR + ", " + keys,
        PLAIN,
        SUN_THEN_LOAD,
        "--basis=forecast,controlled",
        "--pair=self-consumption+uniform-price");

    assertThat(table)
        .filteredOn(row -> !row.get("mechanism").equals("bound"))
        .hasSize(3)
        .allSatisfy(
            row ->
                assertThat(number(row, "cost") + number(row, "saving"))
                    .isCloseTo(0.60, within(1e-9)));
    // With nothing to forecast from, the battery is held idle: 4 kWh at 0.30 less 3 kWh at 0.10.
    assertThat(find("self-consumption", "uniform-price", "forecast"))
        .containsEntry("saving", "-0.300000");
    assertThat(out).contains("which cost 0.60");
  }

  @Test
  void eachRowSaysWhetherRealBatteriesCanReachIt() throws IOException {
    compare(
        FLAT + PAIR + ", defaults: {strategy: {name: lyapunov-demand, flexible_share: 0.5}}",
        PLAIN,
        SUN_THEN_LOAD,
        "--pair=lookahead+uniform-price",
        "--pair=self-consumption+sharing",
        "--pair=lyapunov-demand+none",
        "--basis=metered",
        "--basis=controlled");

    assertThat(find("lookahead", "uniform-price", "metered")).containsEntry("reach", "hindsight");
    assertThat(find("lyapunov-demand", "none", "metered")).containsEntry("reach", "shifted-load");
    assertThat(find("self-consumption", "sharing", "metered")).containsEntry("reach", "real");
    assertThat(table)
        .filteredOn(row -> row.get("basis").equals("controlled"))
        .hasSize(4)
        .allMatch(row -> row.get("reach").equals("real"));
    String[] words = {"what-if: hindsight", "what-if: shifted load", "what-if: foresight"};
    assertThat(out).contains(words).doesNotContain("Add '--basis");
    assertThat(Files.readString(folder.resolve("compare.html"))).contains(words);
  }

  @Test
  void aStrategyWithNoBatteryToSteerIsNoWhatIf() throws IOException {
    compare(
        FLAT + "participants: [{id: a}, {id: b}]", PLAIN, SUN_THEN_LOAD, "--pair=lookahead+none");

    assertThat(find("lookahead", "none", "metered")).containsEntry("reach", "real");
  }

  @Test
  void lostEnergyIncludesWhatTheBillsChargeForTheGridsLine() throws IOException {
    compare(
        FLAT
            + "network: {ohm_per_km: 0, transformer_loss: 0.2},"
            + " participants: [{id: a, location: {x_km: 1, y_km: 0}}, {id: b, location: {x_km: 0, y_km: 1}}]",
        PLAIN,
        List.of(row(0, "a,0,5"), row(0, "b,8,0"), row(1, "a,0,0"), row(1, "b,0,0")),
        "--pair=self-consumption+none");

    // The grid sends 10 kWh for b's 8, and gets 4 of a's 5.
    assertThat(find("self-consumption", "none", "metered"))
        .containsEntry("cost", "2.600000")
        .containsEntry("lost_kwh", "3.000");
  }

  @Test
  void theBoundPaysTheStandingChargeAndWhatIsNotNetted() throws IOException {
    compare(
        "tariff: {import: 0.30, export: 0.10, standing_charge: 2.40}, netting: none, participants: [{id: a}]",
        "import_kwh,export_kwh",
        List.of(row(0, "a,3,1"), row(1, "a,1,1")),
        "--pair=self-consumption+none");

    // 4 kWh at 0.30, less 2 at 0.10, and two hours at 0.10.
    assertThat(table).hasSize(2).allMatch(row -> row.get("cost").equals("1.200000"));
  }

  @Test
  void aMeasuredBatteryIsHeldAgainstAPlainInverterAndHasNoBound() throws IOException {
    compare(
        FLAT + "participants: [{id: a, " + BATTERY + "}]",
        PLAIN + ",charge_kwh,discharge_kwh",
        List.of(row(0, "a,0,3,1,0"), row(1, "a,3,0,0,1")),
        "--pair=lookahead+none",
        "--battery-price=100");

    // It stored 1 kWh where a plain inverter would have stored all 3.
    assertThat(table).hasSize(2);
    assertThat(find("lookahead", "none", "metered"))
        .containsEntry("saving", "-0.400000")
        .containsEntry("reach", "real")
        .containsEntry("payback_year", "");
    assertThat(out).contains("hold what their batteries did").doesNotContain("paid back");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "netting: none, corrections: reclear",
        "gaps: estimate, mechanism: {name: sharing, buy_price: 0.2, sell_price: 0.15}"
      })
  void noPairUndercutsTheBoundOnAnyBasis(String keys) throws IOException {
    Random random = new Random(keys.length());
    List<String> rows = new ArrayList<>();
    for (int hour = 0; hour < 24; hour++) {
      for (String id : List.of("a", "b")) {
        if (hour % 7 != 5 || id.equals("b")) {
          rows.add(row(hour, id + "," + random.nextInt(4) + "," + random.nextInt(4)));
        }
      }
    }
    compare(
        "tariff: {import: [{price: 0.2}, {price: 0.5, from: '16:00', to: '21:00'}], export: 0.05, standing_charge: 1}, "
            + PAIR
            + ", "
            + keys,
        "import_kwh,export_kwh",
        rows,
        "--basis=metered,forecast,controlled");

    double bound = number(find("perfect-foresight", "bound", ""), "cost");
    assertThat(table).hasSizeGreaterThan(50).allMatch(row -> number(row, "cost") >= bound - 1e-4);
  }

  @Test
  void aBoundThatAPairUndercutsIsLeftOut() throws IOException {
    // At a negative price the line's loss earns money, which the bound knows nothing of.
    compare(
        "tariff: {import: -0.10, export: -0.20}, network: {ohm_per_km: 0, transformer_loss: 0.2},"
            + " participants: [{id: a, location: {x_km: 1, y_km: 0}}]",
        PLAIN,
        List.of(row(0, "a,8,0"), row(1, "a,8,0")),
        "--pair=self-consumption+none");

    assertThat(table).hasSize(1);
    assertThat(out).contains("it is no bound there");
  }

  @Test
  void anUnknownBasisIsRefused() {
    Cli done = Cli.run("compare", "market.yaml", "--basis", "real");

    assertThat(done.code()).isEqualTo(2);
    assertThat(done.err()).contains("--basis", "controlled");
  }

  private static String row(int hour, String rest) {
    return "2025-06-02T%02d:00:00Z,%s".formatted(hour, rest);
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private Map<String, String> find(String strategy, String mechanism, String basis) {
    return table.stream()
        .filter(
            row ->
                List.of(row.get("strategy"), row.get("mechanism"), row.get("basis"))
                    .equals(List.of(strategy, mechanism, basis)))
        .findFirst()
        .orElseThrow(() -> new AssertionError(out));
  }

  private void compare(String keys, String columns, List<String> rows, String... flags)
      throws IOException {
    Path market =
        Files.writeString(
            folder.resolve("market.yaml"),
            "{market: m, timezone: UTC, slot: 1h, currency: EUR, "
                + (keys.contains("mechanism") ? "" : "mechanism: uniform-price, ")
                + keys
                + "}");
    Path readings =
        Files.writeString(
            folder.resolve("readings.csv"),
            "start,participant," + columns + "\n" + String.join("\n", rows) + "\n");
    out = Cli.ok("compare", market, "--readings", readings, "--out", folder, List.of(flags));
    List<String> lines = Files.readAllLines(folder.resolve("compare.csv"));
    String[] header = lines.get(0).split(",");
    table = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      Map<String, String> row = new HashMap<>();
      for (int i = 0; i < header.length; i++) {
        row.put(header[i], cells[i]);
      }
      table.add(row);
    }
  }
}
