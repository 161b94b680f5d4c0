package org.peerwatt.market.engine;

import java.time.Instant;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.bidding.PeakAllowance;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.readings.Outturn;
import org.peerwatt.market.settlement.Bill;
import org.peerwatt.market.settlement.Charges;
import org.peerwatt.market.settlement.MonthPeak;
import org.peerwatt.market.state.Account;
import org.peerwatt.market.state.LedgerRow;
import org.peerwatt.market.tariff.DemandCharge;
import org.peerwatt.market.units.Energy;
import org.peerwatt.market.units.Slot;

/**
 * Bills a month's demand charge as its peak moves. A slot that raises the peak carries the rise,
 * and a correction that lowers it carries the refund, so a month's statements sum to its charge.
 */
final class DemandCharges {
  private DemandCharges() {}

  static PeakAllowance allowance(Slot slot, Participant participant, Account account) {
    DemandCharge charge = participant.microgrid().tariff().demandCharge();
    if (charge.perKw() == 0) {
      return PeakAllowance.UNLIMITED;
    }
    return new PeakAllowance(
        Math.max(month(account, slot).real().wh(), Energy.over(charge.minimumW(), slot.length())),
        Math.round(charge.perKw() / slot.hours()));
  }

  /**
   * A row with its part of the charge, which the participant's account then counts as billed.
   *
   * @param old the row as it was billed before, or null
   */
  static LedgerRow charge(
      MarketState state,
      Slot slot,
      Participant participant,
      @Nullable LedgerRow old,
      LedgerRow row) {
    DemandCharge charge = participant.microgrid().tariff().demandCharge();
    if (charge.perKw() == 0) {
      return row;
    }
    Account account = state.account(participant);
    MonthPeak month = month(account, slot);
    MonthPeak.Peak real = moved(state, slot, participant, old, row, month.real(), false);
    MonthPeak.Peak alone = moved(state, slot, participant, old, row, month.alone(), true);
    state.put(participant, with(account, new MonthPeak(month.month(), real, alone)));
    return row.charged(
        new Charges(
            row.charges().demand() + real.charged() - month.real().charged(),
            row.charges().alone() + alone.charged() - month.alone().charged()));
  }

  /** Keeps what a slot that leaves the ledger means for its month, and forgets a month that has. */
  static void expire(MarketState state, Slot slot) {
    DefinitionVersion version = state.timeline.at(slot.start());
    if (!version.hasDemandCharges) {
      return;
    }
    List<LedgerRow> rows = state.ledger.read(slot, version.participants.size());
    for (int place = 0; place < rows.size(); place++) {
      Participant participant = version.participants.get(place);
      if (participant.microgrid().tariff().demandCharge().perKw() > 0) {
        Account account = state.account(participant);
        MonthPeak month = month(account, slot);
        account =
            with(
                account,
                new MonthPeak(
                    month.month(),
                    closed(month.real(), drawnWh(state, slot, participant, rows.get(place), false)),
                    closed(
                        month.alone(), drawnWh(state, slot, participant, rows.get(place), true))));
        state.put(
            participant,
            account.peaking(
                account.peaks().stream()
                    .filter(each -> !each.month().isBefore(month.month()))
                    .toList()));
      }
    }
  }

  private static MonthPeak.Peak closed(MonthPeak.Peak peak, long wh) {
    return new MonthPeak.Peak(peak.wh(), Math.max(peak.finalWh(), wh), peak.charged());
  }

  private static MonthPeak.Peak moved(
      MarketState state,
      Slot slot,
      Participant participant,
      @Nullable LedgerRow old,
      LedgerRow row,
      MonthPeak.Peak peak,
      boolean alone) {
    long wh = drawnWh(state, slot, participant, row, alone);
    boolean wasThePeak =
        old != null && wh < peak.wh() && drawnWh(state, slot, participant, old, alone) == peak.wh();
    long highestWh =
        Math.max(
            wh,
            wasThePeak
                ? Math.max(peak.finalWh(), highestOtherWh(state, slot, participant.id(), alone))
                : peak.wh());
    return new MonthPeak.Peak(
        highestWh,
        peak.finalWh(),
        participant.microgrid().tariff().demandCharge().amount(highestWh, slot.length()));
  }

  /** The highest of the month's other slots that the ledger still has. */
  private static long highestOtherWh(MarketState state, Slot slot, String id, boolean alone) {
    YearMonth month = YearMonth.from(slot.local());
    Instant first =
        Collections.max(
            List.of(state.cursor.oldestKept, month.atDay(1).atStartOfDay(slot.zone()).toInstant()));
    long highestWh = 0;
    for (Slot other = state.timeline.slotAt(first);
        other.start().isBefore(state.cursor.nextToSettle)
            && !YearMonth.from(other.local()).isAfter(month);
        other = other.plus(1)) {
      DefinitionVersion version = state.timeline.at(other.start());
      int place = version.place(id);
      if (place >= 0
          && other.index() != slot.index()
          && YearMonth.from(other.local()).equals(month)) {
        highestWh =
            Math.max(
                highestWh,
                drawnWh(
                    state,
                    other,
                    version.participants.get(place),
                    state.ledger.row(other, place),
                    alone));
      }
    }
    return highestWh;
  }

  private static long drawnWh(
      MarketState state, Slot slot, Participant participant, LedgerRow row, boolean alone) {
    DefinitionVersion version = state.timeline.at(slot.start());
    Outturn read = version.outturn(row.metering(), row.position().expected());
    Bill bill =
        alone
            ? Statements.alone(version, slot, participant, row, read)
            : version.settle(slot, participant, row.position(), read);
    return Math.max(0, bill.flows().drawnWh()) + version.overlapWh(read);
  }

  private static MonthPeak month(Account account, Slot slot) {
    YearMonth month = YearMonth.from(slot.local());
    return account.peaks().stream()
        .filter(each -> each.month().equals(month))
        .findFirst()
        .orElse(new MonthPeak(month, MonthPeak.Peak.NONE, MonthPeak.Peak.NONE));
  }

  private static Account with(Account account, MonthPeak month) {
    return account.peaking(
        Stream.concat(
                account.peaks().stream().filter(each -> !each.month().equals(month.month())),
                Stream.of(month))
            .toList());
  }
}
