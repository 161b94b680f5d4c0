package org.peerwatt.cli.commands;

import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import org.peerwatt.cli.export.OutputFolder;
import org.peerwatt.cli.export.Summary;
import org.peerwatt.cli.export.Totals;
import org.peerwatt.cli.platform.DataFolder;
import org.peerwatt.cli.platform.Platform;
import org.peerwatt.cli.platform.Resources;
import org.peerwatt.cli.terminal.ProgressBar;
import org.peerwatt.producers.replay.Replay;
import org.peerwatt.producers.replay.Script;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Markets;

/** Plays a script through Kafka and writes its folder, for {@code run} and {@code demo}. */
final class Playback {
  private Playback() {}

  /** Starts a platform that keeps nothing, on the named cluster or on one of its own. */
  static Platform platform(Resources resources, ConnectionFlags connection, MeterRegistry metrics) {
    DataFolder folder = resources.add(DataFolder.temporary());
    return Platform.start(
        resources,
        connection.connectOrEmbed(resources, folder, 0, 0),
        folder,
        connection.named() ? ServeCommand.CLUSTER_PARTITIONS : 1,
        1,
        metrics);
  }

  /** Returns the market's id, which gets a number if the cluster already has one of that name. */
  static String play(Platform platform, Script script, double speed) {
    String id = script.market().id();
    Script fresh = script;
    for (int number = 2;
        Markets.find(platform.cluster(), fresh.market().id()).isPresent();
        number++) {
      fresh = script.renamed(id.substring(0, Math.min(90, id.length())) + "-" + number);
    }
    try (ProgressBar bar = new ProgressBar("slots")) {
      new Replay(
              platform.cluster(),
              fresh,
              speed,
              (slots, of) -> {
                platform.check();
                bar.show(slots, of);
              })
          .run();
    }
    return fresh.market().id();
  }

  /** Writes the folder, prints the summary and gives the exit code. */
  static int export(Cluster cluster, String market, Path out) {
    return report(OutputFolder.write(cluster, market, out), out);
  }

  /** Prints the summary of a folder that was written, and gives the exit code. */
  static int report(Totals totals, Path out) {
    System.out.print(Summary.of(totals));
    System.err.println("Wrote " + out.resolve("report.html") + " and the files beside it.");
    long faults = totals.status().getFaults();
    if (faults > 0) {
      System.err.println(
          "peerwatt: a strategy or mechanism failed "
              + faults
              + " times, and those slots went on without it. See the log.");
    }
    return faults == 0 ? 0 : 1;
  }
}
