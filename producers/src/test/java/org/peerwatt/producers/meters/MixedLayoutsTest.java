package org.peerwatt.producers.meters;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.input.Channel;
import org.peerwatt.producers.input.ReadOptions;

/** Writes known series in random mixes of layouts, languages and distractions. */
class MixedLayoutsTest {
  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("peerwatt.layouts", 60));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void eachIsReadRightOrRefusedAndOnlyAnUnknownLanguageIsRefused(int seed) throws IOException {
    MixedFile mixed = new MixedFile(new Random(seed * 7919L + 13));
    Path file = Files.writeString(folder.resolve("data.csv"), mixed.text());
    Map<String, Long> read = new TreeMap<>();
    try {
      Inspection.of(
          List.of(file),
          ReadOptions.NONE,
          MixedFile.ZONE,
          (track, start, seconds, value) -> {
            boolean out = Set.of(Channel.EXPORT, Channel.GENERATION).contains(track.channel());
            read.merge(
                (mixed.meters.size() > 1 ? track.participant() : "")
                    + (out ? " out " : " in ")
                    + Instant.ofEpochSecond(start),
                value / 1_000_000,
                Long::sum);
          });
    } catch (BadInputException refusal) {
      assertThat(mixed.knownLanguage).as("%s refused: %s", mixed.layout, refusal).isFalse();
      assertThat(refusal).hasMessageContaining("data.csv");
      return;
    }

    assertThat(read).as("%s: %.300s", mixed.layout, mixed.text()).isEqualTo(mixed.truth);
  }
}
