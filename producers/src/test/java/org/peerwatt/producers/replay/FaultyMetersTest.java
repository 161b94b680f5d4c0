package org.peerwatt.producers.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.health.Condition;
import org.peerwatt.market.health.MeterHealth;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.metering.Quality;
import org.peerwatt.market.readings.Measured;
import org.peerwatt.market.results.Cause;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.units.RuleSet;

/** Meters that misbehave, fed live and read from files. */
class FaultyMetersTest {
  private static final long LIFETIME = 13_423_700;
  private static final String HOME = "slot: 15m, participants: [{id: a}]";

  enum Way {
    LIVE,
    FILE
  }

  @ParameterizedTest
  @EnumSource
  void aRegisterThatReadsZeroOnceOrForHoursIsBilledWhatItCounted(Way way) {
    for (int zeros : new int[] {1, 5}) {
      long[] counts = LongStream.rangeClosed(0, 12).map(i -> LIFETIME + 100 * i).toArray();
      Arrays.fill(counts, 5, 5 + zeros, 0);

      Played played = registers(way, counts);

      assertThat(played.total()).isEqualTo(0.36);
      assertThat(flagged(played)).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aLifetimeTotalInOneReadingIsEstimatedAndFlagged(Way way) {
    long[] readings = new long[13];
    Arrays.fill(readings, 100);
    readings[6] = LIFETIME;

    Played played = readings(way, readings);

    assertThat(played.total()).isEqualTo(0.39);
    assertThat(flagged(played)).containsExactly(6);
  }

  @ParameterizedTest
  @EnumSource
  void aSwapToALowerOrAHigherMeterCostsOneEstimatedSlot(Way way) {
    for (long used : new long[] {9_000_000, 20_000_000, 9_000}) {
      Played played =
          registers(
              way,
              LongStream.rangeClosed(0, 12)
                  .map(i -> (i < 5 ? LIFETIME : used) + 100 * i)
                  .toArray());

      assertThat(played.total()).isEqualTo(0.36);
      assertThat(flagged(played)).containsExactly(4);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aRolloverLosesNothing(Way way) {
    Played played =
        registers(
            way,
            LongStream.rangeClosed(0, 12).map(i -> (99_999_430 + 100 * i) % 100_000_000).toArray());

    assertThat(played.total()).isEqualTo(0.36);
    assertThat(flagged(played)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aCounterThatRestartsEachMidnightIsFlaggedUntilThatIsKnown(Way way) {
    Played played =
        registers(
            way,
            LongStream.rangeClosed(0, 4 * 96)
                .map(i -> i == 0 ? 0 : 100 * ((i - 1) % 96 + 1))
                .toArray());

    assertThat(played.total()).isEqualTo(11.52);
    assertThat(flagged(played)).containsExactly(96, 192);
  }

  @ParameterizedTest
  @EnumSource
  void aStuckRegisterThatCatchesUpIsBilledInFull(Way way) {
    Played played =
        registers(
            way,
            LongStream.rangeClosed(0, 200)
                .map(i -> LIFETIME + 400 * (i > 20 && i < 180 ? 20 : i))
                .toArray());

    assertThat(played.total()).isEqualTo(24.0);
  }

  @ParameterizedTest
  @EnumSource
  void aFactoryAndANewCarAreBilledInFull(Way way) {
    for (long high : new long[] {5_500, 125_000}) {
      long[] steps = LongStream.range(0, 40).map(i -> i >= 30 && i < 34 ? high : 100).toArray();
      long[] counts = counted(LIFETIME, steps);

      for (Played played : List.of(readings(way, steps), registers(way, counts))) {
        assertThat(played.costs()).containsEntry("a", 300 * (4 * high + 3600));
        assertThat(flagged(played)).isEmpty();
      }
    }
  }

  @Test
  void aHeldBackReadingShowsUntilARevisionConfirmsIt() {
    Live live = new Live(HOME);
    live.read("a", 0, 100, 0);
    live.read("a", 1, 900_000, 40);

    assertThat(live.played().all(Result.Refusal.class))
        .extracting(Result.Refusal::cause)
        .containsExactly(Cause.HELD_BACK);
    assertThat(live.progress().health().troubled())
        .containsExactly(new MeterHealth.Trouble("a", Condition.HELD_BACK, live.at(1)));
    assertThat(live.played().flows().loadWh()).isEqualTo(200);
    assertThat(live.played().flows().generationWh()).isEqualTo(40);

    live.read("a", 2, 100, 0);
    live.send(new Input.Reading("a", live.at(1), null, new Usage(900_000, 40, null), null, 1));

    assertThat(live.played().costs()).containsEntry("a", 300 * (900_200L - 40));
    assertThat(flagged(live.played())).isEmpty();
  }

  @Test
  void aWrongCorrectionLeavesTheGoodReading() {
    Live live = new Live(HOME);
    live.read("a", 0, 100, 0);
    live.send(new Input.Reading("a", live.at(0), null, new Usage(LIFETIME, 0, null), null, 1));

    assertThat(live.played().total()).isEqualTo(0.03);
    assertThat(flagged(live.played())).isEmpty();
  }

  @Test
  void anInverterThatReadsZeroAllNightHoldsUpNoOtherRegister() {
    Live live = new Live(HOME);
    long[] loads = {0, 100, 400, 450, 1450, 1500};
    long[] yields = {70_000, 70_020, 0, 0, 0, 70_020};
    for (int i = 0; i < loads.length; i++) {
      live.send(new Input.Register("a", live.at(i), LIFETIME + loads[i], yields[i], null));
    }

    assertThat(live.played().statements())
        .extracting(
            each -> each.bill().flows().loadWh(), each -> each.bill().flows().generationWh())
        .containsExactly(
            tuple(100L, 20L), tuple(300L, 0L), tuple(50L, 0L), tuple(1000L, 0L), tuple(50L, 0L));
    assertThat(flagged(live.played())).isEmpty();
  }

  @Test
  void healthNamesWhoIsSilentStuckOrEstimatedAndSinceWhen() {
    Live live =
        new Live("slot: 1h, participants: [{id: sound}, {id: silent}, {id: stuck}, {id: guess}]");
    for (int slot = 0; slot < 30; slot++) {
      live.read("sound", slot, 100 + slot, 0);
      live.read("stuck", slot, slot < 3 ? 50 + slot : 0, 0);
      live.read(
          "guess",
          slot,
          new Usage(70 + slot, 0, null),
          Measured.NONE.marked(Set.of(), slot >= 20, false),
          null);
      if (slot < 10) {
        live.read("silent", slot, 100 + slot, 0);
      }
      live.close(slot);
    }

    assertThat(live.progress().health().troubled())
        .containsExactly(
            new MeterHealth.Trouble("stuck", Condition.STUCK, live.at(3)),
            new MeterHealth.Trouble("silent", Condition.SILENT, live.at(10)),
            new MeterHealth.Trouble("guess", Condition.ESTIMATED, live.at(20)));
  }

  @Test
  void aJournalOfTheFirstReleaseKeepsItsRulesAndGoesOnUnderTodays() {
    Live live = new Live(HOME).under(RuleSet.V0_1);
    long[] counts = {0, 100, -LIFETIME, 300, 400, -LIFETIME, 600};
    for (int i = 0; i < counts.length; i++) {
      live.under(i < 4 ? RuleSet.V0_1 : RuleSet.CURRENT)
          .send(new Input.Register("a", live.at(i), LIFETIME + counts[i], 0, null));
    }

    assertThat(live.played().statements())
        .extracting(each -> each.bill().flows().loadWh())
        .containsExactly(100L, 0L, LIFETIME + 300, 100L, 100L, 100L);
  }

  @Property(seed = "14", tries = 60)
  void noBillIsOffByMoreThanItsFlaggedSlotsAndNoHonestSeriesIsFlagged(
      @ForAll long seed, @ForAll Way way) {
    Random random = new Random(seed);
    long[] steps = honest(random);
    long[] counts = counted(random.nextLong(3_000_000, 90_000_000), steps);
    long[] readings = steps.clone();
    assertThat(flagged(registers(way, counts))).isEmpty();
    assertThat(flagged(readings(way, readings))).isEmpty();

    for (int at = random.nextInt(4, 30); at < steps.length - 20; at += random.nextInt(16, 60)) {
      spoil(counts, at, random);
      readings[at] = random.nextLong(30_000_000, 900_000_000);
    }

    for (Played played : List.of(registers(way, counts), readings(way, readings))) {
      List<Result.Statement> statements = played.statements();
      long doubtWh =
          flagged(played).stream()
              .mapToLong(
                  slot -> Math.max(steps[slot], statements.get(slot).bill().flows().loadWh()))
              .sum();
      assertThat(statements).hasSize(steps.length);
      assertThat(flagged(played).size()).isLessThan(steps.length / 4);
      assertThat(played.costs().get("a"))
          .isCloseTo(300 * Arrays.stream(steps).sum(), within(300 * doubtWh));
    }
  }

  /** A home, perhaps with a car, or a factory with shifts. */
  private static long[] honest(Random random) {
    boolean factory = random.nextInt(4) == 0;
    long[] steps = new long[150];
    long extra = 0;
    for (int i = 0; i < steps.length; i++) {
      if (i % 10 == 0) {
        extra = random.nextInt(4) > 0 ? 0 : factory ? 120_000 : 5_500;
      }
      steps[i] = extra + (factory ? random.nextInt(7_000, 9_000) : random.nextInt(20, 600));
    }
    return steps;
  }

  private static void spoil(long[] counts, int at, Random random) {
    long value = counts[at];
    long shift =
        switch (random.nextInt(7)) {
          case 0 -> {
            Arrays.fill(counts, at, at + random.nextInt(1, 12), 0);
            yield 0;
          }
          case 1 -> {
            counts[at] += random.nextBoolean() ? random.nextInt(1_000, 10_000) : 4_000_000_000L;
            yield 0;
          }
          case 2 -> {
            counts[at] /= 10;
            yield 0;
          }
          case 3 -> random.nextLong(0, value - counts[at - 1] + 1) - value;
          case 4 -> -value / 2;
          default -> random.nextLong(20_000_000, 40_000_000);
        };
    // A register that is still young cannot be told from one that has restarted.
    if (shift > 0 || value > 3_000_000) {
      IntStream.range(at, counts.length).forEach(i -> counts[i] += shift);
    }
  }

  private static long[] counted(long first, long[] steps) {
    long[] counts = LongStream.concat(LongStream.of(first), Arrays.stream(steps)).toArray();
    Arrays.parallelPrefix(counts, Long::sum);
    return counts;
  }

  private static List<Integer> flagged(Played played) {
    List<Result.Statement> statements = played.statements();
    return IntStream.range(0, statements.size())
        .filter(slot -> statements.get(slot).quality() != Quality.MEASURED)
        .boxed()
        .toList();
  }

  private static Played registers(Way way, long[] counts) {
    if (way == Way.FILE) {
      return file("time,consumption (Wh)", counts);
    }
    Live live = new Live(HOME);
    IntStream.range(0, counts.length)
        .forEach(i -> live.send(new Input.Register("a", live.at(i), counts[i], 0, null)));
    return live.played();
  }

  private static Played readings(Way way, long[] readings) {
    if (way == Way.FILE) {
      return file("start,consumption (Wh)", readings);
    }
    Live live = new Live(HOME);
    IntStream.range(0, readings.length).forEach(i -> live.read("a", i, readings[i], 0));
    return live.played();
  }

  private static Played file(String header, long[] values) {
    return Played.ofFile(
        Live.market(HOME),
        IntStream.range(0, values.length)
            .mapToObj(i -> Played.START.plusSeconds(900L * i) + "," + values[i])
            .collect(Collectors.joining("\n", header + "\n", "\n")));
  }
}
