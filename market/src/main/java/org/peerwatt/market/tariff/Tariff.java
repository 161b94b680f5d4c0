package org.peerwatt.market.tariff;

import java.time.LocalDateTime;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.units.RuleSet;
import org.peerwatt.market.units.Slot;

/** A contract with the grid: import and export prices by local time, and a charge for each day. */
public final class Tariff {
  private final PriceSchedule imports;
  private final PriceSchedule exports;
  private final StandingCharge standing;
  private final DemandCharge demand;
  private final int hash;

  private Tariff(
      PriceSchedule imports, PriceSchedule exports, StandingCharge standing, DemandCharge demand) {
    this.demand = demand;
    this.imports = imports;
    this.exports = exports;
    this.standing = standing;
    this.hash = Objects.hash(imports, exports, standing, demand);
  }

  /** Reads a market's {@code tariff} block. */
  public static Tariff from(Section keys) {
    return new Tariff(
        PriceSchedule.from(keys.get("import", "0.30")),
        PriceSchedule.from(keys.get("export", "0.08")),
        keys.find("standing_charge").map(StandingCharge::from).orElse(StandingCharge.NONE),
        keys.find("demand_charge").map(DemandCharge::from).orElse(DemandCharge.NONE));
  }

  /** Reads a participant's {@code tariff} block; a key that it leaves out stays as it is here. */
  public Tariff overriddenBy(Section keys) {
    return new Tariff(
        keys.find("import").map(PriceSchedule::from).orElse(imports),
        keys.find("export").map(PriceSchedule::from).orElse(exports),
        keys.find("standing_charge").map(StandingCharge::from).orElse(standing),
        keys.find("demand_charge").map(DemandCharge::from).orElse(demand));
  }

  /** Whether any rule follows the spot price. */
  public boolean dynamic() {
    return imports.dynamic() || exports.dynamic();
  }

  /** A slot's prices, weighted by time. A tariff that is not dynamic ignores the spot price. */
  public GridPrices at(Slot slot, long spotPerKwh) {
    return new GridPrices(imports.at(slot, spotPerKwh), exports.at(slot, spotPerKwh));
  }

  /** A slot's prices for a journal entry. Release 0.1.0 took those at the slot's start. */
  public GridPrices at(Slot slot, long spotPerKwh, RuleSet rules) {
    if (rules != RuleSet.V0_1) {
      return at(slot, spotPerKwh);
    }
    LocalDateTime start = slot.local().toLocalDateTime();
    return new GridPrices(imports.at(start, spotPerKwh), exports.at(start, spotPerKwh));
  }

  /** A slot's part of its day's standing charge, in millionths. */
  public long standingCharge(Slot slot) {
    return standing.in(slot);
  }

  public DemandCharge demandCharge() {
    return demand;
  }

  /** The highest import price of any rule, at a given spot price. */
  public long highestImportPerKwh(long spotPerKwh) {
    return imports.highestPerKwh(spotPerKwh);
  }

  /** The lowest import price of any rule, at a given spot price. */
  public long lowestImportPerKwh(long spotPerKwh) {
    return imports.lowestPerKwh(spotPerKwh);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tariff tariff
        && imports.equals(tariff.imports)
        && exports.equals(tariff.exports)
        && standing.equals(tariff.standing)
        && demand.equals(tariff.demand);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
