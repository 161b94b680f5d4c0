package org.peerwatt.cli.commands;

import com.google.auto.service.AutoService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.peerwatt.cli.invoices.Billing;
import org.peerwatt.cli.invoices.FileLedger;
import org.peerwatt.cli.invoices.InvoiceFolder;
import org.peerwatt.cli.invoices.InvoicePdf;
import org.peerwatt.cli.invoices.PeriodTotals;
import org.peerwatt.cli.invoices.PlatformStatements;
import org.peerwatt.cli.invoices.TopicLedger;
import org.peerwatt.cli.platform.Resources;
import org.peerwatt.cli.terminal.Text;
import org.peerwatt.market.billing.Period;
import org.peerwatt.market.billing.Wording;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.invoicing.Invoice;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.replay.Script;
import org.peerwatt.schemas.cluster.Cluster;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code peerwatt bill}. */
@AutoService(Subcommand.class)
@Command(
    name = "bill",
    description = {
      "Draft or issue invoices for some days.",
      "Give a market's id in place of MARKET.yaml to bill it from a running platform."
    })
public final class BillCommand implements Subcommand {
  private static final int MOST_DAYS = 400;

  @Option(names = "--from", required = true, paramLabel = "DAY", description = "The first day.")
  private String from;

  @Option(names = "--to", required = true, paramLabel = "DAY", description = "The last day.")
  private String to;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the PDF files and invoices.csv.")
  private Path out;

  @Option(names = "--issue", description = "Number the invoices and make them final.")
  private boolean issue;

  @Option(
      names = "--allow-incomplete",
      description = "Issue even if readings are missing or estimated.")
  private boolean allowIncomplete;

  @Option(
      names = "--ledger",
      paramLabel = "FILE",
      description =
          "Keeps what is issued from files (default: ID.invoices.jsonl beside the market file).")
  private @Nullable Path ledgerFile;

  @Mixin private DataFlags data;
  @Mixin private ConnectionFlags connection;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    Period period = new Period(Text.parseDay("--from", from), Text.parseDay("--to", to));
    if (period.to().isBefore(period.from())
        || !period.to().isBefore(period.from().plusDays(MOST_DAYS))) {
      throw new BadInputException(
          "--to: give the day of --from or a later one, for at most " + MOST_DAYS + " days.");
    }
    String market = spec.positionalParameters().get(0).originalStringValues().get(0);
    if (!given("data").isEmpty()
        || ledgerFile != null
        || !MarketDefinition.isId(market)
        || market.matches("(?i).*\\.ya?ml")) {
      fromFiles(Path.of(market), period);
    } else {
      fromPlatform(market, period);
    }
    return 0;
  }

  private void fromFiles(Path marketFile, Period period) {
    if (!given("connection").isEmpty()) {
      throw new BadInputException(
          given("connection").get(0)
              + ": is not used with files. Leave it out, or give a market's id and no files.");
    }
    try (Resources resources = new Resources()) {
      Script script = data.open(resources);
      String market = script.market().id();
      InvoiceFolder folder = new InvoiceFolder(out);
      FileLedger ledger = ledger(marketFile, market, folder);
      if (ledger.read().stream().limit(1).anyMatch(old -> !old.invoice().market().equals(market))) {
        throw new BadInputException(
            ledger.file() + ": is another market's ledger. Choose another file with --ledger.");
      }
      folder.mustAgreeWith(ledger, market, true);
      PeriodTotals totals = PeriodTotals.of(script, period);
      bill(new Billing(ledger, period, () -> totals), folder);
      if (issue) {
        System.err.println("Keep " + ledger.file() + ": the next numbers follow from it.");
      }
    }
  }

  private FileLedger ledger(Path marketFile, String market, InvoiceFolder folder) {
    if (ledgerFile != null) {
      return new FileLedger(ledgerFile);
    }
    Path beside = marketFile.toAbsolutePath().resolveSibling(market + ".invoices.jsonl");
    return Files.exists(beside) || Files.isWritable(beside.resolveSibling(""))
        ? new FileLedger(beside)
        : folder.copy();
  }

  private void fromPlatform(String market, Period period) {
    try (Cluster cluster = connection.connect()) {
      InvoiceFolder folder = new InvoiceFolder(out);
      TopicLedger ledger = new TopicLedger(cluster, market);
      ledger.mustBeWhole();
      folder.mustAgreeWith(ledger, market, false);
      bill(
          new Billing(ledger, period, () -> PlatformStatements.addUp(cluster, market, period)),
          folder);
    }
  }

  private void bill(Billing billing, InvoiceFolder folder) {
    Billing.Outcome outcome = issue ? billing.issue(allowIncomplete) : billing.draft();
    List<String> faults = outcome.totals().faults();
    System.out.println(
        faults.isEmpty()
            ? "Every reading is measured."
            : Text.printable("Missing or estimated:\n  " + String.join("\n  ", faults)));
    outcome.notes().forEach(note -> System.err.println("Note: " + note));
    folder.write(billing.period(), outcome);
    System.out.print("\n" + Text.printable(table(outcome.documents())));
    for (Invoice document : outcome.documents()) {
      if (!InvoicePdf.canPrint(document.recipient())) {
        System.err.println(
            Text.printable(
                "Note: some letters in the name or address of '%s' print as '?'. Give it a 'name' in Latin, Greek or Cyrillic letters."
                    .formatted(document.participant())));
      }
    }
    System.err.println(
        (outcome.fresh() == 0
                ? "Nothing new to issue"
                : (issue ? "Issued " : "Drafted ") + outcome.fresh())
            + ". See "
            + out.resolve("invoices.csv")
            + " and the files beside it.");
  }

  private static String table(List<Invoice> documents) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("participant", "document", "number", "net", "vat", "total"));
    for (Invoice document : documents) {
      rows.add(
          List.of(
              document.participant(),
              Wording.ENGLISH.of(document.kind()),
              document.stamp() == null ? "draft" : document.number(),
              document.charges().net().toPlainString(),
              document.charges().vatTotal().toPlainString(),
              document.charges().total().toPlainString()));
    }
    return Text.table(3, rows);
  }

  /** The flags of a mixin that are on the command line. */
  private List<String> given(String mixin) {
    List<String> own =
        spec.mixins().getOrDefault(mixin, CommandSpec.create()).options().stream()
            .map(OptionSpec::longestName)
            .toList();
    return own.stream().filter(spec.commandLine().getParseResult()::hasMatchedOption).toList();
  }
}
