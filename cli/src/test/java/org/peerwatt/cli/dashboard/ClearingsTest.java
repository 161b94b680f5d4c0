package org.peerwatt.cli.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.peerwatt.avro.MatchRecord;
import org.peerwatt.avro.MatchesRecord;
import org.peerwatt.avro.PacketScheduleRecord;
import org.peerwatt.avro.PriceRecord;

class ClearingsTest {
  private final Clearings clearings = new Clearings();

  @Test
  void aRevisionReplacesItsOwnStageOnly() {
    clear(0, "forward", 0, "b", 2000);
    clear(1, "forward", 0, "b", 100);
    clear(0, "closing", 0, "c", 700);
    clear(0, "closing", 1, "d", 300);

    assertThat(clearings.tradedWh()).isEqualTo(2300);
    assertThat(clearings.pairs())
        .containsExactly(List.of("a", "b", 2100L), List.of("a", "d", 300L));
    assertThat(clearings.prices())
        .extracting(PriceRecord::getVolumeWh)
        .containsExactly(300L, 2000L, 100L);
  }

  @Test
  void aRevisionOfASlotLongPastChangesTheTotalAndNoChart() {
    for (int slot = 0; slot < 200; slot++) {
      clear(slot, "single", 0, "b", 10);
    }
    clear(3, "single", 1, "c", 500);
    clear(3, "single", 2, "c", 110);

    assertThat(clearings.tradedWh()).isEqualTo(2100);
    assertThat(clearings.pairs()).containsExactly(List.of("a", "b", 1440L));
    assertThat(clearings.prices()).hasSize(144).allMatch(price -> price.getVolumeWh() == 10);
  }

  @Test
  void thePacketsShownAreTheLatestSlotsUntilARevisionDropsThem() {
    clearings.schedule(new PacketScheduleRecord("m", start(5), 0, 1, List.of(), "single", 0));
    clearings.schedule(new PacketScheduleRecord("m", start(2), 0, 1, List.of(), "single", 1));
    assertThat(clearings.packets())
        .extracting(PacketScheduleRecord::getStart)
        .containsExactly(start(5));

    clear(5, "single", 1, "b", 0);
    assertThat(clearings.packets()).isEmpty();
  }

  private void clear(int slot, String stage, int revision, String buyer, long wh) {
    MatchRecord match = new MatchRecord("a", buyer, wh, wh, 0L, 0L);
    clearings.matches(new MatchesRecord("m", start(slot), 0, 1, List.of(match), stage, revision));
    clearings.price(
        new PriceRecord(
            "m",
            start(slot),
            start(slot + 1),
            1L,
            1L,
            wh,
            wh,
            wh,
            2L,
            0L,
            null,
            false,
            Map.of(),
            stage,
            revision));
  }

  private static Instant start(int slot) {
    return Instant.ofEpochSecond(3600L * slot);
  }
}
