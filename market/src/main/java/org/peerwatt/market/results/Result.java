package org.peerwatt.market.results;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.bidding.Instruction;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.clearing.Book;
import org.peerwatt.market.clearing.Clearing;
import org.peerwatt.market.connection.Limits;
import org.peerwatt.market.dayahead.DayPlan;
import org.peerwatt.market.dayahead.PlanRequest;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.metering.Quality;
import org.peerwatt.market.settlement.Bill;
import org.peerwatt.market.state.Progress;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.market.units.Slot;

/** Something that a market publishes. Amounts are millionths of the currency. */
public sealed interface Result {
  /** The orders of a slot's clearing. A higher revision replaces a lower one of its stage. */
  record Bids(Book book, Stage stage, int revision) implements Result {
    /** Of a slot that clears once. */
    public Bids(Book book) {
      this(book, Stage.SINGLE, 0);
    }
  }

  /** The price, matches and packets of a slot's clearing, revised as its orders are. */
  record Cleared(
      Book book,
      Clearing clearing,
      @Nullable Long spotPerKwh,
      boolean spotEstimated,
      Stage stage,
      int revision)
      implements Result {
    /** Of a slot that clears once. */
    public Cleared(Book book, Clearing clearing, @Nullable Long spotPerKwh, boolean spotEstimated) {
      this(book, clearing, spotPerKwh, spotEstimated, Stage.SINGLE, 0);
    }
  }

  /** What a participant's inverter is told for a slot. */
  record Instructed(Slot slot, String participant, Instruction instruction) implements Result {}

  /**
   * The forecast that a participant bid on.
   *
   * @param outside false if the market made it
   */
  record ForecastUsed(Slot slot, String participant, Usage usage, boolean outside)
      implements Result {}

  /**
   * What a participant's devices are to do in a slot.
   *
   * @param planned the flows if the usage it bid on comes true
   * @param queues its strategy's levels after the slot
   */
  record SetPoint(
      Slot slot,
      String participant,
      Flows planned,
      long shiftedWh,
      Map<String, Double> queues,
      List<Long> generatorsWh)
      implements Result {}

  /**
   * A participant's bill for a slot. A higher revision replaces a lower one whole.
   *
   * @param costAlone its cost with no trading and its battery run as a plain inverter would
   * @param costChange the cost less that of the revision before; all of it at revision 0
   */
  record Statement(
      Slot slot,
      String participant,
      int revision,
      Quality quality,
      GridPrices grid,
      Bill bill,
      long costAlone,
      long costChange,
      long costAloneChange)
      implements Result {}

  /**
   * A slot's sums when it first settles. Members pay the grid, the operator and for fuel.
   *
   * @param estimated how many statements are estimated
   * @param missing how many rest on a stated gap
   */
  record Settled(
      Slot slot,
      int participants,
      int estimated,
      int missing,
      Flows flows,
      long membersPay,
      long gridGets,
      long operatorGets,
      long costAlone,
      long fuel,
      Limits limits)
      implements Result {
    /** Of a market with no limit on its connection. */
    public Settled(
        Slot slot,
        int participants,
        int estimated,
        int missing,
        Flows flows,
        long membersPay,
        long gridGets,
        long operatorGets,
        long costAlone,
        long fuel) {
      this(
          slot,
          participants,
          estimated,
          missing,
          flows,
          membersPay,
          gridGets,
          operatorGets,
          costAlone,
          fuel,
          Limits.NONE);
    }
  }

  /**
   * The answer to a charging session.
   *
   * @param possibleWh how much of its energy the car will get
   * @param reason why that is not all of it, or null
   */
  record SessionAnswer(
      Input.Charging request, long possibleWh, @Nullable String reason, boolean accepted)
      implements Result {}

  /** What a car's charger is told. It replaces an earlier word for the same session and slot. */
  record ChargerInstructed(
      Slot slot,
      String participant,
      String sessionId,
      Instant from,
      Instant until,
      long energyWh,
      long powerW)
      implements Result {}

  /** A day is to be negotiated. */
  record PlanWanted(PlanRequest request) implements Result {}

  /** A plan that the market will follow. */
  record Planned(DayPlan plan) implements Result {}

  /** The answer to an external participant's request. */
  record OrderAnswer(Input.OrderRequest request, Verdict verdict, @Nullable String reason)
      implements Result {
    /** What became of a request. */
    public enum Verdict {
      PLACED,
      REPLACED,
      CANCELLED,
      REFUSED
    }
  }

  /**
   * An input that was not used.
   *
   * @param place its index in its entry
   */
  record Refusal(Input input, Cause cause, String reason, int place) implements Result {
    /** The refusal of an entry's first input. */
    public Refusal(Input input, Cause cause, String reason) {
      this(input, cause, reason, 0);
    }
  }

  /**
   * Where a market stands.
   *
   * @param definition the one in force for the next slot to clear
   * @param nextGate when the wall clock next closes something; null on a feed clock
   * @param requestId of the definition that this answers, or null
   * @param refusal why that definition was refused, or null
   */
  record Status(
      MarketDefinition definition,
      Progress progress,
      @Nullable Instant nextGate,
      @Nullable String requestId,
      @Nullable String refusal)
      implements Result {}

  /**
   * A defect in a strategy or mechanism. The market goes on without its decision in that slot.
   *
   * @param where the participant, or the mechanism's name
   */
  record Fault(Slot slot, String where, RuntimeException exception) implements Result {}
}
