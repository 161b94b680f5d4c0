package org.peerwatt.cli.faults;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.Uuid;
import org.peerwatt.cli.embedded.Broker;
import org.peerwatt.cli.embedded.Ports;
import org.peerwatt.cli.embedded.Registry;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.topics.Topic;

/** Three brokers, a registry and two instances of the application, each a process on loopback. */
final class Rig implements AutoCloseable {
  final Child[] brokers = new Child[3];
  final Child[] instances = new Child[2];
  final int[] httpPorts = {Ports.free(), Ports.free()};
  final String bootstrap;
  final String registryUrl = "http://127.0.0.1:" + Ports.free();
  Child registry;

  private final Path folder;
  private final String[] ports =
      IntStream.range(0, 6).mapToObj(i -> String.valueOf(Ports.free())).toArray(String[]::new);
  private final String clusterId = Uuid.randomUuid().toString();

  Rig(Path folder) throws IOException {
    this.folder = folder;
    bootstrap =
        IntStream.range(0, 3)
            .mapToObj(i -> "127.0.0.1:" + ports[i])
            .collect(Collectors.joining(","));
    Files.writeString(
        folder.resolve("client.properties"),
        """
        session.timeout.ms=4000
        transaction.timeout.ms=6000
        producer.interceptor.classes=%s
        producer.%s=%s
        """
            .formatted(ThreadKiller.class.getName(), ThreadKiller.FOLDER, folder));
  }

  /** Runs a broker or the registry, until it is killed. */
  public static void main(String[] args) throws InterruptedException {
    if (args[0].equals("registry")) {
      new Registry(new Cluster(args[1], args[2]), URI.create(args[2]).getPort());
    } else {
      int node = Integer.parseInt(args[0]);
      Map<String, String> settings =
          Broker.settings(Path.of(args[1]), Integer.parseInt(args[3 + node]), false);
      settings.putAll(
          Map.of(
              "node.id",
              args[0],
              "listeners",
              "PLAINTEXT://127.0.0.1:"
                  + args[3 + node]
                  + ",CONTROLLER://127.0.0.1:"
                  + args[6 + node],
              "controller.quorum.voters",
              "0@127.0.0.1:%s,1@127.0.0.1:%s,2@127.0.0.1:%s".formatted(args[6], args[7], args[8]),
              "offsets.topic.replication.factor",
              "3",
              "transaction.state.log.replication.factor",
              "3",
              "transaction.state.log.min.isr",
              "2",
              "min.insync.replicas",
              "2",
              "broker.session.timeout.ms",
              "6000"));
      new Broker(settings, args[2]);
    }
    System.out.println("Ready.");
    new CountDownLatch(1).await();
  }

  void start() {
    IntStream.range(0, 3)
        .mapToObj(this::startBroker)
        .toList()
        .forEach(broker -> broker.awaitOutput("Ready."));
    startRegistry();
    startInstance(0).awaitOutput("Ready.");
    startInstance(1).awaitOutput("Ready.");
  }

  Child startBroker(int node) {
    brokers[node] =
        Child.java(
            Rig.class.getName(), node, folder.resolve("broker-" + node), clusterId, List.of(ports));
    return brokers[node];
  }

  void startRegistry() {
    registry =
        Child.java(Rig.class.getName(), "registry", bootstrap, registryUrl).awaitOutput("Ready.");
  }

  Child startInstance(int number) {
    instances[number] =
        Child.peerwatt(
            "serve",
            "--data-dir",
            state(number),
            "--port",
            httpPorts[number],
            "--partitions",
            2,
            "--bootstrap-server",
            bootstrap,
            "--schema-registry-url",
            registryUrl,
            "--client-properties",
            folder.resolve("client.properties"));
    return instances[number];
  }

  /** Has a stream thread die as it writes to a topic. */
  void killThread(Topic<?> topic) throws IOException {
    Files.createFile(folder.resolve(topic.name()));
  }

  Path state(int number) {
    return folder.resolve("instance-" + number);
  }

  @Override
  public void close() {
    Stream.of(Arrays.stream(instances), Stream.of(registry), Arrays.stream(brokers))
        .flatMap(each -> each)
        .filter(Objects::nonNull)
        .forEach(Child::close);
  }
}
