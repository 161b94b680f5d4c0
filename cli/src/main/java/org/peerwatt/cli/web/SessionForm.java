package org.peerwatt.cli.web;

import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.peerwatt.avro.SessionAnswerRecord;
import org.peerwatt.avro.SessionRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.market.charging.Session;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.journal.Plausibility;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.intake.SessionBook;

/** Takes the form on a member's page that starts, changes or ends a charging session. */
record SessionForm(IntakeRoute intake, SessionBooks books) {
  /**
   * Returns once the market has taken it.
   *
   * @throws BadInputException with what to tell the member
   */
  void submit(Context request, StatusRecord market, String participant) {
    requireOwnPage(request);
    SessionBook book = books.of(market, participant);
    Instant now = SessionBooks.now(market).truncatedTo(ChronoUnit.SECONDS);
    String id = field(request, "session");
    if (id.isBlank()) {
      throw new BadInputException("The form names no session. Open the page again.");
    }
    Optional<SessionRecord> open =
        book.open(now).stream()
            .map(SessionAnswerRecord::getSession)
            .filter(session -> session.getSessionId().equals(id))
            .findFirst();
    boolean end = request.formParam("end") != null;
    if (end && open.isEmpty()) {
      return;
    }
    Input.Charging input =
        new Input.Charging(
            participant,
            end
                ? ended(open.orElseThrow(), now)
                : new Session(
                    id,
                    open.map(SessionRecord::getPlugIn).orElse(now),
                    deadline(request, ZoneId.of(market.getTimezone()), now),
                    thousandths(request, "kwh", "the energy in kWh, such as 20"),
                    thousandths(request, "kw", "the charger's power in kW, such as 7.4")));
    Optional<String> fault = Plausibility.fault(input);
    if (fault.isPresent()) {
      throw new BadInputException("Not taken: " + fault.get() + ".");
    }
    SessionAnswerRecord answer =
        intake.sessions(market.getMarket(), List.of(input)).stream()
            .findFirst()
            .orElseThrow(
                () -> new BadInputException("Sent, but not answered yet. Look again in a minute."));
    book.add(answer, now);
    if (!answer.getAccepted()) {
      throw new BadInputException("Not taken: " + answer.getReason() + ".");
    }
  }

  /** A browser sends a member's password with any site's form. */
  private static void requireOwnPage(Context request) {
    String site = request.header("Sec-Fetch-Site");
    String origin = requireNonNullElse(request.header("Origin"), "");
    if (site == null
        ? !origin.replaceFirst("^https?://", "").equals(request.host())
        : !site.equals("same-origin")) {
      throw new ForbiddenResponse("Send this form from the member's own page.");
    }
  }

  private static Session ended(SessionRecord session, Instant now) {
    Instant left = Collections.max(List.of(now, session.getPlugIn().plusSeconds(1)));
    return new Session(session.getSessionId(), session.getPlugIn(), left, 0, session.getMaxW());
  }

  private static Instant deadline(Context request, ZoneId zone, Instant now) {
    try {
      Instant by = LocalDateTime.parse(field(request, "by")).atZone(zone).toInstant();
      if (!by.isAfter(now)) {
        throw new BadInputException("That time has passed. Give a later one.");
      }
      return by;
    } catch (DateTimeException e) {
      throw new BadInputException("Give the day and time, such as 2025-06-02T07:00.", e);
    }
  }

  private static long thousandths(Context request, String name, String what) {
    String text = field(request, name);
    if (!text.matches("(?=.*[1-9])\\d{0,6}(\\.\\d{1,3})?")) {
      throw new BadInputException("Give " + what + ".");
    }
    return new BigDecimal(text).movePointRight(3).longValueExact();
  }

  private static String field(Context request, String name) {
    return requireNonNullElse(request.formParam(name), "");
  }
}
