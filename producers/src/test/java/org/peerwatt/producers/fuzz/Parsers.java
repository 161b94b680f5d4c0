package org.peerwatt.producers.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.units.Slot;
import org.peerwatt.producers.charging.ChargingFile;
import org.peerwatt.producers.input.ReadOptions;
import org.peerwatt.producers.intake.InputKind;
import org.peerwatt.producers.marketfile.MarketFile;
import org.peerwatt.producers.meters.Inspection;
import org.peerwatt.producers.orders.OrderBookFile;
import org.peerwatt.producers.text.TextFiles;

/** Jazzer's target. Whatever the bytes, a parser reads them or says that they are bad input. */
public final class Parsers {
  private static final String CARS_MARKET =
      "{market: m, timezone: Europe/Vienna, slot: 1h, currency: EUR, tariff: {import: 0.3, export:"
          + " 0.1}, mechanism: none, participants: [{id: home-1}, {id: home-2}]}";
  private static final ZoneId ZONE = ZoneId.of("Europe/Vienna");
  private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private static final String LINKS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  private static String chosen;
  private static Path scratch;

  private Parsers() {}

  public static void fuzzerInitialize(String[] arguments) throws IOException {
    chosen = arguments[0];
    scratch = Files.createTempFile("peerwatt-fuzz-", null);
  }

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    try {
      read(chosen, bytes, scratch);
    } catch (BadInputException expected) {
      // A refusal is a right answer.
    }
  }

  public static void fuzzerTearDown() throws IOException {
    Files.delete(scratch);
  }

  /** The meter formats share an entry, and differ by the samples that the fuzzer starts from. */
  static void read(String parser, byte[] bytes, Path file) throws IOException {
    switch (parser) {
      case "nem12", "green-button", "sdat", "table" -> inspect(Files.write(file, bytes));
      case "xlsx" -> inspect(Files.write(file, workbook(bytes)));
      case "orders" -> OrderBookFile.read(Files.write(file, bytes));
      case "charging" ->
          ChargingFile.read(Files.write(file, bytes), MarketFile.parse("market.yaml", CARS_MARKET));
      case "encodings" -> TextFiles.read(Files.write(file, bytes));
      case "market" -> market(new String(bytes, UTF_8));
      case "intake" -> intake(bytes);
      default -> throw new IllegalArgumentException("No parser is called " + parser);
    }
  }

  private static void inspect(Path file) {
    Inspection.of(List.of(file), ReadOptions.NONE, ZONE);
  }

  /** What follows a line of "%%" is the table of buses, and after a second that of lines. */
  private static void market(String text) {
    String[] files = (text + "\n%%\n\n%%\n").split("\n%%\n", -1);
    MarketDefinition market =
        MarketFile.parse("market.yaml", files[0], name -> files[name.contains("bus") ? 1 : 2]);
    Slot slot = market.timing().slotAt(Instant.parse("2025-03-30T00:45:00Z"));
    market.tariff().at(slot, 100_000);
    market.tariff().standingCharge(slot);
  }

  private static void intake(byte[] message) {
    BadInputException refusal = null;
    for (InputKind kind : InputKind.values()) {
      try {
        kind.parse(message, "home-1").forEach(InputKind::participant);
        return;
      } catch (BadInputException e) {
        refusal = e;
      }
    }
    throw refusal;
  }

  /** A workbook round the rows of one sheet, since a changed zip file would fail its checksums. */
  public static byte[] workbook(byte[] rows) throws IOException {
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml",
            "<Types><Override PartName='/xl/styles.xml'"
                + " ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/><Override"
                + " PartName='/xl/strings.xml'"
                + " ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml'/></Types>",
            "xl/workbook.xml",
            "<workbook xmlns:r='%s'><sheets><sheet name='a' r:id='a'/></sheets></workbook>"
                .formatted(LINKS),
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='a' Target='sheet.xml'/></Relationships>",
            "xl/styles.xml",
            "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/><xf numFmtId='14'/><xf"
                + " numFmtId='20'/></cellXfs></styleSheet>",
            "xl/strings.xml",
            "<sst><si><t>Time</t></si><si><t>Import kWh</t></si><si><t>Date</t></si></sst>",
            "xl/sheet.xml",
            "<worksheet xmlns='%s'><sheetData>%s</sheetData></worksheet>"
                .formatted(MAIN, new String(rows, UTF_8)));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
