package org.peerwatt.market.economics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class StorageEconomicsTest {
  @Test
  void findsThePaybackYearAndTheYearInWhichUpkeepOvertakesTheSaving() {
    // 1,000 to buy; the years net 410, 310, 210, 110, 10, -90 and so on.
    StorageEconomics.Outlook outlook = new StorageEconomics(100, 0.05, 0.1, 0).of(10, 460);

    assertThat(outlook.paybackYear()).isEqualTo(4);
    assertThat(outlook.bestLifeYears()).isEqualTo(5);
    assertThat(outlook.gain()).isCloseTo(50, within(1e-9));
  }

  @Test
  void aBatteryThatAgesTooFastNeverPaysBack() {
    assertThat(new StorageEconomics(100, 0, 0, 0.5).of(10, 499).paybackYear()).isNull();
  }

  /** 1,000 to buy; then 300 less 50 of upkeep, and 285 less 55. */
  @Test
  void theGainCountsEachYearsSavingAndUpkeep() {
    assertThat(new StorageEconomics(100, 0.05, 0.005, 0.05).gain(10, 300, 2))
        .isCloseTo(-520, within(1e-9));
  }
}
