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
import org.peerwatt.cli.harness.Child;
import org.peerwatt.testing.Outside;

/** Follows each guide in a folder that is laid out as the archive is. */
@Tag("slow")
class GuidesTest {
  private static final Duration LIMIT = Duration.ofMinutes(4);

  @TempDir Path folder;

  /** The operator's guide mostly waits for its slots, so the others run meanwhile. */
  @Test
  void eachGuidePrintsWhatItShows() throws IOException {
    Stream.of("curl", "mosquitto", "mosquitto_pub", "prometheus").forEach(Outside::tool);
    IntStream.of(1884, 8080, 8081, 9091, 9092)
        .forEach(port -> Outside.require(free(port), "needs port " + port + " to be free"));
    Guide live = new Guide("operator");
    Child operator = start(live).awaitOutput("Ready.");
    try {
      for (Guide guide : List.of(new Guide("treasurer"), new Guide("researcher"))) {
        check(guide, start(guide), UnaryOperator.identity());
      }
    } finally {
      operator.exitCode(LIMIT.plusSeconds(10));
    }
    // Times and amounts differ from one live run to the next.
    check(live, operator, line -> line.replaceAll("-?\\d+(\\.\\d+)?", "N"));
  }

  private Child start(Guide guide) throws IOException {
    Path home = Files.createTempDirectory(folder, "home");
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
            "#!/usr/bin/env bash\nhome='%s' classpath='%s' PEERWATT_JAVA_OPTS=-XX:TieredStopAtLevel=1\n. '%s'\n"
                .formatted(
                    home,
                    System.getProperty("java.class.path"),
                    Child.ROOT.resolve("cli/src/main/dist/lib/launch.sh")));
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    Path script = Files.writeString(home.resolve("guide"), "cd '" + home + "'\n" + guide.script);
    // At its limit, timeout ends all that the guide has started.
    return new Child(Outside.tool("timeout"), LIMIT.toSeconds(), Outside.tool("bash"), script);
  }

  private static void check(Guide guide, Child run, UnaryOperator<String> compared) {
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
