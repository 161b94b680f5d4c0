package org.peerwatt.market.readings;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.peerwatt.market.bidding.Usage;

/**
 * What a site did over some time, made to balance. Import and export are what is billed, so where
 * the meters disagree the difference goes in the load.
 *
 * @param batteryWh the battery's measured flow, where positive charges; null if it is not measured
 * @param real whether the figures already hold what the battery did, so that nothing is simulated
 * @param atConnection whether they follow from import and export, and so hold any generator too
 * @param importWh measured at the connection, or 0
 * @param exportWh the same
 * @param imbalanceWh how far the load's own meter is from what the others give
 */
public record Outturn(
    Usage usage,
    @Nullable Long batteryWh,
    boolean real,
    boolean atConnection,
    long importWh,
    long exportWh,
    long imbalanceWh) {

  /** Load and generation, with nothing else known. */
  public static Outturn of(Usage usage) {
    return new Outturn(usage, null, false, false, 0, 0, 0);
  }

  /**
   * Balances one interval's values.
   *
   * @param hasLevel whether the battery's level was measured, which shows that there is one
   */
  public static Outturn of(MeterValues values, boolean hasLevel) {
    Usage given = values.usage();
    Measured measured = values.measured();
    Long batteryWh =
        measured.hasBattery() ? values.wh(Quantity.CHARGE) - values.wh(Quantity.DISCHARGE) : null;
    // Import or export alone says nothing that load and generation do not, if those are given.
    boolean atConnection =
        measured.importWh() != null
            ? measured.exportWh() != null || given.loadWh() == 0
            : measured.exportWh() != null && (given.loadWh() == 0 || given.generationWh() == 0);
    if (!atConnection) {
      return new Outturn(given, batteryWh, batteryWh != null, false, 0, 0, 0);
    }
    long importWh = requireNonNullElse(measured.importWh(), given.loadWh());
    long exportWh = requireNonNullElse(measured.exportWh(), given.generationWh());
    long flowWh = requireNonNullElse(batteryWh, 0L);
    long generationWh =
        given.generationWh() > 0
            ? given.generationWh()
            : Math.max(0, exportWh + Math.min(0, flowWh));
    Usage usage =
        balanced(importWh - exportWh + generationWh - flowWh, generationWh, given.flexibleWh());
    boolean allMetered = given.loadWh() > 0 && measured.importWh() != null;
    return new Outturn(
        usage,
        batteryWh,
        batteryWh != null || hasLevel || !measured.beforeBattery(),
        true,
        importWh,
        exportWh,
        allMetered ? Math.abs(usage.surplusWh() - given.surplusWh()) : 0);
  }

  /** The sum of two stretches of time. */
  public Outturn plus(Outturn other) {
    Long flowWh = batteryWh;
    if (other.batteryWh != null) {
      flowWh = other.batteryWh + requireNonNullElse(batteryWh, 0L);
    }
    return new Outturn(
        usage.plus(other.usage),
        flowWh,
        real || other.real,
        atConnection || other.atConnection,
        importWh + other.importWh,
        exportWh + other.exportWh,
        imbalanceWh + other.imbalanceWh);
  }

  /** Energy that went both in and out at the connection. */
  public long overlapWh() {
    return Math.min(importWh, exportWh);
  }

  /**
   * The same with the battery's flow filled in where no meter gave it. Real figures keep their flow
   * at the connection, so the battery's part comes out of the load.
   */
  public Outturn withBattery(long flowWh) {
    if (batteryWh != null) {
      return this;
    }
    Usage rest =
        real ? balanced(usage.loadWh() - flowWh, usage.generationWh(), usage.flexibleWh()) : usage;
    return new Outturn(rest, flowWh, real, atConnection, importWh, exportWh, imbalanceWh);
  }

  /** A load below zero can only be generation that no meter saw. */
  private static Usage balanced(long loadWh, long generationWh, @Nullable Long flexibleWh) {
    long load = Math.max(0, loadWh);
    return new Usage(
        load, generationWh + load - loadWh, flexibleWh == null ? null : Math.min(load, flexibleWh));
  }
}
