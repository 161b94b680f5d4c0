package org.peerwatt.cli.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;
import org.peerwatt.cli.dashboard.Boards;
import org.peerwatt.cli.history.DefinitionKeeper;
import org.peerwatt.cli.members.MemberRecords;
import org.peerwatt.cli.pages.Assets;
import org.peerwatt.cli.platform.Platform;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.intake.InputKind;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.mapping.Json;

/** Every HTTP route. */
public final class WebServer implements AutoCloseable {
  private static final String MARKET = "/api/markets/{market}";
  private static final Map<String, String> FILES =
      Map.of(
          "style.css",
          "text/css",
          "echarts.js",
          "text/javascript",
          "charts.js",
          "text/javascript",
          "dashboard.js",
          "text/javascript");

  private final Platform platform;
  private final Statuses statuses;
  private final Instructions instructions;
  private final SessionBooks books;
  private final IntakeRoute intake;
  private final DefinitionKeeper definitions;
  private final MemberRecords records;
  private final MemberRoutes members;
  private final Boards boards;
  private final Javalin server;

  private interface JsonRoute {
    Object answer(Context request) throws IOException;
  }

  /** Starts listening. */
  public WebServer(
      Platform platform,
      Publisher publisher,
      PrometheusMeterRegistry metrics,
      Listening listening) {
    this.platform = platform;
    definitions = new DefinitionKeeper(platform.cluster(), publisher);
    statuses = new Statuses(platform.cluster(), definitions::see);
    records = new MemberRecords(platform.cluster());
    books = new SessionBooks(platform.cluster(), statuses);
    intake = new IntakeRoute(platform.cluster(), publisher, statuses);
    members =
        new MemberRoutes(platform.cluster(), statuses, records, new SessionForm(intake, books));
    instructions = new Instructions(platform.cluster());
    boards = new Boards(platform.cluster());
    server =
        Javalin.create(
                config -> {
                  config.startup.showJavalinBanner = false;
                  config.routes.before(new AccessCheck(listening)::check);
                  api(config.routes);
                  operations(config.routes, metrics);
                  pages(config.routes);
                  errors(config.routes);
                })
            .start(listening.host(), listening.port());
  }

  @Override
  public void close() {
    server.stop();
    boards.close();
    instructions.close();
    books.close();
    records.close();
    statuses.close();
    definitions.close();
  }

  private void api(RoutesConfig routes) {
    ReadRoutes reads = new ReadRoutes(platform.cluster(), statuses, instructions, books, records);
    routes.get("/api/markets", json(reads::markets));
    routes.get(MARKET, json(reads::market));
    routes.get(MARKET + "/prices", json(reads::prices));
    routes.get(MARKET + "/participants/{participant}/state", json(reads::state));
    routes.get(MARKET + "/participants/{participant}/statement", json(reads::statement));
    routes.get(MARKET + "/participants/{participant}/instructions", json(reads::instructions));
    routes.get(
        MARKET + "/participants/{participant}/charger-instructions",
        json(reads::chargerInstructions));
    routes.get(MARKET + "/participants/{participant}/session-answers", json(reads::sessionAnswers));
    routes.get(MARKET + "/participants/{participant}/invoices", json(members::invoices));
    routes.get(MARKET + "/participants/{participant}/invoices/{sequence}", members::invoice);
    for (InputKind kind : InputKind.values()) {
      routes.post(MARKET + "/" + kind.label(), json(request -> intake.post(request, kind)));
    }
  }

  private void operations(RoutesConfig routes, PrometheusMeterRegistry metrics) {
    routes.get(
        "/health/live",
        json(
            request ->
                health(
                    request,
                    platform.application().failure().isDone()
                        ? Optional.of("the stream threads have stopped")
                        : Optional.empty())));
    routes.get(
        "/health/ready",
        json(
            request ->
                health(
                    request,
                    platform
                        .whyNotReady()
                        .or(
                            () ->
                                statuses.loaded()
                                    ? Optional.empty()
                                    : Optional.of("the markets are being listed")))));
    routes.get(
        "/metrics",
        request -> {
          Caller caller = Caller.of(request);
          caller.must(caller.role() != Caller.Role.PARTICIPANT);
          request
              .contentType("text/plain; version=0.0.4; charset=utf-8")
              .result(metrics.scrape().getBytes(UTF_8));
        });
  }

  private void pages(RoutesConfig routes) {
    routes.get(
        "/",
        request -> {
          if (Caller.of(request).role() == Caller.Role.PARTICIPANT) {
            members.ownPage(request);
          } else {
            file("dashboard.html", "text/html").handle(request);
          }
        });
    routes.get("/me", members::ownPage);
    routes.get("/markets/{market}/participants/{participant}", members::page);
    routes.post("/", members::ownPage);
    routes.post("/me", members::ownPage);
    routes.post("/markets/{market}/participants/{participant}", members::page);
    FILES.forEach((name, type) -> routes.get("/assets/" + name, file(name, type)));
    routes.get(
        "/dashboard/{market}",
        json(
            request -> {
              Caller.of(request).mustActFor(request.pathParam("market"), null);
              return boards.view(statuses.of(request), request.queryParam("member"));
            }));
  }

  private static void errors(RoutesConfig routes) {
    routes.exception(
        HttpResponseException.class, (e, request) -> refuse(request, e.getStatus(), e));
    routes.exception(BadInputException.class, (e, request) -> refuse(request, 400, e));

    routes.exception(KafkaException.class, (e, request) -> refuse(request, 503, e));
  }

  private static void refuse(Context request, int status, Exception cause) {
    send(request.status(status), Map.of("error", String.valueOf(cause.getMessage())));
  }

  private static Object health(Context request, Optional<String> trouble) {
    request.status(trouble.isPresent() ? 503 : 200);
    return trouble
        .map(why -> Map.of("status", "down", "reason", why))
        .orElse(Map.of("status", "up"));
  }

  private static io.javalin.http.Handler json(JsonRoute route) {
    return request -> send(request, route.answer(request));
  }

  private static io.javalin.http.Handler file(String name, String type) {
    return request ->
        request.contentType(type + "; charset=utf-8").result(Assets.text(name).getBytes(UTF_8));
  }

  private static void send(Context request, Object answer) {
    request.contentType("application/json").result(Json.text(answer).getBytes(UTF_8));
  }
}
