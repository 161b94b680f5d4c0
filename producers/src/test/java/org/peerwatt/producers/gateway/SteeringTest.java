package org.peerwatt.producers.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.peerwatt.market.settings.Section;
import org.peerwatt.producers.gateway.control.Instruction;
import org.peerwatt.producers.gateway.control.Limits;
import org.peerwatt.producers.gateway.control.Steering;
import org.peerwatt.producers.gateway.devices.Device;
import org.peerwatt.producers.gateway.devices.Sample;
import org.peerwatt.producers.gateway.devices.Setpoint;

/** A 10 kWh battery of 4 kW, in slots of a quarter of an hour: 1,000 Wh is its full power. */
class SteeringTest {
  private static final Instant START = Instant.parse("2025-06-02T17:00:00Z");
  private static final Instant END = START.plusSeconds(900);
  private static final long SECOND = 1_000_000_000;
  private static final List<Instruction> EXPORT = instruction(-500, -1000, 1000);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # grid Wh | least | most | limits | demand W | percent | grid W | evcc's mode
          -500 | -1000 | 1000 | {}                |  1000 | 50 | -2000 | normal
          -500 | -1000 | 1000 | {}                |  3000 | 50 | -1000 | normal
             0 |     0 | 1000 | {}                |  1500 | 50 |  1500 | hold
             0 |     0 | 1000 | {}                | -1500 | 50 |     0 | normal
             0 | -1000 |    0 | {}                | -1500 | 50 | -1500 | holdcharge
             0 |   500 |  500 | {}                |   700 | 50 |  2700 | charge
             0 |   500 |  500 | {charge_kw: 1}    |   700 | 50 |  1700 | hold
             0 |   500 |  500 | {import_kw: 2}    |   700 | 50 |  2000 | hold
             0 |   500 |  500 | {max_percent: 90} |   700 | 90 |   700 | hold
             0 |  9000 | 9000 | {}                |     0 | 50 |  4000 | charge
          -500 | -1000 | 1000 | {export_kw: 0}    |  1000 | 50 |     0 | normal
          -500 | -1000 | 1000 | {discharge_kw: 2} |  1000 | 50 | -1000 | normal
          -500 | -1000 | 1000 | {min_percent: 30} |  1000 | 30 |  1000 | hold
          """)
  void anInstructionIsFollowedWithinTheLimits(
      long gridWh,
      long leastWh,
      long mostWh,
      String limits,
      double demandW,
      double percent,
      double gridW,
      String mode) {
    Sample charging = new Sample(demandW + 333, null, 333.0, percent);

    Setpoint setpoint =
        steering(limits)
            .decide(START, 0, instruction(gridWh, leastWh, mostWh), charging)
            .setpoint();

    assertThat(setpoint.gridW()).isEqualTo(gridW);
    assertThat(DevicesTest.device("{name: evcc}").command(setpoint).text()).isEqualTo(mode);
  }

  @Test
  void noInstructionTakesTheBatteryBeyondTheLimits() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      long least = random.nextInt(-3000, 3000);
      double demandW = random.nextInt(-2500, 3500);
      double percent = random.nextInt(101);
      Steering steering =
          steering(
              "{charge_kw: 3, discharge_kw: 2, import_kw: 3.5, export_kw: 2.5, min_percent: 20,"
                  + " max_percent: 80}");

      Setpoint setpoint =
          steering
              .decide(
                  START,
                  0,
                  instruction(random.nextInt(1, 6000) * (i % 2 * 2 - 1L), least, least + i),
                  new Sample(demandW, null, 0.0, percent))
              .setpoint();

      assertThat(setpoint.gridW()).isBetween(-2500.0, 3500.0);
      assertThat(setpoint.batteryW())
          .isBetween(percent <= 20 ? 0 : -2000.0, percent >= 80 ? 0 : 3000.0);
    }
  }

  @Test
  void anExportStandsFromItsStartToJustBeforeItsExpiry() {
    Steering steering = steering("{}");

    assertThat(exports(steering, START.minusMillis(1), -1)).isFalse();
    assertThat(exports(steering, START, 0)).isTrue();
    assertThat(exports(steering, END.minusMillis(1), 899)).isTrue();
    assertThat(exports(steering, END, 899)).isFalse();
  }

  @Test
  void settingTheClockBackDoesNotProlongAnExport() {
    Steering steering = steering("{}");

    assertThat(exports(steering, START.plusSeconds(800), 0)).isTrue();
    assertThat(exports(steering, START.plusSeconds(10), 99)).isTrue();
    assertThat(exports(steering, START.plusSeconds(11), 100)).isFalse();
    assertThat(exports(steering, START.plusSeconds(12), 101)).isFalse();
  }

  @Test
  void selfConsumptionAndMissingValuesLeaveTheBatteryToItself() {
    Steering steering = steering("{}");

    assertThat(steering.decide(START, 0, instruction(0, -999, 999), idle()).setpoint()).isNull();
    assertThat(steering.decide(START, 0, EXPORT, null).setpoint()).isNull();
    assertThat(steering.decide(START, 0, EXPORT, new Sample(0, null, null, 50.0)).setpoint())
        .isNull();
    assertThat(steering.decide(START, 0, EXPORT, new Sample(0, null, 0.0, null)).setpoint())
        .isNull();
  }

  @ParameterizedTest
  @CsvSource({"250, charge, 4000", "-400, discharge, -4000"})
  void evccMovesTheSlotsEnergyAtFullPowerAndThenStops(long wh, String force, double fullW) {
    Device evcc = DevicesTest.device("{name: evcc, modes: [hold, charge, discharge]}");
    Steering steering = steering("{}");
    double batteryW = 0;
    double movedWh = 0;

    for (int second = 0; second < 900; second++) {
      Sample sample = new Sample(batteryW, null, batteryW, 50.0);
      Setpoint setpoint =
          steering
              .decide(START.plusSeconds(second), second * SECOND, instruction(0, wh, wh), sample)
              .setpoint();
      batteryW = evcc.command(setpoint).text().equals(force) ? fullW : 0;
      movedWh += batteryW / 3600;
    }

    assertThat(movedWh).isBetween(wh - 2.0, wh + 2.0);
  }

  private static boolean exports(Steering steering, Instant now, long seconds) {
    return steering.decide(now, seconds * SECOND, EXPORT, idle()).setpoint() != null;
  }

  private static Sample idle() {
    return new Sample(0, null, 0.0, 50.0);
  }

  private static List<Instruction> instruction(long gridWh, long leastWh, long mostWh) {
    return List.of(new Instruction(START, END, gridWh, leastWh, mostWh));
  }

  private static Steering steering(String limits) {
    Section battery = DevicesTest.keys("{capacity_kwh: 10, power_kw: 4}");
    return new Steering(Limits.from(battery, DevicesTest.keys(limits)));
  }
}
