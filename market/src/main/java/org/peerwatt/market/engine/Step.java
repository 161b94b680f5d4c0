package org.peerwatt.market.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.bidding.Queues;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.clearing.Book;
import org.peerwatt.market.clearing.Clearing;
import org.peerwatt.market.clearing.Match;
import org.peerwatt.market.dayahead.PlannedSlot;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.readings.Outturn;
import org.peerwatt.market.units.Slot;

/** Work that passes from the slot gate through bidding and clearing to settlement. */
public sealed interface Step {
  MarketState market();

  /** A slot has closed and needs bids. */
  record Closed(MarketState market, Slot slot) implements Step {}

  /**
   * A slot's bids are in. Clearing reads only the book.
   *
   * @param spotPerKwh null if no tariff follows the spot price
   * @param linkTrades agreed the day before
   */
  record Offered(
      MarketState market,
      Book book,
      List<Bidder> bidders,
      @Nullable Long spotPerKwh,
      boolean spotEstimated,
      List<Match> linkTrades)
      implements Step {}

  /** A slot has cleared and needs set-points. */
  record Matched(MarketState market, Offered offered, Clearing clearing) implements Step {}

  /** The wait for the readings of a slot that cleared on forecasts is over. */
  record Read(MarketState market, Slot slot) implements Step {}

  /**
   * What one participant knew when it bid.
   *
   * @param expected stands in for whatever its meter does not report
   * @param course what its day-ahead plan has it do, or null
   * @param outturn what it bid on: its readings, or a forecast
   */
  record Bidder(
      Participant participant,
      Queues queues,
      SlotView view,
      Usage expected,
      PlannedSlot.@Nullable Course course,
      Outturn outturn) {
    /** One whose view holds all that it bid on. */
    public Bidder(
        Participant participant,
        Queues queues,
        SlotView view,
        Usage expected,
        PlannedSlot.@Nullable Course course) {
      this(participant, queues, view, expected, course, Outturn.of(view.usage()));
    }
  }
}
