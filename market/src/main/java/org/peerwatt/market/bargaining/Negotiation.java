package org.peerwatt.market.bargaining;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.dayahead.Agenda;
import org.peerwatt.market.dayahead.Brief;
import org.peerwatt.market.dayahead.DayPlan;

/**
 * All that the coordinator remembers of one day. Stored after each step, it resumes anywhere; and
 * since a round ends only when all have answered, the order of replies changes nothing.
 *
 * @param round counts every round
 * @param stageRounds how many rounds this stage has finished
 * @param steadyRounds for how many rounds in a row no commitment has changed
 * @param terms for each link of the agenda, period by period
 */
public record Negotiation(
    Agenda agenda,
    Stage stage,
    int round,
    int stageRounds,
    int steadyRounds,
    int flowRounds,
    int paymentRounds,
    double priceLevel,
    List<Seat> seats,
    List<Terms> terms,
    List<String> notes) {
  /**
   * What a step leads to.
   *
   * @param calls the next round, if one has just begun
   * @param plan the result, if the negotiation is over
   * @param residual how far the flows were from agreement, if a round over flows has just ended
   */
  public record Turn(Negotiation next, List<Call> calls, @Nullable DayPlan plan, double residual) {}

  /** Begins with everybody's stand-alone plan. */
  public static Turn open(Agenda agenda) {
    List<Seat> seats =
        agenda.members().stream()
            .map(member -> new Seat(member, Seat.Standing.BARGAINING, null, List.of(), null))
            .toList();
    return new NegotiationRounds(
            new Negotiation(
                agenda, Stage.ALONE, 0, 0, 0, 0, 0, 0, seats, List.of(), agenda.notes()))
        .begin();
  }

  /** Takes a reply. One that is late, repeated or not asked for is ignored. */
  public Turn receive(Reply reply) {
    return new NegotiationRounds(this).receive(reply);
  }

  /** Goes on without those who have not answered this round. */
  public Turn giveUpWaiting() {
    return new NegotiationRounds(this).finishRound();
  }

  /** Holds a whole negotiation in memory. A member without a brief is silent. */
  public static DayPlan hold(Agenda agenda, List<Brief> briefs) {
    return hold(agenda, briefs, turn -> {});
  }

  /** The same, showing a watcher the turn that ends each round. */
  public static DayPlan hold(Agenda agenda, List<Brief> briefs, Consumer<Turn> watcher) {
    Map<String, Delegate> delegates = new HashMap<>();
    briefs.forEach(brief -> delegates.put(brief.plant().id(), Delegate.briefed(brief)));
    Turn turn = open(agenda);
    while (turn.plan == null) {
      List<Delegate.Answer> answers =
          turn.calls.parallelStream()
              .filter(call -> delegates.containsKey(call.member()))
              .map(call -> requireNonNull(delegates.get(call.member())).answer(call))
              .toList();
      for (Delegate.Answer answer : answers) {
        delegates.put(answer.reply().member(), answer.next());
        turn = turn.next.receive(answer.reply());
      }
      if (turn.plan == null && turn.calls.isEmpty()) {
        turn = turn.next.giveUpWaiting();
      }
      watcher.accept(turn);
    }
    return turn.plan;
  }
}
