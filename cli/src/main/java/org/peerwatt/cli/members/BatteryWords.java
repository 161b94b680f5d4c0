package org.peerwatt.cli.members;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.peerwatt.avro.InstructionRecord;
import org.peerwatt.market.billing.Word;
import org.peerwatt.market.billing.Wording;

/** Puts a battery's instructions into plain words. */
final class BatteryWords {
  private BatteryWords() {}

  /** Slots in a row in which the battery was told the same. */
  record Spell(Instant start, Instant end, String told) {}

  static List<Spell> of(List<InstructionRecord> instructions, Wording words) {
    List<Spell> spells = new ArrayList<>();
    for (InstructionRecord instruction : instructions) {
      String told = told(instruction, words);
      Instant start = instruction.getStart();
      Spell last = spells.isEmpty() ? null : spells.get(spells.size() - 1);
      if (last != null && last.told().equals(told) && last.end().equals(start)) {
        start = spells.remove(spells.size() - 1).start();
      }
      spells.add(new Spell(start, instruction.getExpires(), told));
    }
    return spells;
  }

  private static String told(InstructionRecord instruction, Wording words) {
    long least = instruction.getMinChargeWh();
    long most = instruction.getMaxChargeWh();
    long grid = instruction.getGridWh();
    Duration slot = Duration.between(instruction.getStart(), instruction.getExpires());
    if (least == most) {
      return most == 0
          ? words.of(Word.HOLD)
          : power(most > 0 ? Word.CHARGE : Word.DISCHARGE, most, slot, words);
    }
    if (grid == 0 && least <= 0 && most > 0) {
      return words.of(least < 0 ? Word.SELF_CONSUMPTION : Word.STORE_ONLY);
    }
    String aim =
        grid == 0
            ? words.of(Word.AIM_ZERO)
            : power(grid > 0 ? Word.AIM_IMPORT : Word.AIM_EXPORT, grid, slot, words);
    if (least > 0) {
      return aim + " · " + power(Word.CHARGE_AT_LEAST, least, slot, words);
    }
    if (most < 0) {
      return aim + " · " + power(Word.DISCHARGE_AT_LEAST, most, slot, words);
    }
    return least == 0 || most == 0
        ? aim + " · " + words.of(least == 0 ? Word.ONLY_CHARGE : Word.ONLY_DISCHARGE)
        : aim;
  }

  private static String power(Word what, long wh, Duration slot, Wording words) {
    BigDecimal kw =
        BigDecimal.valueOf(Math.abs(wh) * 3600, 3)
            .divide(BigDecimal.valueOf(slot.toSeconds()), 1, RoundingMode.HALF_UP);
    return words.of(what) + " " + words.number(kw) + " " + words.of(Word.KW);
  }
}
