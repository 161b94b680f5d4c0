package org.peerwatt.benchmarks;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.peerwatt.cli.embedded.Ports;
import org.peerwatt.cli.platform.DataFolder;
import org.peerwatt.cli.platform.EmbeddedCluster;
import org.peerwatt.cli.platform.Platform;
import org.peerwatt.cli.platform.Resources;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.settings.Node;
import org.peerwatt.market.units.Slot;
import org.peerwatt.producers.replay.Recording;
import org.peerwatt.producers.replay.Recording.SlotData;
import org.peerwatt.producers.replay.Replay;
import org.peerwatt.producers.replay.Script;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Markets;
import org.peerwatt.schemas.cluster.Pause;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.mapping.Definitions;
import org.peerwatt.schemas.topics.Topics;

/** An embedded broker and registry in a temporary folder, and generated markets to run on them. */
final class Bench implements AutoCloseable {
  static final Instant START = Instant.parse("2024-01-01T00:00:00Z");

  final Resources resources = new Resources();
  final Cluster cluster;
  private final @Nullable Path kept;

  Bench() {
    this(false);
  }

  /**
   * With {@code flush}, the broker flushes each write and the application commits as in {@code
   * serve}.
   */
  Bench(boolean flush) {
    kept = flush ? emptyFolder() : null;
    cluster =
        EmbeddedCluster.start(
            resources, folder("broker"), Ports.free(), Ports.free(), Map.of(), "");
  }

  private DataFolder folder(String name) {
    return resources.add(kept == null ? DataFolder.temporary() : DataFolder.at(kept.resolve(name)));
  }

  /** One that is deleted at the end. */
  Path emptyFolder() {
    try {
      Path folder = Files.createTempDirectory("peerwatt-");
      resources.add(() -> Utils.delete(folder.toFile()));
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Starts instances of the application. */
  Bench start(int instances, int partitions) {
    List<Platform> started = new ArrayList<>();
    for (int i = 0; i < instances; i++) {
      started.add(
          Platform.start(
              resources,
              cluster,
              folder("instance-" + i),
              partitions,
              1,
              new SimpleMeterRegistry()));
    }
    started.forEach(Platform::awaitRunning);
    return this;
  }

  /** Homes with half-hour slots, of which every second has a battery and every third generates. */
  static Script homes(String id, int count, int slots) {
    return homes(id, count, slots, "self-consumption");
  }

  /** The same with a strategy for the batteries. */
  static Script homes(String id, int count, int slots, String strategy) {
    List<String> ids = IntStream.range(0, count).mapToObj(i -> "home-" + i).toList();
    MarketDefinition market =
        MarketDefinition.from(
            "benchmark",
            Node.of(
                Map.of(
                    "market",
                    id,
                    "timezone",
                    "UTC",
                    "slot",
                    "30m",
                    "currency",
                    "EUR",
                    "tariff",
                    Map.of("import", 0.3, "export", 0.08),
                    "mechanism",
                    "uniform-price",
                    "participants",
                    IntStream.range(0, count)
                        .mapToObj(
                            i ->
                                i % 2 == 0
                                    ? Map.of(
                                        "id",
                                        ids.get(i),
                                        "battery",
                                        Map.of("capacity_kwh", 6, "power_kw", 3),
                                        "strategy",
                                        strategy)
                                    : Map.of("id", ids.get(i)))
                        .toList())));
    return new Script(
        market,
        new Recording() {
          @Override
          public Slot first() {
            return market.timing().slotAt(START);
          }

          @Override
          public Slot last() {
            return first().plus(slots - 1L);
          }

          @Override
          public Iterator<SlotData> slots() {
            SplittableRandom random = new SplittableRandom(1);
            return IntStream.range(0, slots)
                .mapToObj(
                    slot -> {
                      Map<String, Usage> usage = new HashMap<>();
                      for (int i = 0; i < count; i++) {
                        usage.put(
                            ids.get(i),
                            new Usage(
                                random.nextInt(800), i % 3 == 0 ? random.nextInt(2400) : 0, null));
                      }
                      return new SlotData(first().plus(slot), usage);
                    })
                .iterator();
          }
        });
  }

  /** The seconds that a replay takes until its last slot is committed. */
  double replay(Script script) {
    long start = System.nanoTime();
    new Replay(cluster, script, Double.POSITIVE_INFINITY, (done, of) -> {}).run();
    return since(start);
  }

  /** The bytes in all topics, changelogs included. */
  long bytes() {
    return cluster
        .await(cluster.admin().describeLogDirs(List.of(1)).allDescriptions())
        .values()
        .stream()
        .flatMap(folders -> folders.values().stream())
        .flatMap(each -> each.replicaInfos().values().stream())
        .mapToLong(replica -> replica.size())
        .sum();
  }

  static double since(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }

  @Override
  public void close() {
    resources.close();
  }

  /** Starts markets, and waits until all of them run. */
  @SuppressWarnings("FutureReturnValueIgnored") // The statuses show that all arrived.
  static void define(Cluster cluster, List<Script> scripts) {
    try (Publisher publisher = new Publisher(cluster)) {
      scripts.forEach(
          script ->
              Definitions.parts(script.definition("first"))
                  .forEach(part -> publisher.send(Topics.DEFINITIONS, part.getMarket(), part)));
      publisher.flush();
    }
    while (!Markets.all(cluster)
        .keySet()
        .containsAll(scripts.stream().map(script -> script.market().id()).toList())) {
      Pause.of(Duration.ofMillis(500));
    }
  }
}
