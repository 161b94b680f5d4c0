package org.peerwatt.cli.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.cli.history.KeptResults;
import org.peerwatt.cli.invoices.InvoiceFolder;
import org.peerwatt.cli.invoices.InvoicePdf;
import org.peerwatt.cli.invoices.PlatformStatements;
import org.peerwatt.cli.members.MemberInvoices;
import org.peerwatt.cli.members.MemberPage;
import org.peerwatt.cli.members.MemberRecords;
import org.peerwatt.cli.members.MemberView;
import org.peerwatt.market.billing.Period;
import org.peerwatt.market.billing.Terms;
import org.peerwatt.market.billing.TermsHistory;
import org.peerwatt.market.invoicing.Invoice;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.settings.Node;
import org.peerwatt.market.settings.Section;
import org.peerwatt.producers.intake.SessionBook;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.topics.Topics;

/** A member's own page and its invoices. */
final class MemberRoutes {
  private final Cluster cluster;
  private final Statuses statuses;
  private final MemberRecords records;
  private final SessionForm form;
  private final Map<String, MemberInvoices> markets = new ConcurrentHashMap<>();

  MemberRoutes(Cluster cluster, Statuses statuses, MemberRecords records, SessionForm form) {
    this.cluster = cluster;
    this.statuses = statuses;
    this.records = records;
    this.form = form;
  }

  /** The page of the member whose token this is. */
  void ownPage(Context request) {
    Caller caller = Caller.of(request);
    if (caller.role() != Caller.Role.PARTICIPANT) {
      throw new NotFoundResponse(
          "This page is for a member's token. Open /markets/MARKET/participants/ID.");
    }
    page(request, statuses.of(caller.market()), caller.participant());
  }

  void page(Context request) {
    String participant = Caller.participantOf(request);
    page(request, statuses.of(request), participant);
  }

  Object invoices(Context request) {
    String participant = Caller.participantOf(request);
    return billed(statuses.of(request)).of(participant).stream()
        .map(MemberRoutes::summary)
        .toList();
  }

  void invoice(Context request) {
    String participant = Caller.participantOf(request);
    pdf(request, statuses.of(request), participant, request.pathParam("sequence"));
  }

  private void page(Context request, StatusRecord market, String participant) {
    String sequence = request.queryParam("invoice");
    String trouble = null;
    if (request.method().equals(HandlerType.POST)) {
      try {
        form.submit(request, market, participant);
        request.redirect("?", HttpStatus.SEE_OTHER);
        return;
      } catch (BadInputException e) {
        request.status(HttpStatus.BAD_REQUEST);
        trouble = e.getMessage();
      }
    } else if (sequence != null) {
      pdf(request, market, participant, sequence);
      return;
    }
    MemberView view =
        view(market, participant, request.queryParam("day"), request.queryParam("month"), trouble);
    request.contentType("text/html; charset=utf-8").result(MemberPage.of(view).getBytes(UTF_8));
  }

  private MemberView view(
      StatusRecord market,
      String participant,
      @Nullable String day,
      @Nullable String month,
      @Nullable String trouble) {
    ZoneId zone = ZoneId.of(market.getTimezone());
    Instant kept = KeptResults.since(cluster, market);
    Period lifetime = lifetime(market, kept, zone);
    Period period = period(day, month, lifetime.to());
    if (day == null && month == null && period.start(zone).isBefore(kept)) {
      period = new Period(lifetime.to(), lifetime.to());
    }
    LocalDate told = Collections.min(List.of(period.to(), lifetime.to()));
    Period toldOn = day == null && period.contains(told) ? new Period(told, told) : period;
    Optional<TermsHistory> history = billed(market).terms();
    if (history.isPresent() && !history.get().lists(participant)) {
      throw new NotFoundResponse("The market has no participant '" + participant + "'.");
    }
    return new MemberView(
        history.map(terms -> terms.member(participant).party().name()).orElse(participant),
        history.map(TermsHistory::latest).orElseGet(() -> unstated(market)),
        zone,
        period,
        lifetime,
        records
            .of(market, Topics.STATEMENTS, participant, period.start(zone), period.end(zone))
            .stream()
            .map(record -> PlatformStatements.statement(record, market.getSlotSeconds(), zone))
            .toList(),
        records.of(market, Topics.INSTRUCTIONS, participant, toldOn.start(zone), toldOn.end(zone)),
        billed(market).of(participant),
        market.getBasis().equals("forecast") ? null : cars(market, participant, trouble));
  }

  private MemberView.Cars cars(StatusRecord market, String participant, @Nullable String trouble) {
    SessionBook book = form.books().of(market, participant);
    Instant now = SessionBooks.now(market);
    return new MemberView.Cars(
        now,
        book.open(now),
        book.instructions(now),
        book.answers(now).stream()
            .map(answer -> answer.getSession().getMaxW())
            .reduce((older, newer) -> newer)
            .orElse(null),
        trouble);
  }

  private void pdf(Context request, StatusRecord market, String participant, String sequence) {
    Invoice invoice =
        billed(market).of(participant).stream()
            .filter(own -> sequence.equals(String.valueOf(requireNonNull(own.stamp()).sequence())))
            .findFirst()
            .orElseThrow(() -> new NotFoundResponse("'" + participant + "' has no such invoice."));
    request
        .contentType("application/pdf")
        .header(
            "Content-Disposition",
            "attachment; filename=\"" + InvoiceFolder.fileName(invoice) + "\"")
        .result(InvoicePdf.of(invoice));
  }

  private MemberInvoices billed(StatusRecord market) {
    return markets.computeIfAbsent(market.getMarket(), id -> new MemberInvoices(cluster, id));
  }

  private static Period lifetime(StatusRecord market, Instant kept, ZoneId zone) {
    Instant first =
        Collections.max(List.of(kept, requireNonNullElse(market.getFirstSlot(), Instant.now())));
    Instant latest = Collections.max(List.of(first, market.getNextToSettle().minusSeconds(1)));
    return new Period(LocalDate.ofInstant(first, zone), LocalDate.ofInstant(latest, zone));
  }

  private static Period period(@Nullable String day, @Nullable String month, LocalDate latest) {
    try {
      if (!requireNonNullElse(day, requireNonNullElse(month, "0000-")).matches("\\d{4}-.*")) {
        throw new DateTimeException("The year has not four digits");
      }
      if (day != null) {
        return new Period(LocalDate.parse(day), LocalDate.parse(day));
      }
      YearMonth whole = month == null ? YearMonth.from(latest) : YearMonth.parse(month);
      return new Period(whole.atDay(1), whole.atEndOfMonth());
    } catch (DateTimeException e) {
      throw new BadInputException("Write 'day' as in 2025-06-01, or 'month' as in 2025-06.", e);
    }
  }

  private static Terms unstated(StatusRecord market) {
    Node keys = Node.of(Map.of("market", market.getMarket(), "currency", market.getCurrency()));
    return Terms.from(Section.of(market.getMarket(), keys));
  }

  private static Map<String, @Nullable Object> summary(Invoice invoice) {
    Invoice.Stamp stamp = requireNonNull(invoice.stamp());
    Map<String, @Nullable Object> summary = new LinkedHashMap<>();
    summary.put("sequence", stamp.sequence());
    summary.put("number", stamp.number());
    summary.put("kind", invoice.kind().key());
    summary.put("corrects", invoice.corrects());
    summary.put("date", stamp.date());
    summary.put("from", invoice.period().from());
    summary.put("to", invoice.period().to());
    summary.put("currency", invoice.letterhead().currency());
    summary.put("net", invoice.charges().net());
    summary.put("vat", invoice.charges().vatTotal());
    summary.put("total", invoice.charges().total());
    return summary;
  }
}
