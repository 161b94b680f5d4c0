package org.peerwatt.cli.watch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.peerwatt.cli.embedded.Ports;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.cli.harness.Cli;
import org.peerwatt.cli.harness.Served;
import org.peerwatt.testing.Outside;

/**
 * The files under {@code docker}, as far as they can be checked without Grafana or a container
 * engine.
 */
@Tag("slow")
class MonitoringTest {
  private static final Path DOCKER = Child.ROOT.resolve("docker");

  @TempDir Path folder;

  @Test
  void everyPanelsQueryReturnsData() throws IOException {
    Path program = Outside.tool("prometheus");
    Served served = Served.shared();
    String address = "127.0.0.1:" + Ports.free();
    Path settings =
        Files.writeString(
            folder.resolve("prometheus.yaml"),
            Files.readString(DOCKER.resolve("prometheus/prometheus.yaml"))
                .replace("peerwatt:8080", "127.0.0.1:" + served.port)
                .replace("5s", "1s")
                .replace(
                    "/run/secrets/monitor-token",
                    served.write("token", Served.OPERATOR).toString()));
    Files.copy(DOCKER.resolve("prometheus/alerts.yaml"), folder.resolve("alerts.yaml"));
    Map<String, String> markets = new LinkedHashMap<>();
    for (Path file : dashboards()) {
      for (String query : Cli.json(Files.readString(file)).findValuesAsText("expr")) {
        markets.put(query, marketFor(query));
      }
    }
    markets.put("peerwatt_next_gate_seconds{market=\"$market\"}", "wall");

    try (Child prometheus =
        new Child(
            program,
            "--config.file",
            settings,
            "--storage.tsdb.path",
            folder.resolve("data"),
            "--web.listen-address",
            address)) {
      Street.served();
      served.replay("day-ahead", 1, "planned");
      served.replay("packet-auction", 1, "routed");
      served.replay("truthful-auction", 1, "queued");
      served.define("wall", "slot: 2s, basis: controlled, participants: [{id: a}]");
      prometheus.awaitOutput("ready to receive");
      assertThat(markets)
          .hasSizeGreaterThan(25)
          .allSatisfy(
              (query, market) -> {
                String filled =
                    query
                        .replace("$market", market)
                        .replace("$participant", ".*")
                        .replaceAll("\\$__\\w+", "1m");
                await(filled)
                    .atMost(Duration.ofSeconds(40))
                    .until(
                        () ->
                            !Cli.json(
                                    Served.request(
                                            "http://"
                                                + address
                                                + "/api/v1/query?query="
                                                + URLEncoder.encode(filled, UTF_8),
                                            null,
                                            null)
                                        .body())
                                .at("/data/result")
                                .isEmpty());
              });
    }
  }

  @Test
  void eachAlertFiresOnlyWhenItShould() throws IOException {
    Path tests = DOCKER.resolve("prometheus/alerts.test.yaml");

    assertThat(new Child(Outside.tool("promtool"), "test", "rules", tests).succeed())
        .contains("SUCCESS");
    assertThat(Files.readString(tests))
        .contains(
            Pattern.compile("alert: (\\w+)")
                .matcher(Files.readString(DOCKER.resolve("prometheus/alerts.yaml")))
                .results()
                .map(alert -> "alertname: " + alert.group(1))
                .toList());
  }

  @Test
  void dashboardsFitGrafanasSchema() throws IOException {
    Path checker = Child.ROOT.resolve("cli/src/test/grafana/validate.js");
    Outside.require(
        Files.exists(checker.resolveSibling("node_modules")),
        "needs 'npm install' in cli/src/test/grafana");
    Path broken =
        Files.writeString(
            folder.resolve("broken.json"),
            Files.readString(dashboards().get(0)).replace("gridPos", "gridPosition"));

    Child check = new Child(Outside.tool("node"), checker, dashboards(), broken);
    assertThat(check.exitCode()).isOne();
    assertThat(check.output()).contains("broken.json").doesNotContain(DOCKER.toString());
  }

  @Test
  void theComposeFileIsValidAndPublishesOnLoopbackOnly() {
    String config =
        new Child(
                Outside.tool("docker-compose"), "--file", DOCKER.resolve("compose.yaml"), "config")
            .succeed();

    assertThat(config.lines().filter(line -> line.matches(".*\\d+:\\d+/tcp")))
        .hasSize(5)
        .allMatch(line -> line.contains("127.0.0.1:"));
  }

  private static String marketFor(String query) {
    return Map.of(
            "delay", "wall",
            "admm|day_ahead", "planned",
            "packets|figure", "routed",
            "trouble|battery_kwh|connection_kw|connection_limit", Street.ID)
        .entrySet()
        .stream()
        .filter(entry -> Pattern.compile(entry.getKey()).matcher(query).find())
        .map(Map.Entry::getValue)
        .findAny()
        .orElse("queued");
  }

  private static List<Path> dashboards() throws IOException {
    try (Stream<Path> files = Files.list(DOCKER.resolve("grafana/dashboards"))) {
      return files.sorted().toList();
    }
  }
}
