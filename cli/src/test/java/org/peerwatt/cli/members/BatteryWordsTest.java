package org.peerwatt.cli.members;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.peerwatt.avro.InstructionRecord;
import org.peerwatt.market.billing.Wording;

class BatteryWordsTest {
  @Test
  void instructionsAreToldAsPowersAndEqualNeighboursAsOne() {
    List<InstructionRecord> told =
        List.of(
            quarter(0, 0, -1250, 1250),
            quarter(1, 0, -900, 1250),
            quarter(2, 0, 500, 500),
            quarter(3, 250, 0, 1250),
            quarter(4, -100, -1250, -300),
            quarter(5, 0, 0, 0),
            quarter(6, 0, 0, 1250));

    assertThat(BatteryWords.of(told, Wording.ENGLISH))
        .map(spell -> spell.start().getEpochSecond() / 60 + " " + spell.told())
        .containsExactly(
            "0 Store your surplus and cover your use",
            "30 Charge 2.0 kW",
            "45 Aim to draw 1.0 kW · Do not discharge",
            "60 Aim to feed in 0.4 kW · Discharge at least 1.2 kW",
            "75 Neither charge nor discharge",
            "90 Store your surplus, but do not discharge");
  }

  private static InstructionRecord quarter(int number, long gridWh, long leastWh, long mostWh) {
    InstructionRecord instruction = new InstructionRecord();
    instruction.setStart(Instant.ofEpochSecond(900L * number));
    instruction.setExpires(instruction.getStart().plusSeconds(900));
    instruction.setGridWh(gridWh);
    instruction.setMinChargeWh(leastWh);
    instruction.setMaxChargeWh(mostWh);
    return instruction;
  }
}
