package org.peerwatt.market.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.bidding.Microgrid;
import org.peerwatt.market.bidding.Outlook;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.clearing.Book;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.dayahead.PlannedSlot;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.definition.Timing;
import org.peerwatt.market.metering.Metering;
import org.peerwatt.market.metering.Quality;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.state.Account;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.market.tariff.Tariff;
import org.peerwatt.market.units.Slot;

/** The second step: each microgrid turns its usage and its queues into orders. */
public final class Bidding {
  private final MarketState state;
  private final Slot slot;
  private final Edition edition;
  private final OpenSlot open;
  private final Consumer<Result> out;
  private final Optional<PlannedSlot> planned;
  private final Map<Tariff, Prices> prices = new HashMap<>();

  private Bidding(MarketState state, Slot slot, Consumer<Result> out) {
    this.state = state;
    this.slot = slot;
    this.out = out;
    edition = state.timeline.at(slot.start());
    open = state.inbox.open(slot);
    planned = state.plans.at(slot);
  }

  /** Collects and publishes a closed slot's orders. */
  public static Step.Offered bid(Step.Closed closed, Consumer<Result> out) {
    return new Bidding(closed.market(), closed.slot(), out).bid();
  }

  private Step.Offered bid() {
    OptionalLong spot = edition.needsSpotPrices ? state.spotPrices.at(slot) : OptionalLong.of(0);
    // A price that never came is taken to be the last that did.
    state.cursor.lastSpotPerKwh = spot.orElse(state.cursor.lastSpotPerKwh);
    Edition following = state.timeline.at(slot.end());
    boolean lastSlot = slot.start().equals(state.cursor.lastSlot);
    List<Step.Bidder> bidders = new ArrayList<>(edition.participants.size());
    List<Order> orders = new ArrayList<>();
    for (Participant participant : edition.participants) {
      Step.Bidder bidder = bidder(participant, lastSlot || !continues(participant, following));
      bidders.add(bidder);
      orders.addAll(OrderLimits.apply(orders(bidder), bidder.view()));
    }
    Book book = new Book(slot, orders, prices(edition.definition.tariff()).now);
    out.accept(new Result.Bids(book));
    Long used = edition.needsSpotPrices ? state.cursor.lastSpotPerKwh : null;
    return new Step.Offered(
        state,
        book,
        bidders,
        used,
        spot.isEmpty(),
        planned.map(PlannedSlot::matches).orElse(List.of()));
  }

  private static boolean continues(Participant participant, Edition following) {
    Participant next = following.definition.participants().get(participant.id());
    return next != null && next.strategyName().equals(participant.strategyName());
  }

  private List<Order> orders(Step.Bidder bidder) {
    if (bidder.course() != null) {
      return bidder.view().atGridPrices(bidder.course().spareWh());
    }
    Participant participant = bidder.participant();
    return participant.external()
        ? List.copyOf(open.orders(participant.id()).values())
        : state.guarded(
            slot,
            participant.id(),
            () -> participant.strategy().under(state.rules).bid(bidder.queues(), bidder.view()),
            List.of(),
            out);
  }

  private Step.Bidder bidder(Participant participant, boolean last) {
    Account account = state.account(participant);
    Usage expected = Usage.ZERO;
    Usage usage;
    if (edition.timing().basis() == Timing.Basis.FORECAST) {
      expected = forecast(participant, account);
      usage = expected;
    } else {
      Metering metering = open.metering(participant.id());
      if (metering.quality(slot.length(), edition.definition.estimateGaps()) == Quality.ESTIMATED) {
        expected = forecast(participant, account);
      }
      usage = metering.usage(slot.length(), expected);
    }
    Microgrid microgrid = participant.microgrid();
    Prices own = prices(microgrid.tariff());
    long storedWh = microgrid.battery().within(account.storedWh());
    SlotView view = new SlotView(slot, microgrid, usage, storedWh, own.now, own, last);
    return new Step.Bidder(
        participant,
        account.queuesFor(participant),
        view,
        expected,
        planned.flatMap(plan -> plan.course(view)).orElse(null));
  }

  private Usage forecast(Participant participant, Account account) {
    Usage outside = open.forecast(participant.id());
    Usage usage = outside != null ? outside : account.forecaster().forecast(slot);
    out.accept(new Result.ForecastUsed(slot, participant.id(), usage, outside != null));
    return usage;
  }

  private Prices prices(Tariff tariff) {
    return prices.computeIfAbsent(tariff, Prices::new);
  }

  /** One tariff's prices from this slot on, worked out once for all who share it. */
  private final class Prices implements Outlook {
    private final Tariff tariff;
    private final GridPrices now;
    private final Map<Integer, Optional<GridPrices>> later = new HashMap<>();

    Prices(Tariff tariff) {
      this.tariff = tariff;
      now = tariff.at(slot, state.cursor.lastSpotPerKwh, state.rules);
    }

    @Override
    public @Nullable GridPrices ahead(int slots) {
      return slots <= 0 ? now : later.computeIfAbsent(slots, this::lookUp).orElse(null);
    }

    private Optional<GridPrices> lookUp(int slots) {
      Slot then = slot.plus(slots);
      OptionalLong spot = tariff.dynamic() ? state.spotPrices.at(then) : OptionalLong.of(0);
      return spot.isPresent()
          ? Optional.of(tariff.at(then, spot.getAsLong(), state.rules))
          : Optional.empty();
    }
  }
}
