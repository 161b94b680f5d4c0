package org.peerwatt.market.readings;

import static java.util.Objects.requireNonNullElse;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.units.Shares;

/** The energies of one interval, as a site's meters gave them. */
public record MeterValues(Usage usage, Measured measured) {
  /** No energy. */
  public static final MeterValues ZERO = new MeterValues(Usage.ZERO, Measured.NONE);

  /** One quantity in watt-hours, or null if no meter gives it. */
  public @Nullable Long get(Quantity quantity) {
    return switch (quantity) {
      case LOAD -> Long.valueOf(usage.loadWh());
      case GENERATION -> Long.valueOf(usage.generationWh());
      case IMPORT -> measured.importWh();
      case EXPORT -> measured.exportWh();
      case CHARGE -> measured.chargeWh();
      case DISCHARGE -> measured.dischargeWh();
    };
  }

  /** One quantity in watt-hours, and 0 if no meter gives it. */
  public long wh(Quantity quantity) {
    return requireNonNullElse(get(quantity), 0L);
  }

  /** The largest of its energies. */
  public long mostWh() {
    long most = 0;
    for (Quantity quantity : Quantity.ALL) {
      most = Math.max(most, wh(quantity));
    }
    return most;
  }

  /** The same with one quantity known. */
  public MeterValues with(Quantity quantity, long wh) {
    Long value = wh;
    long load = quantity == Quantity.LOAD ? wh : usage.loadWh();
    Long flexible = usage.flexibleWh();
    return new MeterValues(
        new Usage(
            load,
            quantity == Quantity.GENERATION ? wh : usage.generationWh(),
            flexible == null ? null : Math.min(load, flexible)),
        new Measured(
            quantity == Quantity.IMPORT ? value : measured.importWh(),
            quantity == Quantity.EXPORT ? value : measured.exportWh(),
            quantity == Quantity.CHARGE ? value : measured.chargeWh(),
            quantity == Quantity.DISCHARGE ? value : measured.dischargeWh(),
            measured.unknown().contains(quantity)
                ? measured.unknown().stream()
                    .filter(other -> other != quantity)
                    .collect(Collectors.toUnmodifiableSet())
                : measured.unknown(),
            measured.estimated(),
            measured.beforeBattery()));
  }

  /** The same with one quantity left for the market to estimate. */
  public MeterValues without(Quantity quantity) {
    MeterValues emptied = with(quantity, 0);
    Set<Quantity> unknown = EnumSet.of(quantity);
    unknown.addAll(measured.unknown());
    return new MeterValues(
        emptied.usage,
        emptied.measured.marked(unknown, measured.estimated(), measured.beforeBattery()));
  }

  /** The same, marked as an estimate or not. */
  public MeterValues estimated(boolean estimated) {
    return new MeterValues(
        usage, measured.marked(measured.unknown(), estimated, measured.beforeBattery()));
  }

  /** The share between two marks on a scale from 0 to a whole. Adjoining shares lose nothing. */
  public MeterValues part(long from, long to, long whole) {
    return new MeterValues(
        usage.part(from, to, whole),
        new Measured(
            part(measured.importWh(), from, to, whole),
            part(measured.exportWh(), from, to, whole),
            part(measured.chargeWh(), from, to, whole),
            part(measured.dischargeWh(), from, to, whole),
            measured.unknown(),
            measured.estimated(),
            measured.beforeBattery()));
  }

  private static @Nullable Long part(@Nullable Long wh, long from, long to, long whole) {
    return wh == null ? null : Shares.scale(wh, to, whole) - Shares.scale(wh, from, whole);
  }

  /** The same with each unknown quantity taken from what was expected of the interval. */
  public MeterValues filledFrom(Usage expected) {
    MeterValues filled = this;
    for (Quantity quantity : measured.unknown()) {
      filled =
          filled.with(
              quantity,
              switch (quantity) {
                case LOAD -> expected.loadWh();
                case GENERATION -> expected.generationWh();
                case IMPORT -> Math.max(0, -expected.surplusWh());
                case EXPORT -> Math.max(0, expected.surplusWh());
                case CHARGE, DISCHARGE -> 0;
              });
    }
    return filled;
  }
}
