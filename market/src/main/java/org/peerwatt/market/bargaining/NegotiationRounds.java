package org.peerwatt.market.bargaining;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.peerwatt.market.dayahead.Agenda;
import org.peerwatt.market.dayahead.DayPlan;
import org.peerwatt.market.dayahead.Link;

/** The coordinator's rules: when a round is over, and what the next one asks. */
final class NegotiationRounds {
  /** Generators may be partly on until the flows are within this many tolerances. */
  private static final double RELAXED_TOLERANCES = 16;

  private static final int MAX_RELAXED_ROUNDS = 30;
  private static final int MAX_ROUGH_RELAXED_ROUNDS = 8;
  private static final int MAX_COMMITTING_ROUNDS = 12;
  private static final int STEADY_ROUNDS = 3;

  /** ADMM is sure to converge only once its penalties stop changing. */
  private static final int ADAPTING_ROUNDS = 60;

  private final NegotiationState parties;
  private final List<String> notes;
  private Agenda agenda;
  private Stage stage;
  private int round;
  private int stageRounds;
  private int steadyRounds;
  private int flowRounds;
  private int paymentRounds;
  private double priceLevel;
  private double residual;

  NegotiationRounds(Negotiation negotiation) {
    parties = new NegotiationState(negotiation);
    agenda = negotiation.agenda();
    notes = new ArrayList<>(negotiation.notes());
    stage = negotiation.stage();
    round = negotiation.round();
    stageRounds = negotiation.stageRounds();
    steadyRounds = negotiation.steadyRounds();
    flowRounds = negotiation.flowRounds();
    paymentRounds = negotiation.paymentRounds();
    priceLevel = negotiation.priceLevel();
  }

  Negotiation.Turn begin() {
    round++;
    List.copyOf(parties.seats.values()).forEach(seat -> parties.put(seat.answered(null)));
    List<Call> calls = Calls.of(parties, stage, round);
    return calls.isEmpty() ? end() : new Negotiation.Turn(state(), calls, null, residual);
  }

  Negotiation.Turn receive(Reply reply) {
    Seat seat = parties.seats.get(reply.member());
    if (seat != null
        && reply.round() == round
        && reply.day().equals(agenda.day())
        && asked().contains(seat)
        && seat.reply() == null) {
      parties.put(seat.answered(reply));
      if (asked().stream().allMatch(one -> one.reply() != null)) {
        return finishRound();
      }
    }
    return new Negotiation.Turn(state(), List.of(), null, residual);
  }

  Negotiation.Turn finishRound() {
    if (stage == Stage.BOUND && flowsWereTooRough()) {
      agenda = agenda.with(agenda.tolerances().fine());
      enter(Stage.COMMITTED);
      return begin();
    }
    boolean lostTrader = false;
    for (Seat seat : asked()) {
      lostTrader |= dropIfFailed(seat) && seat.trades();
    }
    stageRounds++;
    if (stage == Stage.ALONE) {
      openTerms();
      bargainAgain();
    } else if (lostTrader) {
      bargainAgain();
    } else if (stage.flows()) {
      updateFlows();
    } else if (stage == Stage.BOUND) {
      openPayments();
    } else if (stage == Stage.PAYING) {
      updatePayments();
    } else if (nobodyLoses()) {
      return end();
    }
    return begin();
  }

  /** Whether a member cannot keep flows that further rounds could still refine. */
  private boolean flowsWereTooRough() {
    return agenda.tolerances().rough()
        && flowRounds < agenda.maxRounds()
        && asked().stream()
            .map(Seat::reply)
            .anyMatch(reply -> reply != null && reply.fault() != null);
  }

  private List<Seat> asked() {
    return parties.seats.values().stream()
        .filter(
            seat ->
                stage == Stage.AGREED
                    ? seat.standing() != Seat.Standing.SILENT
                    : seat.standing() == Seat.Standing.BARGAINING)
        .toList();
  }

  private boolean dropIfFailed(Seat seat) {
    Reply reply = seat.reply();
    if (reply != null && reply.fault() != null) {
      String fault =
          stage == Stage.BOUND ? "The flows were not agreed. " + reply.fault() : reply.fault();
      if (!notes.contains(fault)) {
        notes.add(fault);
      }
      parties.put(seat.with(stage == Stage.AGREED ? Seat.Standing.SILENT : Seat.Standing.APART));
    } else if (reply == null || !fits(seat, reply)) {
      notes.add("'" + seat.member() + "' did not answer round " + round + ", so it has no plan.");
      parties.put(seat.with(Seat.Standing.SILENT));
    }
    return parties.seat(seat.member()).standing() != seat.standing();
  }

  /** Counts by the links as they were called, which others' failures may have closed since. */
  private boolean fits(Seat seat, Reply reply) {
    int size = reply.values().size();
    return reply.values().stream().allMatch(Double::isFinite)
        && switch (stage) {
          case ALONE -> size == parties.periods + 1;
          case PAYING -> size == 1;
          case AGREED, APART -> reply.share() != null;
          default -> size >= parties.openLinks(seat.member()).size() * parties.periods;
        };
  }

  private void openTerms() {
    List<Seat> members = parties.standing(Seat.Standing.BARGAINING);
    priceLevel =
        members.stream().mapToDouble(seat -> values(seat).get(parties.periods)).max().orElse(1);
    List<Integer> open = parties.openLinks();
    for (int number = 0; number < agenda.links().size(); number++) {
      Link link = parties.link(number);
      for (int t = 0; t < parties.periods; t++) {
        double price =
            open.contains(number)
                ? (values(parties.seat(link.from())).get(t)
                        + values(parties.seat(link.to())).get(t))
                    / 2
                : 0;
        parties.terms.add(Consensus.opening(link, price, priceLevel));
      }
    }
  }

  /** Starts on flows, or starts over among those who are left. */
  private void bargainAgain() {
    for (Seat seat : List.copyOf(parties.seats.values())) {
      if (seat.trades()) {
        boolean linked =
            !parties.openLinks(seat.member()).isEmpty() && flowRounds < agenda.maxRounds();
        parties.put(seat.with(linked ? Seat.Standing.BARGAINING : Seat.Standing.APART));
      }
    }
    enter(parties.openLinks().isEmpty() ? Stage.AGREED : Stage.RELAXED);
  }

  private void updateFlows() {
    flowRounds++;
    double distance = 0;
    double peakShare = 0;
    Map<Integer, Terms> closing = new HashMap<>();
    boolean adapt = stageRounds <= ADAPTING_ROUNDS;
    for (int number : parties.openLinks()) {
      Link link = parties.link(number);
      List<Double> from = parties.part(values(parties.seat(link.from())), link.from(), number);
      List<Double> to = parties.part(values(parties.seat(link.to())), link.to(), number);
      for (int t = 0; t < parties.periods; t++) {
        int at = number * parties.periods + t;
        Consensus.Update update =
            Consensus.update(
                parties.terms.get(at), from.get(t), to.get(t), link, priceLevel, adapt);
        parties.terms.set(at, update.terms());
        peakShare = Math.max(peakShare, Math.abs(update.closingKw()) / link.ratingKva());
        closing.put(at, update.closing());
        distance = Math.max(distance, update.distance());
      }
    }
    boolean changed = asked().stream().anyMatch(seat -> requireNonNull(seat.reply()).changed());
    steadyRounds = changed ? 0 : steadyRounds + 1;
    residual = distance;
    double tolerance = agenda.tolerances().flowsAt(peakShare);
    boolean settled = stage == Stage.COMMITTED && distance < tolerance;
    if (settled || flowRounds >= agenda.maxRounds()) {
      if (!settled) {
        notes.add(
            "The flows had not settled after " + flowRounds + " rounds; the last were tried.");
      }
      closing.forEach(parties.terms::set);
      enter(Stage.BOUND);
    } else if (stage == Stage.RELAXED
        && (distance < RELAXED_TOLERANCES * tolerance
            || stageRounds
                >= (agenda.tolerances().rough() ? MAX_ROUGH_RELAXED_ROUNDS : MAX_RELAXED_ROUNDS))) {
      for (int at = 0; at < parties.terms.size(); at++) {
        parties.terms.set(
            at,
            Consensus.eased(parties.terms.get(at), parties.link(at / parties.periods), priceLevel));
      }
      enter(Stage.COMMITTING);
    } else if (stage == Stage.COMMITTING
        && (steadyRounds >= STEADY_ROUNDS || stageRounds >= MAX_COMMITTING_ROUNDS)) {
      enter(Stage.COMMITTED);
    }
  }

  private void openPayments() {
    for (Seat seat : asked()) {
      parties.put(seat.paying(values(seat), Payments.opening(1)));
    }
    for (List<Seat> group : parties.groups(Seat.Standing.BARGAINING)) {
      double kwh = Arrays.stream(parties.tradedKwh(group)).sum();
      Terms opening = Payments.opening(priceLevel * (1 + kwh / 10));
      group.forEach(seat -> parties.put(seat.paying(seat.injectedWh(), opening)));
      if (group.stream().flatMap(seat -> seat.injectedWh().stream()).allMatch(wh -> wh == 0)) {
        group.forEach(seat -> parties.put(seat.with(Seat.Standing.APART)));
      }
    }
    enter(asked().isEmpty() ? Stage.AGREED : Stage.PAYING);
  }

  private void updatePayments() {
    paymentRounds++;
    for (List<Seat> group : parties.groups(Seat.Standing.BARGAINING)) {
      Payments.Update update =
          Payments.update(
              group.stream().map(seat -> requireNonNull(seat.payment())).toList(),
              group.stream().mapToDouble(seat -> values(seat).get(0)).toArray(),
              Payments.weights(parties.tradedKwh(group), agenda.split()),
              agenda.tolerances().payments());
      for (int m = 0; m < group.size(); m++) {
        Seat seat = group.get(m).paying(group.get(m).injectedWh(), update.terms().get(m));
        parties.put(
            update.outcome() == Payments.Outcome.AGREED ? seat.with(Seat.Standing.AGREED) : seat);
      }
      if (update.outcome() == Payments.Outcome.NOTHING_TO_SHARE
          || (update.outcome() == Payments.Outcome.OPEN && stageRounds >= Payments.MAX_ROUNDS)) {
        part(group);
      }
    }
    if (asked().isEmpty()) {
      enter(Stage.AGREED);
    }
  }

  /** Parts any group in which rounding would leave somebody worse off than alone. */
  private boolean nobodyLoses() {
    Map<String, DayPlan.Share> shares = shares();
    boolean fair = true;
    for (List<Seat> group : parties.groups(Seat.Standing.AGREED)) {
      if (group.stream()
          .map(seat -> requireNonNull(shares.get(seat.member())))
          .anyMatch(share -> share.cost() > share.costAlone())) {
        part(group);
        fair = false;
      }
    }
    return fair;
  }

  private void part(List<Seat> group) {
    group.forEach(seat -> parties.put(seat.with(Seat.Standing.APART)));
    notes.add(
        group.stream().map(seat -> "'" + seat.member() + "'").collect(Collectors.joining(", "))
            + " found no saving to share, and keep their stand-alone plans.");
  }

  private Map<String, DayPlan.Share> shares() {
    Map<String, DayPlan.Share> shares = new LinkedHashMap<>();
    for (Seat seat : asked()) {
      shares.put(seat.member(), requireNonNull(requireNonNull(seat.reply()).share()));
    }
    for (List<Seat> group : parties.groups(Seat.Standing.AGREED)) {
      long[] payments =
          Payments.rounded(group.stream().map(seat -> requireNonNull(seat.payment())).toList());
      long[] savings = new long[payments.length];
      Arrays.setAll(savings, m -> requireNonNull(shares.get(group.get(m).member())).saving());
      Payments.cap(payments, savings);
      for (int m = 0; m < payments.length; m++) {
        long payment = payments[m];
        shares.computeIfPresent(group.get(m).member(), (member, share) -> share.paying(payment));
      }
    }
    return shares;
  }

  private Negotiation.Turn end() {
    DayPlan plan =
        new DayPlan(
            agenda.day(),
            agenda.first().start(),
            agenda.periodSlots(),
            List.copyOf(shares().values()),
            parties.transfers(),
            flowRounds,
            paymentRounds,
            List.copyOf(notes));
    return new Negotiation.Turn(state(), List.of(), plan, residual);
  }

  private void enter(Stage next) {
    stage = next;
    stageRounds = 0;
    steadyRounds = 0;
  }

  private static List<Double> values(Seat seat) {
    return requireNonNull(seat.reply()).values();
  }

  private Negotiation state() {
    return new Negotiation(
        agenda,
        stage,
        round,
        stageRounds,
        steadyRounds,
        flowRounds,
        paymentRounds,
        priceLevel,
        List.copyOf(parties.seats.values()),
        List.copyOf(parties.terms),
        List.copyOf(notes));
  }
}
