package org.peerwatt.market.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.clearing.Book;
import org.peerwatt.market.clearing.Clearing;
import org.peerwatt.market.clearing.Match;
import org.peerwatt.market.dayahead.PlannedSlot;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.definition.Timing;
import org.peerwatt.market.metering.Metering;
import org.peerwatt.market.metering.Quality;
import org.peerwatt.market.readings.Outturn;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.state.Account;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.market.tariff.Tariff;
import org.peerwatt.market.units.Slot;

/** The second step: each microgrid turns its usage and its queues into orders. */
public final class Bidding {
  private final MarketState state;
  private final Slot slot;
  private final DefinitionVersion version;
  private final OpenSlot open;
  private final Consumer<Result> out;
  private final Optional<PlannedSlot> planned;
  private final Map<String, Trades> linkTrades;
  private final Projection projection;
  private final PriceOutlook outlook;
  private final Map<Tariff, GridPrices> prices = new HashMap<>();

  private Bidding(MarketState state, Slot slot, Consumer<Result> out) {
    this.state = state;
    this.slot = slot;
    this.out = out;
    version = state.timeline.at(slot.start());
    open = state.inbox.open(slot);
    planned = state.plans.at(slot);
    linkTrades =
        planned.map(plan -> Trades.byParticipant(Clearing.of(plan.matches()))).orElse(Map.of());
    projection = Projection.upTo(state, slot, out);
    outlook = new PriceOutlook(state, slot);
  }

  /** Collects and publishes a closed slot's orders. */
  public static Step.Offered bid(Step.Closed closed, Consumer<Result> out) {
    return new Bidding(closed.market(), closed.slot(), out).bid();
  }

  private Step.Offered bid() {
    OptionalLong spot = version.needsSpotPrices ? state.spotPrices.at(slot) : OptionalLong.of(0);
    // A price that never came is taken to be the last that did.
    state.cursor.lastSpotPerKwh = spot.orElse(state.cursor.lastSpotPerKwh);
    DefinitionVersion following = state.timeline.at(slot.end());
    boolean lastSlot = slot.start().equals(state.cursor.lastSlot);
    List<Step.Bidder> bidders = new ArrayList<>(version.participants.size());

    for (Participant participant : version.participants) {
      bidders.add(bidder(participant, lastSlot || !continues(participant, following)));
    }
    List<Match> links = planned.map(PlannedSlot::matches).orElse(List.of());
    state.round = Rationing.hold(state, slot, price -> round(bidders, price), links, out);
    Book book = state.round.book();
    if (!version.rehearses()) {
      out.accept(new Result.Bids(book, version.firstStage(), 0));
    }
    Long used = version.needsSpotPrices ? state.cursor.lastSpotPerKwh : null;
    return new Step.Offered(state, book, bidders, used, spot.isEmpty(), links);
  }

  private static boolean continues(Participant participant, DefinitionVersion following) {
    Participant next = following.definition.participants().get(participant.id());
    return next != null && next.strategyName().equals(participant.strategyName());
  }

  private TrialClearing round(List<Step.Bidder> bidders, long scarcityPerKwh) {
    List<ParticipantBids> allBids = new ArrayList<>(bidders.size());
    for (Step.Bidder bidder : bidders) {
      long linkWh = linkTrades.getOrDefault(bidder.participant().id(), Trades.NONE).netWh();
      allBids.add(ParticipantBids.at(state, bidder, scarcityPerKwh, linkWh, out));
    }
    return TrialClearing.of(scarcityPerKwh, allBids, slot, prices(version.definition.tariff()));
  }

  private Step.Bidder bidder(Participant participant, boolean last) {
    Account account = state.account(participant);
    Usage expected = Usage.ZERO;
    Outturn outturn;
    if (version.timing().basis() == Timing.Basis.METERED) {
      Metering metering = open.metering(participant.id());
      if (version.quality(metering) == Quality.ESTIMATED) {
        expected = forecast(participant, account);
      }
      outturn = version.outturn(metering, expected);
      if (outturn.real()) {
        outturn =
            outturn.withBattery(Levels.flowShown(slot, participant, account, metering).orElse(0));
      }
    } else {
      expected = forecast(participant, account);
      outturn = Outturn.of(expected);
    }
    Projection.StartingState standing = projection.of(participant);
    // No instruction moves a load, and none can be moved once it is measured.
    Usage usage = version.controlled() || outturn.real() ? outturn.usage().firm() : outturn.usage();
    SlotView view =
        outlook.view(
            participant,
            usage,
            standing.storedWh(),
            prices(participant.microgrid().tariff()),
            last);
    return new Step.Bidder(
        participant,
        standing.queues(),
        view,
        expected,
        planned.flatMap(plan -> plan.course(view)).orElse(null),
        outturn);
  }

  private Usage forecast(Participant participant, Account account) {
    Usage outside = open.forecast(participant.id());
    Usage usage = outside != null ? outside : account.forecaster().forecast(slot);
    out.accept(new Result.ForecastUsed(slot, participant.id(), usage, outside != null));
    return usage;
  }

  private GridPrices prices(Tariff tariff) {
    return prices.computeIfAbsent(
        tariff, key -> tariff.at(slot, state.cursor.lastSpotPerKwh, state.rules));
  }
}
