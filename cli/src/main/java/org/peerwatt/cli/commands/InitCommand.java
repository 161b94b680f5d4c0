package org.peerwatt.cli.commands;

import static java.util.Objects.requireNonNull;

import com.google.auto.service.AutoService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.peerwatt.cli.export.Folders;
import org.peerwatt.cli.terminal.Text;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.marketfile.Starter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code peerwatt init}. */
@AutoService(Subcommand.class)
@Command(name = "init", description = "Write a market file for some meter files, ready to run.")
public final class InitCommand implements Subcommand {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Meter files or folders.")
  private List<Path> files;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The file to write (default: ${DEFAULT-VALUE}).")
  private Path out = Path.of("market.yaml");

  @Option(names = "--force", description = "Replace the file if it exists.")
  private boolean force;

  @Mixin private ReadFlags reading;

  @Override
  public Integer call() {
    if (!force && Files.exists(out)) {
      throw new BadInputException(
          out + ": exists. Choose another name with --out, or replace it with --force.");
    }
    Starter starter = new Starter(files, reading.options(), out);
    starter.notes().forEach(note -> System.err.println("Note: " + Text.printable(note)));
    Folders.prepare(requireNonNull(out.toAbsolutePath().getParent()));
    Folders.write(out, schemaLine() + starter.text());
    System.out.printf(
        Locale.ROOT,
        "Wrote %s with %d participant%s. Open it to put in your tariff and choose sharing and"
            + " billing, then:%n  peerwatt run %s --out results%n",
        out,
        starter.size(),
        starter.size() == 1 ? "" : "s",
        out.toString().matches("[\\w./-]+")
            ? out
            : "'" + out.toString().replace("'", "'\\''") + "'");
    return 0;
  }

  /** Tells an editor where the schema is, if the launcher has said where Peerwatt is. */
  private static String schemaLine() {
    return Optional.ofNullable(System.getProperty("peerwatt.home"))
        .map(home -> Path.of(home, "docs", "market.schema.json"))
        .filter(Files::exists)
        .map(schema -> "# yaml-language-server: $schema=" + schema.toUri() + "\n")
        .orElse("");
  }
}
