package org.peerwatt.market.bargaining;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.peerwatt.market.dayahead.Agenda;
import org.peerwatt.market.dayahead.DayPlan;
import org.peerwatt.market.dayahead.Link;
import org.peerwatt.market.units.Money;

/** The members and links of a negotiation while one step is worked out. */
final class NegotiationState {
  final Agenda agenda;
  final int periods;
  final Map<String, Seat> seats = new LinkedHashMap<>();
  final List<Terms> terms;

  NegotiationState(Negotiation negotiation) {
    agenda = negotiation.agenda();
    periods = agenda.periodSlots().size();
    negotiation.seats().forEach(this::put);
    terms = new ArrayList<>(negotiation.terms());
  }

  Seat seat(String member) {
    return requireNonNull(seats.get(member));
  }

  void put(Seat seat) {
    seats.put(seat.member(), seat);
  }

  List<Seat> standing(Seat.Standing standing) {
    return seats.values().stream().filter(seat -> seat.standing() == standing).toList();
  }

  Link link(int number) {
    return agenda.links().get(number);
  }

  /** The numbers of the links whose two ends trade. */
  List<Integer> openLinks() {
    return IntStream.range(0, agenda.links().size()).filter(this::open).boxed().toList();
  }

  List<Integer> openLinks(String member) {
    return openLinks().stream().filter(number -> link(number).touches(member)).toList();
  }

  /** For each of a member's links, whether it is open. */
  List<Boolean> openings(String member) {
    return IntStream.range(0, agenda.links().size())
        .filter(number -> link(number).touches(member))
        .mapToObj(this::open)
        .toList();
  }

  /** One link's part of a list that runs over a member's open links. */
  List<Double> part(List<Double> values, String member, int link) {
    int from = openLinks(member).indexOf(link) * periods;
    return values.subList(from, from + periods);
  }

  /** The members of one standing, in groups that open links join. */
  List<List<Seat>> groups(Seat.Standing standing) {
    List<List<Seat>> groups = new ArrayList<>();
    Set<String> placed = new HashSet<>();
    for (Seat first : standing(standing)) {
      if (placed.add(first.member())) {
        List<Seat> group = new ArrayList<>(List.of(first));
        for (int i = 0; i < group.size(); i++) {
          for (int number : openLinks(group.get(i).member())) {
            Stream.of(link(number).from(), link(number).to())
                .filter(placed::add)
                .forEach(member -> group.add(seat(member)));
          }
        }
        groups.add(group);
      }
    }
    return groups;
  }

  /** The trades that the converters' agreed flows amount to. */
  List<DayPlan.Transfer> transfers() {
    List<DayPlan.Transfer> transfers = new ArrayList<>();
    for (int number : openLinks()) {
      Link link = link(number);
      List<Double> from = part(seat(link.from()).injectedWh(), link.from(), number);
      List<Double> to = part(seat(link.to()).injectedWh(), link.to(), number);
      for (int t = 0; t < periods; t++) {
        long receivedWh = Math.round(Math.max(from.get(t), to.get(t)));
        long sentWh = Math.round(-Math.min(from.get(t), to.get(t)));
        boolean forward = to.get(t) > 0;
        double price = terms.get(number * periods + t).price() * Money.UNIT;
        if (receivedWh > 0) {
          transfers.add(
              new DayPlan.Transfer(
                  t,
                  forward ? link.from() : link.to(),
                  forward ? link.to() : link.from(),
                  sentWh,
                  receivedWh,
                  Math.max(-Money.MAX_PRICE, Math.min(Money.MAX_PRICE, Math.round(price)))));
        }
      }
    }
    return List.copyOf(transfers);
  }

  /** What each of a group sends and receives over the day. */
  double[] tradedKwh(List<Seat> group) {
    List<DayPlan.Transfer> transfers = transfers();
    double[] kwh = new double[group.size()];
    for (int m = 0; m < kwh.length; m++) {
      String member = group.get(m).member();
      for (DayPlan.Transfer transfer : transfers) {
        long wh =
            transfer.seller().equals(member)
                ? transfer.sentWh()
                : transfer.buyer().equals(member) ? transfer.receivedWh() : 0;
        kwh[m] += wh * agenda.periodSlots().get(transfer.period()) / 1000.0;
      }
    }
    return kwh;
  }

  private boolean open(int number) {
    return seat(link(number).from()).trades() && seat(link(number).to()).trades();
  }
}
