package org.peerwatt.market.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.charging.Car;
import org.peerwatt.market.clearing.Match;
import org.peerwatt.market.connection.Limits;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.settlement.Position;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.market.units.Energy;
import org.peerwatt.market.units.Money;
import org.peerwatt.market.units.Shares;
import org.peerwatt.market.units.Slot;

/**
 * Holds a community within its connection. It tries the slot at higher and higher scarcity prices,
 * with every strategy and the mechanism as they are, until enough that can wait has dropped out.
 * Trades stay within the tariff. The price is charged only on flows that could have waited, and
 * goes back to all members in equal parts.
 */
final class Rationing {
  /** Finds the price to about a thousandth of its range. */
  private static final int HALVINGS = 10;

  private final MarketState state;
  private final DefinitionVersion version;
  private final Slot slot;
  private final LongFunction<TrialClearing> rounds;
  private final List<Match> linkTrades;
  private final Consumer<Result> out;

  /** 1 while the import limit is in question, and -1 for the export limit. */
  private int sign = 1;

  /** How a round would come out. */
  private record Trial(
      TrialClearing round, List<Position> positions, List<Flows> flows, long netImportWh) {}

  private Rationing(
      MarketState state,
      Slot slot,
      LongFunction<TrialClearing> rounds,
      List<Match> linkTrades,
      Consumer<Result> out) {
    this.state = state;
    this.slot = slot;
    this.rounds = rounds;
    this.linkTrades = linkTrades;
    this.out = out;
    version = state.timeline.at(slot.start());
  }

  /**
   * The round that is to clear.
   *
   * @param rounds gives the orders at a scarcity price
   */
  static TrialClearing hold(
      MarketState state,
      Slot slot,
      LongFunction<TrialClearing> rounds,
      List<Match> linkTrades,
      Consumer<Result> out) {
    Limits standing = state.timeline.at(slot.start()).definition.connection();
    Limits limits = state.cursor.connection.limits(standing, slot);
    if (limits.equals(Limits.NONE)) {
      return rounds.apply(0);
    }
    TrialClearing round = new Rationing(state, slot, rounds, linkTrades, out).within(limits);
    if (limits.equals(standing)) {
      state.cursor.connection = state.cursor.connection.learn(slot, round.scarcityPerKwh());
    }
    return round;
  }

  private TrialClearing within(Limits limits) {
    Trial free = trial(0);
    sign = free.netImportWh >= 0 ? 1 : -1;
    Long limitW = sign > 0 ? limits.importW() : limits.exportW();
    if (limitW == null) {
      return free.round;
    }
    long marginWh = marginWh(free.round);
    long roomWh = Math.max(0, Energy.over(limitW, slot.length()) - marginWh);
    if (flowWh(free) <= roomWh) {
      boolean near = version.controlled() && flowWh(free) + 2 * marginWh > roomWh;
      return near
          ? free.round.rationed(
              free.round.rations(), (roomWh - flowWh(free)) / free.flows.size(), sign < 0)
          : free.round;
    }

    Trial over = free;
    Trial under = trial(sign * highestPrice(free.round));
    if (flowWh(under) >= flowWh(free)) {
      under = free;
    }
    for (int i = 0; i < HALVINGS && flowWh(under) <= roomWh; i++) {
      Trial middle = trial((over.round.scarcityPerKwh() + under.round.scarcityPerKwh()) / 2);
      if (flowWh(middle) > roomWh) {
        over = middle;
      } else {
        under = middle;
      }
    }
    List<ParticipantBids.Ration> rations =
        flowWh(under) <= roomWh
            ? fill(under, over, roomWh - flowWh(under))
            : cut(under, flowWh(under) - roomWh);
    return under.round.rationed(
        priced(under, rations), version.controlled() ? Long.valueOf(0) : null, sign < 0);
  }

  /** Bids that tie at the price share what is left of the connection pro rata. */
  private List<ParticipantBids.Ration> fill(Trial under, Trial over, long spareWh) {
    int count = under.flows.size();
    long[] wanted = new long[2 * count];
    for (int i = 0; i < count; i++) {
      Position less = under.positions.get(i);
      Position more = over.positions.get(i);
      // The rest is the grid's, so it is for those who would use the grid, and did not trade
      // against it.
      long gridWh = sign > 0 ? over.flows.get(i).importWh() : over.flows.get(i).exportWh();
      if (gridWh > 0 && sign * less.trades().netWh() >= 0) {
        wanted[i] = Math.max(0, sign * (more.dispatch().batteryWh() - less.dispatch().batteryWh()));
        wanted[count + i] = sign > 0 ? Math.max(0, more.duty().carWh() - less.duty().carWh()) : 0;
      }
    }
    long[] given = share(spareWh, wanted);
    return IntStream.range(0, count)
        .mapToObj(i -> new ParticipantBids.Ration(sign * given[i], given[count + i], 0, 0))
        .toList();
  }

  /**
   * Where no price is enough, batteries that ignore it are held back, and then generation spilled.
   */
  private List<ParticipantBids.Ration> cut(Trial trial, long excessWh) {
    int count = trial.flows.size();
    long[] batteries = new long[count];
    long[] generation = new long[count];
    for (int i = 0; i < count; i++) {
      Flows flows = trial.flows.get(i);
      if (!trial.round.allBids().get(i).bidder().outturn().real()) {
        batteries[i] =
            sign > 0
                ? Math.min(flows.chargeWh(), flows.importWh())
                : Math.min(flows.dischargeWh(), flows.exportWh());
        // No instruction curtails a real inverter.
        generation[i] =
            sign > 0 || version.controlled()
                ? 0
                : Math.min(
                    flows.generationWh() - flows.curtailedWh(), flows.exportWh() - batteries[i]);
      }
    }
    long[] held = share(excessWh, batteries);
    long[] spilled = share(excessWh - Arrays.stream(held).sum(), generation);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new ParticipantBids.Ration(
                    -sign * held[i],
                    0,
                    spilled[i] == 0
                        ? 0
                        : spilled[i]
                            + trial.flows.get(i).curtailedWh()
                            - trial.positions.get(i).duty().curtailedWh(),
                    0))
        .toList();
  }

  /** The rations with what each pays for scarcity, less its part of what all pay. */
  private List<ParticipantBids.Ration> priced(Trial trial, List<ParticipantBids.Ration> rations) {
    int count = rations.size();
    long[] paid = new long[count];
    for (int i = 0; i < count; i++) {
      Step.Bidder bidder = trial.round.allBids().get(i).bidder();
      ParticipantBids.Ration ration = rations.get(i);
      Position position = trial.positions.get(i);
      long movableWh = Math.max(0, sign * (position.dispatch().batteryWh() + ration.batteryWh()));
      if (sign > 0) {
        movableWh += position.duty().carWh() + ration.carWh();
        for (Car car : state.account(bidder.participant()).cars()) {
          movableWh -=
              Cars.unmovableWh(state, bidder.participant(), bidder.view(), car.need(slot), out);
        }
      }
      long throughWh = sign * (trial.flows.get(i).drawnWh() + ration.batteryWh() + ration.carWh());
      long chargedWh = bidder.outturn().real() ? 0 : Math.max(0, Math.min(movableWh, throughWh));
      paid[i] = Money.amount(Math.abs(trial.round.scarcityPerKwh()), chargedWh);
    }
    long[] equal = new long[count];
    Arrays.fill(equal, 1);
    long[] back = Shares.split(Arrays.stream(paid).sum(), equal, slot.rotation());
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new ParticipantBids.Ration(
                    rations.get(i).batteryWh(),
                    rations.get(i).carWh(),
                    rations.get(i).curtailedWh(),
                    paid[i] - back[i]))
        .toList();
  }

  private long[] share(long wh, long[] claims) {
    return Shares.split(Math.min(wh, Arrays.stream(claims).sum()), claims, slot.rotation());
  }

  /**
   * On the controlled basis, room for the forecasts' errors. A home's is of about the size of its
   * load, and they add as independent errors do. Batteries that follow their meters take the rest.
   */
  private long marginWh(TrialClearing round) {
    double squares = 0;
    for (ParticipantBids bids :
        version.controlled() ? round.allBids() : List.<ParticipantBids>of()) {
      Usage usage = bids.bidder().view().usage();
      double wh =
          (double) (sign > 0 ? usage.loadWh() : Math.max(usage.loadWh(), usage.generationWh()));
      squares += wh * wh;
    }
    return Math.round(Math.sqrt(squares));
  }

  /** No waiting gains more than the dearest import costs, or than an export earns. */
  private long highestPrice(TrialClearing round) {
    long highest = 1;
    for (ParticipantBids bids : round.allBids()) {
      GridPrices grid = bids.view().grid();
      long dearest =
          Math.max(
              bids.view().microgrid().tariff().highestImportPerKwh(state.cursor.lastSpotPerKwh),
              2 * Math.abs(grid.importPerKwh()));
      highest = Math.max(highest, sign > 0 ? dearest : grid.exportPerKwh());
    }
    return highest;
  }

  private long flowWh(Trial trial) {
    return sign * trial.netImportWh;
  }

  private Trial trial(long scarcityPerKwh) {
    TrialClearing round = rounds.apply(scarcityPerKwh);
    Map<String, Trades> trades =
        Trades.byParticipant(Matching.clear(state, round.book(), out).plus(linkTrades));
    List<Position> positions = new ArrayList<>();
    List<Flows> flows = new ArrayList<>();
    long netWh = 0;
    for (ParticipantBids bids : round.allBids()) {
      Participant participant = bids.bidder().participant();
      Position position =
          bids.position(
              state,
              trades.getOrDefault(participant.id(), Trades.NONE),
              ParticipantBids.Ration.NONE,
              out);
      Flows own = version.settle(slot, participant, position, bids.bidder().outturn()).flows();
      positions.add(position);
      flows.add(own);
      netWh += own.importWh() - own.exportWh();
    }
    return new Trial(round, positions, flows, netWh);
  }
}
