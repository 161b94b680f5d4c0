package org.peerwatt.cli.commands;

import com.google.auto.service.AutoService;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.peerwatt.cli.platform.Resources;
import org.peerwatt.producers.intake.MqttBridge;
import org.peerwatt.producers.text.TextFiles;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.topics.Topics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code peerwatt mqtt}. */
@AutoService(Subcommand.class)
@Command(
    name = "mqtt",
    description = "Carry inputs from an MQTT broker to a running platform, and instructions back.")
public final class MqttCommand implements Subcommand {
  @Option(
      names = "--url",
      required = true,
      paramLabel = "URL",
      description = "The MQTT broker, such as tcp://localhost:1883 or ssl://host:8883.")
  private String url;

  @Option(
      names = "--root",
      paramLabel = "TOPIC",
      description = "The start of the MQTT topics (default: ${DEFAULT-VALUE}).")
  private String root = "peerwatt";

  @Option(
      names = "--client-id",
      paramLabel = "ID",
      description = "The MQTT broker keeps messages for this id (default: ${DEFAULT-VALUE}).")
  private String clientId = "peerwatt-bridge";

  @Option(names = "--username", paramLabel = "NAME", description = "The MQTT user.")
  private @Nullable String username;

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description = "Holds that user's password.")
  private @Nullable Path passwordFile;

  @Mixin private ConnectionFlags connection;

  @Override
  public Integer call() throws InterruptedException {
    String password = passwordFile == null ? null : TextFiles.read(passwordFile).strip();
    try (Resources resources = new Resources()) {
      Cluster cluster = resources.add(connection.connect());
      cluster.partitions(Topics.READINGS);
      resources.add(
          new MqttBridge(
              cluster,
              resources.add(new Publisher(cluster)),
              new MqttBridge.Account(url, clientId, username, password),
              root));
      System.out.println("Carrying " + root + "/# to " + cluster.bootstrapServers() + ".");
      new CountDownLatch(1).await();
      return 0;
    }
  }
}
