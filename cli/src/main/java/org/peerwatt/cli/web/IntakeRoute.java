package org.peerwatt.cli.web;

import static java.util.Objects.requireNonNullElse;

import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.UnsupportedMediaTypeResponse;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.peerwatt.avro.OrderAnswerRecord;
import org.peerwatt.avro.SessionAnswerRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.journal.Plausibility;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.intake.InputKind;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.cluster.Subscription;
import org.peerwatt.schemas.mapping.Inputs;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;

/** Takes JSON inputs, and answers once Kafka has them. */
record IntakeRoute(Cluster cluster, Publisher publisher, Statuses statuses) {
  private static final Duration ANSWER_WITHIN = Duration.ofSeconds(10);

  Object post(Context request, InputKind kind) throws IOException {
    StatusRecord status = statuses.of(request);
    // A browser sends this type to another site only after asking, and is never told that it may.
    if (!requireNonNullElse(request.contentType(), "")
        .toLowerCase(Locale.ROOT)
        .startsWith("application/json")) {
      throw new UnsupportedMediaTypeResponse("Send 'Content-Type: application/json'.");
    }
    byte[] body = request.bodyInputStream().readNBytes(InputKind.MAX_BYTES + 1);
    if (body.length > InputKind.MAX_BYTES) {
      throw new ContentTooLargeResponse(
          "Send at most " + InputKind.MAX_BYTES + " bytes at a time.");
    }
    Caller caller = Caller.of(request);
    List<Input> inputs =
        kind.parse(body, caller.role() == Caller.Role.PARTICIPANT ? caller.participant() : null);
    for (Input input : inputs) {
      caller.mustActFor(status.getMarket(), InputKind.participant(input));
      if (status.getClock().equals("wall")) {
        refuseIfFarAhead(input, status);
      }
    }
    request.status(HttpStatus.ACCEPTED);
    String market = status.getMarket();
    if (kind != InputKind.ORDERS && kind != InputKind.SESSIONS) {
      kind.publish(publisher, market, inputs);
      return Map.of("accepted", inputs.size());
    }
    List<?> answers =
        kind == InputKind.ORDERS
            ? ask(kind, market, inputs, Topics.ORDER_ANSWERS, OrderAnswerRecord::getOrder)
            : sessions(market, inputs);
    return new TreeMap<>(Map.of("accepted", inputs.size(), "answers", answers));
  }

  /** Sends charging sessions, and gives the answers that come in time. */
  List<SessionAnswerRecord> sessions(String market, List<Input> inputs) {
    return ask(
        InputKind.SESSIONS,
        market,
        inputs,
        Topics.SESSION_ANSWERS,
        SessionAnswerRecord::getSession);
  }

  /** The market would reject it too, but a meter with a wrong clock should hear so at once. */
  private static void refuseIfFarAhead(Input input, StatusRecord status) {
    Instant time =
        input instanceof Input.Reading reading
            ? reading.start()
            : input instanceof Input.Register register ? register.at() : Instant.MIN;
    Instant latest =
        Instant.now().plus(Plausibility.CLOCK_ERROR).plusSeconds(status.getSlotSeconds());
    if (time.isAfter(latest)) {
      throw new BadInputException(time + " lies in the future. Check the sender's clock.");
    }
  }

  private <T extends SpecificRecord> List<T> ask(
      InputKind kind, String market, List<Input> inputs, Topic<T> topic, Function<T, ?> question) {
    List<Object> open = new ArrayList<>();
    inputs.forEach(input -> open.add(Inputs.unwrap(Inputs.record(market, input)).orElseThrow()));
    List<T> found = new ArrayList<>();
    try (Subscription<T> answers = new Subscription<>(cluster, topic, market).fromNow()) {
      kind.publish(publisher, market, inputs);
      long deadline = System.nanoTime() + ANSWER_WITHIN.toNanos();
      while (!open.isEmpty() && System.nanoTime() - deadline < 0) {
        T answer = answers.next(Duration.ofMillis(200));
        if (answer != null && open.remove(question.apply(answer))) {
          found.add(answer);
        }
      }
    }
    return found;
  }
}
