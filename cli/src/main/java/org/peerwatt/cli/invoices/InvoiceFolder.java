package org.peerwatt.cli.invoices;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import org.apache.commons.codec.digest.DigestUtils;
import org.peerwatt.cli.export.CsvFile;
import org.peerwatt.cli.export.Folders;
import org.peerwatt.market.billing.Period;
import org.peerwatt.market.invoicing.Charges;
import org.peerwatt.market.invoicing.Invoice;
import org.peerwatt.market.invoicing.Line;
import org.peerwatt.market.settings.BadInputException;

/**
 * The folder that {@code bill} writes. All of it follows from the ledger and the statements, and
 * each file appears whole or not at all, so running again mends whatever a kill left undone.
 */
public final class InvoiceFolder {
  private final Path folder;
  private final FileLedger copy;

  private interface Writing {
    void to(Path file) throws IOException;
  }

  public InvoiceFolder(Path folder) {
    this.folder = Folders.prepare(folder);
    copy = new FileLedger(folder.resolve("invoices.jsonl"));
  }

  /** The folder's copy of the ledger. */
  public FileLedger copy() {
    return copy;
  }

  /**
   * Refuses a folder with invoices that a ledger does not have, since their numbers would be given
   * again.
   *
   * @param restore whether a ledger that has fallen behind the folder's copy takes the rest from it
   */
  public void mustAgreeWith(Ledger ledger, String market, boolean restore) {
    List<LedgerEntry> here = copy.read();
    List<LedgerEntry> there = ledger.read();
    if (LedgerEntry.starts(here, there)) {
      return;
    }
    if (!restore
        || !LedgerEntry.starts(there, here)
        || !here.get(0).invoice().market().equals(market)) {
      throw new BadInputException(
          "%s: lists invoices that are not in the ledger of '%s'. Choose another folder with --out."
              .formatted(copy.file(), market));
    }
    ledger.offer(here);
  }

  /** Writes a PDF for each document and the table of them all. */
  public void write(Period period, Billing.Outcome outcome) {
    if (!outcome.ledger().isEmpty()) {
      copy.offer(outcome.ledger());
    }
    Set<String> names = new HashSet<>();
    List<String> files =
        outcome.documents().stream().map(document -> fileName(document, names)).toList();
    for (int i = 0; i < files.size(); i++) {
      Invoice document = outcome.documents().get(i);
      Path file = folder.resolve(files.get(i));
      if (document.stamp() == null || Files.notExists(file)) {
        place(file, part -> Files.write(part, InvoicePdf.of(document)));
      }
    }
    place(folder.resolve("invoices.csv"), part -> table(part, outcome.documents(), files));
    removeDrafts(period, Set.copyOf(files));
  }

  /** A name that is safe on any file system, whatever the member's id. */
  public static String fileName(Invoice document) {
    String id = document.participant();
    String plain = id.replaceAll("[^A-Za-z0-9_-]+", "_");
    String member =
        plain.equals(id) && id.length() <= 40
            ? id
            : plain.substring(0, Math.min(40, plain.length())) + "-" + digest(id);
    Invoice.Stamp stamp = document.stamp();
    if (stamp == null) {
      return drafts(document.period()) + member + ".pdf";
    }
    String kind = document.corrects() == null ? "invoice" : "note";
    return String.format(Locale.ROOT, "%s-%05d-%s.pdf", kind, stamp.sequence(), member);
  }

  /** Some file systems take two names that differ only in case for one. */
  private static String fileName(Invoice document, Set<String> taken) {
    String name = fileName(document);
    return taken.add(name.toLowerCase(Locale.ROOT))
        ? name
        : name.replace(".pdf", "-" + digest(document.participant()) + ".pdf");
  }

  private static String digest(String id) {
    return DigestUtils.sha256Hex(id.getBytes(UTF_8)).substring(0, 8);
  }

  private static String drafts(Period period) {
    return "draft-" + period.from() + "-" + period.to() + "-";
  }

  private static void table(Path file, List<Invoice> documents, List<String> files) {
    try (CsvFile csv =
        new CsvFile(
            file,
            "participant,number,bought_kwh,sold_kwh,net,vat,total,kind,corrects,date,from,to,file")) {
      for (int i = 0; i < documents.size(); i++) {
        Invoice document = documents.get(i);
        Charges charges = document.charges();
        Invoice.Stamp stamp = document.stamp();
        csv.row(
            document.participant(),
            document.number(),
            charges.kwh(Line.Item.BOUGHT),
            charges.kwh(Line.Item.SOLD),
            charges.net(),
            charges.vatTotal(),
            charges.total(),
            document.kind().key(),
            document.corrects(),
            stamp == null ? null : stamp.date(),
            document.period().from(),
            document.period().to(),
            files.get(i));
      }
    }
  }

  private void removeDrafts(Period period, Set<String> current) {
    try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, drafts(period) + "*.pdf")) {
      for (Path draft : found) {
        if (!current.contains(draft.getFileName().toString())) {
          Files.deleteIfExists(draft);
        }
      }
    } catch (IOException e) {
      throw unwritable(folder, e);
    }
  }

  private void place(Path file, Writing writing) {
    Path part = folder.resolve(".part-" + UUID.randomUUID());
    try {
      try {
        writing.to(part);
        Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(part);
      }
    } catch (IOException e) {
      throw unwritable(file, e);
    }
  }

  private static BadInputException unwritable(Path path, IOException cause) {
    return new BadInputException(
        "%s: cannot be written (%s). What was issued stays issued: run again with another --out."
            .formatted(path, cause.getClass().getSimpleName()),
        cause);
  }
}
