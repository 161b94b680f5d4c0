package org.peerwatt.cli.compare;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.peerwatt.cli.terminal.ProgressBar;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.settings.Node;
import org.peerwatt.producers.replay.Script;

/** Simulates markets on one script, a core each. Equal markets are run once. */
final class Runs implements AutoCloseable {
  private final Script script;
  private final ExecutorService workers =
      Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
  private final Map<Object, CompletableFuture<RunTotals>> runs = new LinkedHashMap<>();
  private final Map<Object, CompletableFuture<Baseline>> baselines = new HashMap<>();

  Runs(Script script) {
    this.script = script;
  }

  CompletableFuture<RunTotals> start(MarketDefinition market) {
    return runs.computeIfAbsent(
        Node.content(market.document()),
        key ->
            CompletableFuture.supplyAsync(
                () -> RunTotals.of(script.on(market), result -> {}), workers));
  }

  CompletableFuture<Baseline> startBaseline(MarketDefinition inverters) {
    return baselines.computeIfAbsent(
        Node.content(inverters.document()),
        key -> {
          CompletableFuture<Baseline> baseline =
              CompletableFuture.supplyAsync(() -> Baseline.of(script.on(inverters)), workers);
          runs.putIfAbsent(key, baseline.thenApply(Baseline::run));
          return baseline;
        });
  }

  void await(ProgressBar progress) {
    long done = 0;
    for (CompletableFuture<RunTotals> run : runs.values()) {
      run.join();
      progress.show(++done, runs.size());
    }
  }

  @Override
  public void close() {
    workers.shutdownNow();
  }
}
