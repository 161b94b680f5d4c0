package org.peerwatt.cli.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.peerwatt.cli.harness.Cli;

/** The amounts are worked out from {@link Street}'s prices. */
class ExplainTest {
  @Test
  void aSellerHearsOfBothClearingsItsInstructionAndAnotherMetersCorrection() {
    assertThat(explain("anna", "12:30"))
        .containsSubsequence(
            "Match, forward",
            "sold 2.000 kWh to bert for 0.300000 EUR",
            "steer the connection to zero",
            "9000000 is far more",
            "charged 1.000 kWh",
            "That is what the instruction asked",
            "left it 1.000 kWh over",
            "Match, closing",
            "sold 0.500 kWh to bert for 0.075000 EUR",
            "standing charge is 0.100000 EUR",
            "-0.325000 EUR: 0.050000 to the grid",
            "another member's meter changed the bill by 0.025000 EUR",
            "sold 2.500 kWh in place of 3.000 kWh")
        .doesNotContain(Street.CLEO, "Surcharge");
  }

  @Test
  void aBuyerHearsWhatWasNotNetted() {
    assertThat(explain("bert", "12:00"))
        .containsSubsequence(
            "left it 0.500 kWh short",
            "0.500 kWh is billed both as import and as export",
            "That comes to 0.100000 EUR",
            "0.700000 EUR: 0.200000 to the grid, plus 0.500000")
        .doesNotContain("Held back", "Correction", "Instruction");
  }

  @Test
  void aValueThatWasHeldBackAndABatteryThatDidNotFollowAreNamed() {
    assertThat(explain("bert", "13:00"))
        .contains("estimated", "import_wh 13423700", "held back since 2025-06-02T13:00");
    assertThat(explain("anna", "13:00"))
        .contains("stayed idle", "the instruction asked it to charge 0.500 kWh");
  }

  @Test
  void theSummaryOfAControlledMarketCallsNothingAWhatIf(@TempDir Path folder) {
    assertThat(Cli.ok("export", Street.ID, "--out", folder, Street.served().flags()))
        .contains("Real batteries can reach these figures", " of 50", "Slots over its limit: 0.")
        .doesNotContain("what-if");
  }

  private static String explain(String member, String time) {
    return Cli.ok("explain", Street.ID, member, "2025-06-02T" + time, Street.served().flags());
  }
}
