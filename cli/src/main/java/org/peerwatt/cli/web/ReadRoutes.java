package org.peerwatt.cli.web;

import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.peerwatt.avro.PriceRecord;
import org.peerwatt.avro.StatementRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.cli.export.Tally;
import org.peerwatt.cli.history.DefinitionHistory;
import org.peerwatt.cli.history.KeptResults;
import org.peerwatt.cli.history.PeriodRecords;
import org.peerwatt.cli.members.MemberRecords;
import org.peerwatt.cli.terminal.Text;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Markets;
import org.peerwatt.schemas.cluster.Subscription;
import org.peerwatt.schemas.topics.Topics;

/** Answers from the committed result topics, so that every instance gives the same answer. */
record ReadRoutes(
    Cluster cluster,
    Statuses statuses,
    Instructions instructions,
    SessionBooks books,
    MemberRecords records) {
  private static final int MOST_SLOTS = 40_000;

  private record Period(Instant from, Instant to) {}

  Object markets(Context request) {
    Caller caller = Caller.of(request);
    caller.must(caller.role() != Caller.Role.MONITOR);
    return statuses.all().stream()
        .filter(status -> caller.sees(status.getMarket()))
        .map(caller::view)
        .toList();
  }

  Object market(Context request) {
    return Caller.of(request).view(statuses.of(request));
  }

  /** Each slot's prices by stage, at their latest revision. */
  Object prices(Context request) {
    StatusRecord status = Markets.status(cluster, statuses.of(request).getMarket());
    Period period = period(request, status, status.getNextToClear());
    Map<Instant, Map<String, PriceRecord>> slots = new TreeMap<>();
    new PeriodRecords(
            cluster,
            status,
            period.from(),
            period.to(),
            () -> DefinitionHistory.known(cluster, status))
        .scan(
            Topics.PRICES,
            price ->
                slots
                    .computeIfAbsent(price.getStart(), start -> new LinkedHashMap<>())
                    .put(price.getStage(), price));
    return slots.values().stream().flatMap(stages -> stages.values().stream()).toList();
  }

  Object state(Context request) {
    String participant = Caller.participantOf(request);
    return Subscription.latest(
            cluster,
            Topics.DISPATCH,
            statuses.of(request).getMarket(),
            point -> point.getParticipant().equals(participant))
        .orElseThrow(() -> new NotFoundResponse("No slot has cleared for '" + participant + "'."));
  }

  Object instructions(Context request) {
    String participant = Caller.participantOf(request);
    return instructions.of(statuses.of(request), participant);
  }

  Object chargerInstructions(Context request) {
    String participant = Caller.participantOf(request);
    StatusRecord market = statuses.of(request);
    return books.of(market, participant).instructions(SessionBooks.now(market));
  }

  Object sessionAnswers(Context request) {
    String participant = Caller.participantOf(request);
    StatusRecord market = statuses.of(request);
    return books.of(market, participant).answers(SessionBooks.now(market));
  }

  Object statement(Context request) {
    String participant = Caller.participantOf(request);
    StatusRecord status = current(request);
    Period period = period(request, status, status.getNextToSettle());
    List<StatementRecord> slots =
        records.of(status, Topics.STATEMENTS, participant, period.from(), period.to());
    if (slots.isEmpty()) {
      throw new NotFoundResponse(
          "'"
              + participant
              + "' has no statement from "
              + period.from()
              + " to "
              + period.to()
              + ".");
    }
    Tally sum = slots.stream().map(Tally::of).reduce(Tally.ZERO, Tally::plus);
    return new TreeMap<>(
        Map.of(
            "market",
            status.getMarket(),
            "participant",
            participant,
            "currency",
            status.getCurrency(),
            "from",
            period.from(),
            "to",
            period.to(),
            "cost_micros",
            sum.cost(),
            "cost_alone_micros",
            sum.costAlone(),
            "estimated",
            sum.estimated(),
            "missing",
            sum.missing(),
            "slots",
            slots));
  }

  /** A followed status may be a moment old, and a default period must end at the latest slot. */
  private StatusRecord current(Context request) {
    StatusRecord followed = statuses.of(request);
    return request.queryParam("to") != null && followed.getFirstSlot() != null
        ? followed
        : Markets.status(cluster, followed.getMarket());
  }

  private Period period(Context request, StatusRecord status, Instant reached) {
    ZoneId zone = ZoneId.of(status.getTimezone());
    Instant to =
        Optional.ofNullable(request.queryParam("to"))
            .map(text -> Text.parseTime("to", text, zone))
            .orElse(reached);
    Duration longest = Duration.ofSeconds((long) MOST_SLOTS * status.getSlotSeconds());
    Instant from =
        Optional.ofNullable(request.queryParam("from"))
            .map(text -> Text.parseTime("from", text, zone))
            .orElseGet(
                () ->
                    Collections.max(
                        List.of(
                            to.minus(Collections.min(List.of(Duration.ofDays(1), longest))),
                            Collections.min(List.of(to, KeptResults.since(cluster, status))))));
    Instant first = Collections.max(List.of(from, requireNonNullElse(status.getFirstSlot(), to)));
    if (from.isAfter(to) || first.plus(longest).isBefore(Collections.min(List.of(to, reached)))) {
      throw new BadInputException(
          "Give a 'from' before 'to', and at most " + MOST_SLOTS + " slots between them.");
    }
    return new Period(from, to);
  }
}
