package org.peerwatt.cli.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.peerwatt.avro.InstructionRecord;
import org.peerwatt.cli.embedded.Ports;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.cli.harness.Cli;
import org.peerwatt.cli.harness.Served;
import org.peerwatt.producers.intake.InputKind;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.topics.Topics;

class HttpTest {
  private static final String MARKET = "/api/markets/http";
  private static final String READING =
      "{\"participant\": \"%s\", \"start\": \"2025-06-02T00:00:00Z\", \"load_wh\": %d, \"generation_wh\": %d}";
  private static Served served;

  @BeforeAll
  static void settleASlot() {
    served = Served.shared();
    served.define(
        "http",
        "slot: 1h, clock: feed, start: '2025-06-02T00:00:00Z', participants: [{id: a, name: '<b>Anna</b>'}, {id: b, name: Bruno}]");
    assertThat(
            served
                .http(MARKET + "/readings", Served.MEMBER, READING.formatted("a", 1000, 0))
                .statusCode())
        .isEqualTo(202);
    assertThat(
            served
                .http(
                    MARKET + "/readings",
                    Served.OPERATOR,
                    "[" + READING.formatted("b", 0, 1000) + "]")
                .statusCode())
        .isEqualTo(202);
    served.awaitRecords(Topics.STATEMENTS, "http", 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/",
        "/assets/dashboard.js",
        "/dashboard/http",
        "/metrics",
        "/health/live",
        "/health/ready",
        "/api/markets",
        MARKET,
        MARKET + "/prices",
        "/markets/http/participants/a",
        MARKET + "/participants/a/invoices",
        MARKET + "/participants/a/state",
        MARKET + "/participants/a/instructions",
        MARKET + "/participants/a/charger-instructions",
        MARKET + "/participants/a/session-answers",
        MARKET + "/participants/a/statement"
      })
  void everyReadNeedsAToken(String path) {
    assertThat(statuses(path, null)).containsExactly(401, 401, 200);
  }

  @ParameterizedTest
  @EnumSource(InputKind.class)
  void everyWriteNeedsAToken(InputKind kind) {
    assertThat(statuses(MARKET + "/" + kind.label(), "{}")).containsExactly(401, 401, 400);
  }

  @Test
  void aMemberReadsItsOwnBillAndNoOther() {
    assertThat(
            Cli.json(served.http(MARKET + "/participants/a/statement", Served.MEMBER, null).body())
                .get("cost_micros")
                .asLong())
        .isEqualTo(200_000);
    assertThat(served.http(MARKET + "/prices", Served.MEMBER, null).body())
        .contains("\"volume_wh\":1000");
    for (String path :
        List.of(
            MARKET + "/participants/b/statement",
            "/markets/http/participants/b",
            "/markets/http/participants/b?invoice=2",
            "/markets/other/participants/a",
            MARKET + "/participants/b/invoices",
            MARKET + "/participants/b/invoices/2",
            MARKET + "/participants/b/state",
            MARKET + "/participants/b/instructions",
            MARKET + "/participants/b/charger-instructions",
            MARKET + "/participants/b/session-answers",
            "/dashboard/http",
            "/metrics")) {
      assertThat(served.http(path, Served.MEMBER, null).statusCode()).as(path).isEqualTo(403);
    }
    assertThat(
            served
                .http(MARKET + "/readings", Served.MEMBER, READING.formatted("b", 5, 0))
                .statusCode())
        .isEqualTo(403);
    assertThat(
            served
                .http(
                    MARKET + "/grid-prices",
                    Served.MEMBER,
                    "{\"start\": \"2025-06-02T00:00:00Z\", \"price_micros_per_kwh\": 1}")
                .statusCode())
        .isEqualTo(403);
  }

  @Test
  void aMembersPageHasItsOwnFiguresAndInvoicesAlone(@TempDir Path out) {
    Cli.ok(
        List.of("bill", "http", "--from", "2025-06-02", "--to", "2025-06-02", "--out", out),
        List.of("--issue", "--allow-incomplete"),
        served.flags());

    for (String path : List.of("/", "/me?day=2025-06-02", "/markets/http/participants/a")) {
      assertThat(served.http(path, Served.MEMBER, null).body())
          .contains("&lt;b&gt;Anna", "\"cost\">0.20 EUR", "\"saved\">0.10 EUR", "?invoice=1")
          .contains("Community</td><td>1.0 kWh</td><td>100%")
          .doesNotContain("<b>Anna", "Bruno", "?invoice=2");
    }
    assertThat(served.http(MARKET + "/participants/a/invoices", Served.MEMBER, null).body())
        .contains("\"number\":\"1\"", "\"total\":0.20")
        .doesNotContain("\"number\":\"2\"");
    assertThat(served.http("/me?invoice=1", Served.MEMBER, null).body()).startsWith("%PDF");
    Map.of(
            "/me?invoice=2",
            404,
            MARKET + "/participants/a/invoices/2",
            404,
            "/me?month=June",
            400,
            "/me?month=2031-01",
            200)
        .forEach(
            (path, status) ->
                assertThat(served.http(path, Served.MEMBER, null).statusCode())
                    .as(path)
                    .isEqualTo(status));
    assertThat(served.http("/markets/http/participants/c", Served.OPERATOR, null).statusCode())
        .isEqualTo(404);
  }

  @Test
  void aMemberSendsItsOwnSessionsAndNoOtherAndNoLimit() {
    String session =
        """
        {"participant": "%s", "plug_in": "2025-06-03T18:00:00Z", "plug_out": "2025-06-03T20:00:00Z",
         "energy_wh": 20000, "max_w": 7000}""";
    String limit =
        "{\"start\": \"2025-06-03T18:00:00Z\", \"end\": \"2025-06-03T20:00:00Z\", \"import_w\": 1}";
    String both = "[" + session.formatted("a") + "," + session.formatted("b") + "]";

    assertThat(served.http(MARKET + "/sessions", Served.MEMBER, both).statusCode()).isEqualTo(403);
    assertThat(served.http(MARKET + "/limits", Served.MEMBER, limit).statusCode()).isEqualTo(403);
    assertThat(form("/markets/http/participants/b", Served.MEMBER, "same-origin", "").statusCode())
        .isEqualTo(403);
    assertThat(form("/me", Served.MEMBER, "cross-site", "").statusCode()).isEqualTo(403);
    assertThat(Served.read(served.cluster, Topics.SESSIONS, "http")).isEmpty();
    assertThat(Served.read(served.cluster, Topics.LIMITS, "http")).isEmpty();

    assertThat(served.http(MARKET + "/sessions", Served.MEMBER, session.formatted("a")).body())
        .contains("\"possible_wh\":14000", "can deliver only");
  }

  @Test
  void thePageStartsChangesAndEndsASession() {
    served.define(
        "car",
        "slot: 1h, basis: controlled, clock: feed, start: '2025-06-02T18:00:00Z', participants: [{id: a}]");
    String page = "/markets/car/participants/a";
    String told = "/api/markets/car/participants/a/charger-instructions";
    String fields = "session=%3Cs%3E&kw=7.4&by=2025-06-03T07:00&kwh=";

    assertThat(form(page, Served.OPERATOR, "same-origin", fields + "20").statusCode())
        .isEqualTo(303);
    served.http(
        "/api/markets/car/readings",
        Served.OPERATOR,
        READING.formatted("a", 0, 0).replace("T00", "T18"));
    await()
        .atMost(Child.PATIENCE)
        .until(
            () ->
                served.http(told, Served.OPERATOR, null).body().contains("\"session_id\":\"<s>\""));
    assertThat(served.http(page, Served.OPERATOR, null).body())
        .contains("will get <strong>20.0 kWh</strong> (2025-06-03 07:00)", "charger was told")
        .doesNotContain("<s>");

    form(page, Served.OPERATOR, "same-origin", fields + "200");
    assertThat(form(page, Served.OPERATOR, "same-origin", fields + "-1").body())
        .contains("Give the energy in kWh", "can give only <strong>96.2 kWh");

    form(page, Served.OPERATOR, "same-origin", fields + "&end=");
    assertThat(served.http(page, Served.OPERATOR, null).body()).contains(">Start</button>");
    assertThat(served.http(told, Served.OPERATOR, null).body()).isEqualTo("[]");
  }

  private static HttpResponse<String> form(String path, String token, String site, String fields) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + served.port + path))
            .header("Authorization", "Bearer " + token)
            .header("Sec-Fetch-Site", site)
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(HttpRequest.BodyPublishers.ofString(fields))
            .build();
    return HttpClient.newHttpClient()
        .sendAsync(request, HttpResponse.BodyHandlers.ofString())
        .join();
  }

  @Test
  void aGatewayGetsItsInstructionsThatStillHold() {
    served.define("told-wall", "slot: 1h, participants: [{id: a}, {id: b}]");
    served.define("told-feed", "slot: 1h, clock: feed, participants: [{id: a}, {id: b}]");
    try (Publisher publisher = new Publisher(served.cluster)) {
      for (String market : List.of("told-wall", "told-feed")) {
        for (int hour = -2; hour <= 1; hour++) {
          instruct(publisher, market, "a", hour);
        }
      }
      assertThat(told("told-wall", "a")).containsExactly("0", "1");
      assertThat(told("told-feed", "a")).containsExactly("1");
      assertThat(told("told-wall", "b")).isEmpty();

      instruct(publisher, "told-wall", "b", -1);
      instruct(publisher, "told-wall", "a", 2);
      instruct(publisher, "told-feed", "a", 2);
      await().until(() -> told("told-wall", "a").equals(List.of("0", "1", "2")));
      await().until(() -> told("told-feed", "a").equals(List.of("2")));
      assertThat(told("told-wall", "b")).isEmpty();
    }
  }

  /** Hour 0 is half over. The target is the hour's number. */
  private static void instruct(Publisher publisher, String market, String member, long hour) {
    Instant start = Instant.now().plusSeconds(3600 * hour - 1800);
    publisher.await(
        publisher.send(
            Topics.INSTRUCTIONS,
            market,
            InstructionRecord.newBuilder()
                .setMarket(market)
                .setParticipant(member)
                .setStart(start)
                .setExpires(start.plusSeconds(3600))
                .setGridWh(hour)
                .setMinChargeWh(0)
                .setMaxChargeWh(0)
                .build()));
  }

  private static List<String> told(String market, String member) {
    String path = "/api/markets/" + market + "/participants/" + member + "/instructions";
    JsonNode answer = Cli.json(served.http(path, Served.OPERATOR, null).body());
    assertThat(answer.isArray()).as(answer.toString()).isTrue();
    return answer.findValuesAsText("grid_wh");
  }

  @Test
  void limitsAreRefused() {
    assertThat(
            served
                .http(MARKET + "/readings", Served.OPERATOR, " ".repeat(InputKind.MAX_BYTES + 1))
                .statusCode())
        .isEqualTo(413);
    assertThat(
            served
                .http(MARKET + "/readings", Served.OPERATOR, READING.formatted("a", -1, 0))
                .body())
        .contains("load_wh");
    assertThat(served.http("/api/markets/none/prices", Served.OPERATOR, null).statusCode())
        .isEqualTo(404);
  }

  @Test
  void anOutsideBidderPlacesReplacesAndCancelsAndTradesWhatStands() {
    Instant start = Instant.now().truncatedTo(ChronoUnit.SECONDS).plusSeconds(5);
    served.define(
        "orders",
        "slot: 1s, grace: 1s, start: '"
            + start
            + "', defaults: {strategy: external, connection_kw: 360}, participants: [{id: a}, {id: b}]");
    String order =
        "{\"participant\": \"%s\", \"order_id\": \"%s\", \"start\": \""
            + start
            + "\", \"side\": \"%s\", \"price_micros_per_kwh\": 200000, \"quantity_wh\": %d}";
    List<String> orders =
        List.of(
            order.formatted("a", 1, "BUY", 50),
            order.formatted("a", 1, "BUY", 60),
            order.formatted("a", 2, "BUY", 41),
            order.formatted("a", 2, "BUY", 40),
            order.formatted("a", 2, "BUY", 0),
            order.formatted("b", 1, "SELL", 100));

    assertThat(
            Cli.json(
                    served
                        .http("/api/markets/orders/orders", Served.OPERATOR, orders.toString())
                        .body())
                .findValuesAsText("verdict"))
        .containsExactly("PLACED", "REPLACED", "REFUSED", "PLACED", "CANCELLED", "PLACED");
    assertThat(served.awaitRecords(Topics.PRICES, "orders", 1).get(0).getVolumeWh()).isEqualTo(60);
    assertThat(served.http("/api/markets/orders/orders", Served.OPERATOR, orders.get(0)).body())
        .contains("REFUSED");
  }

  @Test
  void serveRefusesAnOpenAddressABusyPortAndASecondCopy(@TempDir Path folder) {
    // A folder in use also keeps it from listening on the open address, should that check fail.
    Path inUse = served.folder.resolve("data");
    Map<String, List<Object>> cases =
        Map.of(
            "--tokens", List.of("--host", "0.0.0.0", "--data-dir", inUse),
            "--port", List.of("--port", served.port, "--data-dir", folder),
            "--data-dir", List.of("--port", Ports.free(), "--data-dir", inUse));
    cases.forEach(
        (remedy, flags) -> {
          Cli refused = Cli.run("serve", flags);
          assertThat(refused.code()).as(refused.err()).isEqualTo(2);
          assertThat(refused.err()).contains(remedy);
        });
  }

  private static List<Integer> statuses(String path, String body) {
    return Stream.of(null, "a-wrong-token-of-some-length", Served.OPERATOR)
        .map(token -> served.http(path, token, body).statusCode())
        .toList();
  }
}
