package org.peerwatt.cli.commands;

import com.google.auto.service.AutoService;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.peerwatt.cli.platform.Resources;
import org.peerwatt.cli.terminal.Text;
import org.peerwatt.producers.gateway.Gateway;
import org.peerwatt.producers.gateway.GatewayFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code peerwatt gateway}. */
@AutoService(Subcommand.class)
@Command(
    name = "gateway",
    description = "Send one home's readings and steer its battery and chargers, until stopped.")
public final class GatewayCommand implements Subcommand {
  @Parameters(paramLabel = "GATEWAY.yaml", description = "The member, the platform and the device.")
  private Path file;

  @Option(
      names = "--dry-run",
      description = "Print the commands and the readings, and send neither.")
  private boolean dryRun;

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description = "Keeps readings until they are delivered (default: GATEWAY-data, by the file).")
  private @Nullable Path dataDir;

  @Override
  public Integer call() throws InterruptedException {
    GatewayFile settings = GatewayFile.read(file, dryRun);
    Path folder =
        dataDir != null
            ? dataDir
            : file.resolveSibling(
                file.getFileName().toString().replaceFirst("(\\.ya?ml)?$", "-data"));
    PrintStream out = dryRun ? System.out : System.err;
    try (Resources resources = new Resources()) {
      resources.add(
          new Gateway(
              settings,
              dryRun ? null : folder,
              line ->
                  out.println(
                      Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + Text.printable(line))));
      new CountDownLatch(1).await();
      return 0;
    }
  }
}
