package org.peerwatt.producers.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.peerwatt.market.settings.BadInputException;

/** The fuzzer's starting points stay sound, and what it has found stays mended. */
class SamplesTest {
  @TempDir Path folder;

  static List<Path> samples() throws IOException, URISyntaxException {
    try (Stream<Path> all = Files.walk(Path.of(SamplesTest.class.getResource("/fuzz").toURI()))) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void eachIsReadUnlessItsNameSaysThatItIsRefused(Path sample) {
    String parser = sample.getParent().getFileName().toString();
    ThrowingCallable read =
        () -> Parsers.read(parser, Files.readAllBytes(sample), folder.resolve("file"));

    if (sample.getFileName().toString().startsWith("refused-")) {
      assertThatThrownBy(read).isInstanceOf(BadInputException.class);
    } else {
      assertThatCode(read).doesNotThrowAnyException();
    }
  }
}
