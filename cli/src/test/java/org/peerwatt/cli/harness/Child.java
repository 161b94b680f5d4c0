package org.peerwatt.cli.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.peerwatt.cli.Peerwatt;
import org.peerwatt.producers.text.TextFiles;
import org.peerwatt.testing.Outside;

/** A process that a test starts, with its output in a file. */
public final class Child implements AutoCloseable {
  public static final Path ROOT = Path.of(System.getProperty("peerwatt.root"));
  public static final Duration PATIENCE = Duration.ofMinutes(2);

  private final Process process;
  private final Path log;

  public Child(Object... command) {
    try {
      log =
          Files.createTempFile(Files.createDirectories(Path.of("target", "logs")), "child", ".log");
      process =
          new ProcessBuilder(words(command))
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
  }

  /** A main class or a source file, on the tests' class path. */
  public static Child java(String main, Object... arguments) {
    return new Child(
        Path.of(System.getProperty("java.home"), "bin", "java"),
        "-Xmx700m",
        "-XX:+UseSerialGC",
        "-XX:TieredStopAtLevel=1",
        "-cp",
        System.getProperty("java.class.path"),
        main,
        List.of(arguments));
  }

  public static Child peerwatt(Object... arguments) {
    return java(Peerwatt.class.getName(), arguments);
  }

  /** The arguments as text, with lists spread out. */
  public static String[] words(Object... arguments) {
    return Arrays.stream(arguments)
        .flatMap(
            each ->
                each instanceof List<?> list
                    ? Arrays.stream(words(list.toArray()))
                    : Stream.of(each.toString()))
        .toArray(String[]::new);
  }

  public String output() {
    return TextFiles.read(log);
  }

  public Child awaitOutput(String text) {
    await()
        .pollInSameThread()
        .atMost(PATIENCE)
        .until(() -> !process.isAlive() || output().contains(text));
    assertThat(output()).contains(text);
    return this;
  }

  public int exitCode() {
    return exitCode(PATIENCE);
  }

  public int exitCode(Duration patience) {
    return process.onExit().orTimeout(patience.toSeconds(), TimeUnit.SECONDS).join().exitValue();
  }

  /** Waits for it to succeed, and gives its output. */
  public String succeed() {
    assertThat(exitCode()).as(this::output).isZero();
    return output();
  }

  /** Sends SIGKILL, and checks that the process was alive to die of it. */
  public void kill() {
    process.destroyForcibly();
    assertThat(exitCode()).as(this::output).isEqualTo(128 + 9);
  }

  public void signal(String name) {
    new Child(Outside.tool("kill"), "-" + name, process.pid()).succeed();
  }

  public void type(byte[] input) throws IOException {
    try (OutputStream in = process.getOutputStream()) {
      in.write(input);
    }
  }

  @Override
  public void close() {
    process.destroyForcibly();
    exitCode();
  }
}
