package org.peerwatt.producers.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.peerwatt.producers.gateway.control.ChargerInstruction;
import org.peerwatt.producers.gateway.control.ChargerSteering;
import org.peerwatt.producers.gateway.control.ChargerSteering.Decision;
import org.peerwatt.producers.gateway.control.ChargerSteering.Supply;

/** A three-phase charger of 6 to 16 A, which acts on a command only every 30 seconds. */
class ChargerSteeringTest {
  private static final Instant START = Instant.parse("2025-06-02T00:00:00Z");
  private static final int SLOT = 900;
  private static final long SECOND = 1_000_000_000;

  private final ChargerSteering steering = new ChargerSteering();
  private double powerW;
  private double deliveredWh;
  private double mostAmps;
  private int stops;

  @ParameterizedTest
  @CsvSource({"0, 0", "10, 6", "500, 6", "1800, 11", "2750, 16"})
  void eightSlotsGetTheirEnergyWithinOneCycle(long wh, double amps) {
    run(IntStream.range(0, 8).mapToObj(slot -> told(slot, wh)).toList(), 0, 8 * SLOT);

    assertThat(deliveredWh).isCloseTo(8.0 * wh, within(Math.max(0.1, amps * 690 / 120)));
    assertThat(mostAmps).isEqualTo(amps);
  }

  @Test
  void aFullChargeIsNotBrokenOffBetweenSlots() {
    run(List.of(told(0, 2660)), 0, SLOT);

    assertThat(stops).isZero();
  }

  @Test
  void aChangeWithinASlotCountsWhatWasDelivered() {
    run(List.of(told(0, 300)), 0, 400);
    run(List.of(told(0, 500)), 400, SLOT);

    assertThat(deliveredWh).isCloseTo(500, within(35.0));
  }

  @Test
  void settingTheClockBackProlongsNoPause() {
    List<ChargerInstruction> pause = List.of(told(0, 0));

    assertThat(steering.decide(START, 0, pause, supply())).isPresent();
    assertThat(steering.decide(START, SLOT * SECOND, pause, supply())).isEmpty();
  }

  private void run(List<ChargerInstruction> instructions, int from, int to) {
    for (int second = from; second < to; second++) {
      Decision decision =
          steering
              .decide(START.plusSeconds(second), second * SECOND, instructions, supply())
              .orElseThrow();
      if (second % 30 == 0) {
        stops += powerW > 0 && !decision.on() ? 1 : 0;
        powerW = decision.on() ? 690 * decision.amps() : 0;
        mostAmps = Math.max(mostAmps, powerW / 690);
      }
      deliveredWh += powerW / 3600;
    }
  }

  private Supply supply() {
    return new Supply(powerW, 690, 6, 16);
  }

  private static ChargerInstruction told(long slot, long wh) {
    Instant start = START.plusSeconds(slot * SLOT);
    return new ChargerInstruction("car", start, start, start.plusSeconds(SLOT), wh, 4 * wh);
  }
}
