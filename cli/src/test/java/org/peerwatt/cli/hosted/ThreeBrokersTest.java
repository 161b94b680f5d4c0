package org.peerwatt.cli.hosted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.peerwatt.cli.embedded.Broker;
import org.peerwatt.cli.embedded.Ports;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.cli.harness.TopicPolicy;
import org.peerwatt.cli.platform.Resources;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Provisioning;

/** {@code min.insync.replicas} is asked for only where there are three copies. */
@Tag("faults")
class ThreeBrokersTest {
  private static final String IN_SYNC = "min.insync.replicas";

  private final List<Integer> ports = IntStream.range(0, 6).mapToObj(i -> Ports.free()).toList();
  private final String clusterId = Uuid.randomUuid().toString();

  @TempDir Path folder;

  @Test
  void twoCopiesAreRequiredWhereverTheClusterAllowsIt() {
    try (Resources resources = new Resources()) {
      StandIn registry = resources.add(new StandIn());
      IntStream.range(0, 3)
          .mapToObj(
              node ->
                  CompletableFuture.supplyAsync(() -> start(node), job -> new Thread(job).start()))
          .toList()
          .forEach(broker -> resources.add(broker.join()));
      Map<String, String> settings =
          Map.of("bootstrap.servers", address(0), "schema.registry.url", registry.url());

      for (String service : List.of(TopicPolicy.EXPRESS, TopicPolicy.SERVERLESS)) {
        Cluster cluster = resources.add(new Cluster(settings, service));
        await().atMost(Child.PATIENCE).until(() -> Provisioning.replicas(cluster) == 3);
        Provisioning.prepare(cluster, 1);
        Provisioning.prepareChangelogs(cluster, Map.of(service + "changelog", 1));

        for (String topic : List.of("journal", "market-status", "changelog")) {
          assertThat(TopicPolicy.settingsOf(cluster, service + topic).get(IN_SYNC))
              .as(service + topic)
              .isEqualTo(service.equals(TopicPolicy.EXPRESS) ? "2" : null);
        }
      }
      assertThat(TopicPolicy.REFUSED).contains(TopicPolicy.SERVERLESS + "journal");
    }
  }

  private Broker start(int node) {
    Map<String, String> settings =
        Broker.settings(folder.resolve("" + node), ports.get(node), false);
    settings.putAll(TopicPolicy.BROKER_SETTINGS);
    settings.put("node.id", "" + node);
    settings.put(
        "listeners", "PLAINTEXT://" + address(node) + ",CONTROLLER://" + address(3 + node));
    settings.put(
        "controller.quorum.voters",
        IntStream.range(0, 3)
            .mapToObj(voter -> voter + "@" + address(3 + voter))
            .collect(Collectors.joining(",")));
    return new Broker(settings, clusterId);
  }

  private String address(int index) {
    return Ports.LOOPBACK + ":" + ports.get(index);
  }
}
