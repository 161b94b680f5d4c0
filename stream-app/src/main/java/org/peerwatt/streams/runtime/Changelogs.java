package org.peerwatt.streams.runtime;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyDescription;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.topics.Topics;

/** The changelog topics that Kafka Streams will look for. */
final class Changelogs {
  private Changelogs() {}

  /** Each by its name, with a partition for each task of its store's sub-topology. */
  static Map<String, Integer> of(Topology topology, Cluster cluster) {
    Map<String, Integer> changelogs = new TreeMap<>();
    for (TopologyDescription.Subtopology part : topology.describe().subtopologies()) {
      Set<String> sources = new TreeSet<>();
      Set<String> stores = new TreeSet<>();
      for (TopologyDescription.Node node : part.nodes()) {
        if (node instanceof TopologyDescription.Source source) {
          sources.addAll(source.topicSet());
        } else if (node instanceof TopologyDescription.Processor processor) {
          stores.addAll(processor.stores());
        }
      }
      int tasks =
          Topics.all().values().stream()
              .filter(topic -> sources.contains(cluster.name(topic)))
              .mapToInt(cluster::partitions)
              .max()
              .orElseThrow();
      stores.forEach(
          store -> changelogs.put(cluster.applicationId() + "-" + store + "-changelog", tasks));
    }
    return changelogs;
  }
}
