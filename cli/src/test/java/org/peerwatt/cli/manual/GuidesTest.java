package org.peerwatt.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.testing.Outside;

/** Follows each guide in a folder that is laid out as the archive is. */
@Tag("guides")
class GuidesTest {
  private static final Duration LIMIT = Duration.ofMinutes(4);

  @TempDir Path home;

  @ParameterizedTest
  @ValueSource(strings = {"treasurer", "researcher"})
  void aGuideOnFilesPrintsWhatItShows(String name) throws IOException {
    follow(new Guide(name), UnaryOperator.identity());
  }

  @Test
  void theOperatorsGuidePrintsWhatItShowsButForTimesAndAmounts() throws IOException {
    Stream.of("curl", "mosquitto", "mosquitto_pub", "prometheus").forEach(Outside::tool);
    IntStream.of(1884, 8080, 8081, 9091, 9092)
        .forEach(port -> Outside.require(free(port), "needs port " + port + " to be free"));
    follow(new Guide("operator"), line -> line.replaceAll("-?\\d+(\\.\\d+)?", "N"));
  }

  private void follow(Guide guide, UnaryOperator<String> compared) throws IOException {
    new Child(
            Outside.tool("cp"),
            "-r",
            Child.ROOT.resolve("examples"),
            Child.ROOT.resolve("docker"),
            home)
        .succeed();
    Path launcher =
        Files.writeString(
            Files.createDirectory(home.resolve("bin")).resolve("peerwatt"),
            "#!/usr/bin/env bash\nhome='%s' classpath='%s'\n. '%s'\n"
                .formatted(
                    home,
                    System.getProperty("java.class.path"),
                    Child.ROOT.resolve("cli/src/main/dist/lib/launch.sh")));
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    Path script = Files.writeString(home.resolve("guide"), "cd '" + home + "'\n" + guide.script);

    // At its limit, timeout ends all that the guide has started.
    Child run = new Child(Outside.tool("timeout"), LIMIT.toSeconds(), Outside.tool("bash"), script);
    assertThat(run.exitCode(LIMIT.plusSeconds(10))).as(run::output).isZero();

    List<String> steps = Guide.steps(run.output());
    assertThat(steps).hasSameSizeAs(guide.printed);
    assertThat(guide.printed.stream().filter(lines -> !lines.isEmpty())).hasSizeGreaterThan(3);
    for (int step = 0; step < steps.size(); step++) {
      if (!guide.printed.get(step).isEmpty()) {
        assertThat(steps.get(step).lines().map(compared))
            .containsSubsequence(guide.printed.get(step).stream().map(compared).toList());
      }
    }
  }

  private static boolean free(int port) {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.isBound();
    } catch (IOException e) {
      return false;
    }
  }
}
