package org.peerwatt.cli.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.peerwatt.cli.embedded.Ports;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.producers.mqtt.MqttLink;
import org.peerwatt.producers.mqtt.MqttLogin;
import org.peerwatt.producers.mqtt.MqttMessage;
import org.peerwatt.producers.mqtt.MqttSession;
import org.peerwatt.testing.Outside;

/** A Mosquitto process on loopback that keeps nothing over a restart. */
public final class Mosquitto implements AutoCloseable {
  public final int port = Ports.free();
  public final String url = "tcp://127.0.0.1:" + port;
  private final Path settings;
  private Child process;

  public Mosquitto(Path folder, String... lines) {
    settings = folder.resolve("mosquitto-" + port + ".conf");
    try {
      Files.writeString(
          settings,
          "listener "
              + port
              + " 127.0.0.1\nallow_anonymous true\n"
              + String.join("\n", lines)
              + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    start();
  }

  public void start() {
    process = new Child(Outside.tool("mosquitto"), "-c", settings).awaitOutput("running");
  }

  /** How often a client has connected. */
  public long connections(String clientId) {
    return process.output().lines().filter(line -> line.contains(" as " + clientId + " ")).count();
  }

  public void kill() {
    process.kill();
  }

  /** A client that reconnects, and hands each topic and text under a filter to a handler. */
  public MqttLink client(String filter, BiConsumer<String, String> handler) {
    MqttLink link =
        new MqttLink(
            new MqttLogin(url, UUID.randomUUID().toString(), null, null),
            new MqttSession(List.of(filter), false, null, 60),
            new MqttLink.Listener() {
              @Override
              public void connected(boolean resumed) {}

              @Override
              public void arrived(String topic, ByteBuffer payload, boolean stored) {
                handler.accept(topic, UTF_8.decode(payload).toString());
              }

              @Override
              public void lost(String why) {}
            });
    link.startConnected();
    return link;
  }

  /** Returns once the broker has them all. */
  public void publish(MqttMessage... messages) {
    try (MqttLink link = client("none", (topic, text) -> {})) {
      for (MqttMessage message : messages) {
        assertThat(link.publish(message).join()).as(process::output).isTrue();
      }
    }
  }

  @Override
  public void close() {
    process.close();
  }
}
