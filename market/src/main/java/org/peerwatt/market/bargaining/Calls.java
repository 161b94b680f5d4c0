package org.peerwatt.market.bargaining;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.peerwatt.market.dayahead.Link;

/** Words a round's terms for each member. */
final class Calls {
  private Calls() {}

  /** The calls of a round. In the last, all who still answer hand in a schedule. */
  static List<Call> of(NegotiationState parties, Stage stage, int round) {
    List<Call> calls = new ArrayList<>();
    if (stage == Stage.AGREED) {
      for (Seat seat : parties.seats.values()) {
        if (seat.standing() != Seat.Standing.SILENT) {
          calls.add(call(parties, seat, round, seat.trades() ? stage : Stage.APART, List.of(), 0));
        }
      }
    } else if (stage == Stage.PAYING) {
      for (List<Seat> group : parties.groups(Seat.Standing.BARGAINING)) {
        double[] weights = Payments.weights(parties.tradedKwh(group), parties.agenda.split());
        for (int m = 0; m < weights.length; m++) {
          Seat seat = group.get(m);
          calls.add(
              call(
                  parties,
                  seat,
                  round,
                  stage,
                  List.of(requireNonNull(seat.payment())),
                  weights[m]));
        }
      }
    } else {
      for (Seat seat : parties.standing(Seat.Standing.BARGAINING)) {
        List<Terms> terms = stage == Stage.ALONE ? List.of() : flows(parties, seat, stage);
        calls.add(call(parties, seat, round, stage, terms, 0));
      }
    }
    return calls;
  }

  private static List<Terms> flows(NegotiationState parties, Seat seat, Stage stage) {
    double whPerKw = 1000 * parties.agenda.first().hours();
    List<Terms> own = new ArrayList<>();
    for (int number : parties.openLinks(seat.member())) {
      Link link = parties.link(number);
      int sign = link.from().equals(seat.member()) ? 1 : -1;
      for (Terms terms :
          parties.terms.subList(number * parties.periods, (number + 1) * parties.periods)) {
        double target = terms.target();
        if (stage == Stage.BOUND) {
          // Whole watt-hours, so that both ends bind themselves to the very same amount.
          double mostWh = Math.ceil(link.mostKw() * whPerKw) - 1;
          boolean idle = Math.abs(target) < Consensus.NEGLIGIBLE * link.ratingKva();
          target =
              idle ? 0 : Math.max(-mostWh, Math.min(mostWh, Math.rint(target * whPerKw))) / whPerKw;
        }
        own.add(new Terms(sign * target, terms.price(), terms.penalty()));
      }
    }
    return own;
  }

  private static Call call(
      NegotiationState parties,
      Seat seat,
      int round,
      Stage stage,
      List<Terms> terms,
      double weight) {
    return new Call(
        parties.agenda.day(),
        seat.member(),
        round,
        stage,
        parties.openings(seat.member()),
        terms.stream().map(Terms::target).toList(),
        terms.stream().map(Terms::price).toList(),
        terms.stream().map(Terms::penalty).toList(),
        weight);
  }
}
