package org.peerwatt.cli.commands;

import static java.util.Objects.requireNonNullElse;

import com.google.auto.service.AutoService;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.peerwatt.cli.embedded.Ports;
import org.peerwatt.cli.platform.DataFolder;
import org.peerwatt.cli.platform.Platform;
import org.peerwatt.cli.platform.Resources;
import org.peerwatt.cli.retention.Retention;
import org.peerwatt.cli.web.Listening;
import org.peerwatt.cli.web.Tokens;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.marketfile.MarketFile;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.streams.metrics.MarketMetrics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code peerwatt serve}. */
@AutoService(Subcommand.class)
@Command(
    name = "serve",
    description = "Run markets until stopped, on an embedded broker or an existing cluster.")
public final class ServeCommand implements Subcommand {
  static final int CLUSTER_PARTITIONS = 6;
  private static final int EMBEDDED_PARTITIONS = 2;

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description =
          "Holds the state, and the embedded broker's topics (default: ${DEFAULT-VALUE}).")
  private Path dataDir = Path.of("peerwatt-data");

  @Option(
      names = "--market",
      paramLabel = "MARKET.yaml",
      description = "Define or update this market at the start. May be repeated.")
  private List<Path> marketFiles = new ArrayList<>();

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where HTTP listens (default: ${DEFAULT-VALUE}). Any other needs --tokens.")
  private String host = Ports.LOOPBACK;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The HTTP port (default: ${DEFAULT-VALUE}).")
  private int port = 8080;

  @Option(names = "--tokens", paramLabel = "FILE", description = "Who may use the HTTP routes.")
  private @Nullable Path tokens;

  @Option(
      names = "--rate-limit",
      paramLabel = "N",
      description = "HTTP requests a second for each token (default: ${DEFAULT-VALUE}).")
  private int rateLimit = Listening.DEFAULT_RATE;

  @Option(
      names = "--kafka-port",
      paramLabel = "PORT",
      description = "The embedded broker's port (default: ${DEFAULT-VALUE}).")
  private int kafkaPort = ConnectionFlags.BROKER_PORT;

  @Option(
      names = "--registry-port",
      paramLabel = "PORT",
      description = "The embedded registry's port (default: ${DEFAULT-VALUE}).")
  private int registryPort = ConnectionFlags.REGISTRY_PORT;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "Of each topic, when they are first created (default: 2, or 6 on a cluster).")
  private @Nullable Integer partitions;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Stream threads (default: ${DEFAULT-VALUE}).")
  private int threads = 1;

  @Option(
      names = "--metrics-participants",
      paramLabel = "N",
      description = "How many participants get metrics of their own (default: ${DEFAULT-VALUE}).")
  private int metricsParticipants = MarketMetrics.DEFAULT_PARTICIPANTS;

  @Option(
      names = "--keep-days",
      paramLabel = "N",
      description =
          "Delete journal records and results that are older, once they have passed an audit"
              + " (default: keep all).")
  private @Nullable Integer keepDays;

  @Mixin private ConnectionFlags connection;

  @Override
  public Integer call() {
    int topicPartitions =
        requireNonNullElse(
            partitions, connection.named() ? CLUSTER_PARTITIONS : EMBEDDED_PARTITIONS);
    if (Math.min(topicPartitions, Math.min(threads, rateLimit)) < 1) {
      throw new BadInputException(
          "--partitions, --threads and --rate-limit must each be 1 or more.");
    }
    if (keepDays != null && keepDays < 1) {
      throw new BadInputException(
          "--keep-days: give 1 or more, or leave it out to keep everything.");
    }
    List<MarketDefinition> markets = marketFiles.stream().map(MarketFile::read).toList();
    Listening wanted =
        new Listening(host, port, tokens == null ? Tokens.NONE : Tokens.read(tokens), rateLimit);
    try (Resources resources = new Resources()) {
      DataFolder folder = resources.add(DataFolder.at(dataDir));
      Listening listening = wanted.on(Ports.claim(host, port, "--port"));
      Cluster cluster = connection.connectOrEmbed(resources, folder, kafkaPort, registryPort);
      PrometheusMeterRegistry metrics = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
      Platform platform =
          Platform.start(resources, cluster, folder, topicPartitions, threads, metrics);
      Services.start(resources, platform, metrics, listening, metricsParticipants);
      platform.awaitRunning();
      markets.forEach(market -> DefineCommand.define(cluster, market, null));
      if (keepDays != null) {
        resources.add(new Retention(platform, keepDays, InstantSource.system(), metrics));
      }
      System.out.println("Ready.");
      throw platform.awaitFailure();
    }
  }
}
