package org.peerwatt.cli.invoices;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.peerwatt.cli.harness.Cli;

/** Bills from files. Each amount is worked out in the comment beside it. */
class BillTest {
  private static final String MARKET =
      """
      market: street
      timezone: UTC
      slot: 1d
      currency: EUR
      tariff: {import: 0.30, export: 0.08}
      mechanism: {name: sharing, buy_price: 0.155, sell_price: 0.11}
      billing:
        issuer: {name: Sonnenstraße e.V., address: [Hauptplatz 1, 8010 Graz], vat_id: ATU00000000}
        vat_percent: 20
        fees: [{name: Membership, per_month: 2.50, vat_percent: 0}, {name: Meter, per_month: 1}]
      participants:
        - {id: anna, name: Анна Łęcka-Müller}
        - {id: "=../late", name: Γιώργος, since: 2025-06-21}
        - {id: sun}
      """;

  // anna: 300.21 kWh at 0.155 is 46.53255. VAT is 20% of 46.53 + 1.00, which is 9.506.
  // late: 51 kWh at 0.155 is 7.905, which rounds up. Ten days' fees are 0.83 and 0.33. VAT is 20%
  // of 7.91 + 0.33, which is 1.648.
  // sun: 351.21 kWh at 0.11 is 38.6331, less 3.50 in fees. Only the meter's fee bears VAT.
  private static final List<String> JUNE =
      List.of(
          "anna,1,300.210,0.000,50.03,9.51,59.54,invoice,",
          "'=../late,2,51.000,0.000,9.07,1.65,10.72,invoice,",
          "sun,3,0.000,351.210,-35.13,0.20,-34.93,invoice,");

  @TempDir Path folder;
  private Path market;
  private Path readings;
  private Path ledger;

  @BeforeEach
  void twoMonths() throws IOException {
    StringBuilder rows = new StringBuilder("start,participant,load_kwh,generation_kwh\n");
    for (LocalDate day : LocalDate.of(2025, 6, 1).datesUntil(LocalDate.of(2025, 8, 1)).toList()) {
      rows.append(day + "T00:00Z,anna,10.007,0\n").append(day + "T00:00Z,sun,0,20\n");
      rows.append(day.isAfter(LocalDate.of(2025, 6, 20)) ? day + "T00:00Z,=../late,5.1,0\n" : "");
    }
    market = Files.writeString(folder.resolve("market.yaml"), MARKET);
    readings = Files.writeString(folder.resolve("readings.csv"), rows);
    ledger = folder.resolve("street.invoices.jsonl");
  }

  @Test
  void aDraftHasNoNumberAndIssuingGivesItOneOnce() throws IOException {
    assertThat(june("out").out()).startsWith("Every reading is measured.");
    assertThat(rows("out"))
        .isEqualTo(JUNE.stream().map(row -> row.replaceFirst(",\\d,", ",,")).toList());
    assertThat(ledger).doesNotExist();

    june("out", "--issue");
    Map<String, String> issued = files("out");
    june("out", "--issue");
    june("elsewhere", "--issue");

    assertThat(rows("out")).isEqualTo(JUNE);
    assertThat(files("out")).hasSize(5).isEqualTo(issued).isEqualTo(files("elsewhere"));
    // She would have paid 0.30 for each of her 300.21 kWh.
    assertThat(text("out", "invoice-00001"))
        .contains("Sonnenstraße e.V.", "ATU00000000", "Анна Łęcka-Müller", "Invoice 1")
        .contains("2025-06-01 – 2025-06-30", "300.210 kWh 0.1550 / kWh 20% 46.53")
        .contains("VAT 20% (47.53) 9.51", "Total 59.54 EUR", "VAT: 43.53 EUR");
    assertThat(text("out", "invoice-00002")).contains("Γιώργος", "10 days 2.50 / month 0% 0.83");
  }

  @Test
  void aDemandChargeIsALineOfItsOwnWhereTheGridIsBilled() throws IOException {
    edit(market, "export: 0.08}", "export: 0.08, demand_charge: {per_kw: 4, minimum_kw: 0.5}}");
    edit(readings, "06-03T00:00Z,anna,10.007", "06-03T00:00Z,anna,48");
    june("supplier");
    edit(market, "vat_percent: 20", "vat_percent: 20\n  grid: true");
    june("out", "--issue");
    edit(readings, "06-03T00:00Z,anna,48", "06-03T00:00Z,anna,24");
    june("out", "--issue");

    // 48 kWh in a day are 2 kW, at 4 each. The sun gave 20 of them, and the grid 28 at 0.30.
    assertThat(text("out", "invoice-00001"))
        .contains("28.000 kWh 0.3000 / kWh 20% 8.40", "month's peak 20% 8.00");
    assertThat(text("out", "invoice-00003")).contains("month's peak 20% 2.00");
    assertThat(text("out", "note-00004")).contains("month's peak 20% -4.00");
    assertThat(Files.readString(folder.resolve("supplier/invoices.csv")))
        .as("310.203 kWh at 0.155, and fees")
        .contains("anna,,310.203,0.000,51.58,");
  }

  @Test
  void aCorrectionMakesNotesForTheDifference() throws IOException {
    june("out", "--issue");
    Map<String, String> before = files("out");
    edit(readings, "06-03T00:00Z,anna,10.007", "06-03T00:00Z,anna,4.007");
    june("out", "--issue");
    june("out", "--issue");

    // anna: 294.21 kWh come to 45.60, and 20% of 46.60 is 9.32. sun: 345.21 kWh come to 37.97.
    assertThat(rows("out").subList(0, 3)).isEqualTo(JUNE);
    assertThat(rows("out").subList(3, rows("out").size()))
        .containsExactly(
            "anna,4,-6.000,0.000,-0.93,-0.19,-1.12,credit_note,1",
            "sun,5,0.000,-6.000,0.66,0.00,0.66,debit_note,3");
    before.keySet().removeIf(name -> !name.endsWith(".pdf"));
    assertThat(files("out")).containsAllEntriesOf(before);
    assertThat(text("out", "note-00004")).contains("Credit note 4", "Corrects Invoice 1", "-1.12");
  }

  @Test
  void theTermsSetTheLanguageTheCoinAndWhatIsBilled() throws IOException {
    edit(market, "EUR", "JPY");
    edit(market, "import: 0.30, export: 0.08", "import: 30, export: 8");
    edit(market, "0.155, sell_price: 0.11", "15.5, sell_price: 11");
    edit(market, "{id: sun}", "{id: sun, sales_vat_percent: 10}");
    edit(
        market,
        "  vat_percent: 20\n",
        "  vat_percent: 20\n  grid: true\n  locale: de\n  number_prefix: R-\n  wording: {invoice: Rechnung}\n");
    bill("2025-06-16", "2025-07-10", "out", "--issue");

    // Sold: 25 × 10.007 + 20 × 5.1 = 352.175 kWh for 3,874. The other 147.825 earn 1,183. VAT on
    // both is 505.7. Fees are for 15/30 + 10/31 of a month: 2.06 and 0.82.
    assertThat(rows("out").get(2)).isEqualTo("sun,R-3,0.000,352.175,-5054,-506,-5560,invoice,");
    assertThat(text("out", "invoice-00003"))
        .contains("Rechnung R-3", "16.06.2025", "147,825 kWh", "-5.560 JPY");
  }

  @Test
  void anIncompletePeriodIsIssuedOnlyOnRequest() throws IOException {
    edit(readings, "2025-06-05T00:00Z,anna,10.007,0\n", "");

    assertThat(june("out").out())
        .startsWith("Missing or estimated:\n  anna: 1 slots missing and 0 estimated, 2025-06-05");
    refused("--allow-incomplete", "2025-06-01", "2025-06-30", "out");
    refused("from 2025-08-01", "2025-07-20", "2025-08-01", "out");
    refused("before 2025-06-01", "2025-05-31", "2025-06-02", "out");
    assertThat(ledger).doesNotExist();
    june("out", "--issue", "--allow-incomplete");
    assertThat(text("out", "invoice-00001")).contains("missing or estimated");
  }

  @Test
  void noDayIsBilledTwiceAndNoNumberIsGivenTwice() throws IOException {
    june("out", "--issue");
    refused("Invoice 1 is for 2025-06-01 to 2025-06-30", "2025-06-30", "2025-07-31", "july");

    // The folder's copy stands in for a ledger that was lost.
    Files.delete(ledger);
    bill("2025-07-01", "2025-07-31", "out", "--issue");
    assertThat(rows("out")).map(row -> row.split(",", -1)[1]).containsExactly("4", "5", "6");

    edit(ledger, "\"amount\":46.53", "\"amount\":6.53");
    refused("street.invoices.jsonl, line 1", "2025-06-01", "2025-06-30", "out");
    edit(market, "market: street", "market: other");
    refused("another folder", "2025-06-01", "2025-06-30", "out");
  }

  @Test
  void anIssueThatWasCutShortIsFinishedByTheNext() throws IOException {
    june("whole", "--issue");
    byte[] whole = Files.readAllBytes(ledger);
    int firstLine = new String(whole, ISO_8859_1).indexOf('\n');

    for (int kept : new int[] {3, firstLine, firstLine + 200}) {
      Files.write(ledger, Arrays.copyOf(whole, kept));
      june("cut-" + kept, "--issue");
      assertThat(rows("cut-" + kept)).isEqualTo(JUNE);
      assertThat(new FileLedger(ledger).read()).hasSize(3);
    }
  }

  @Test
  void aMemberThatWasBilledByMistakeGetsItAllBack() throws IOException {
    edit(market, "since: 2025-06-21", "since: 2025-06-01");
    bill("2025-06-01", "2025-06-15", "out", "--issue", "--allow-incomplete");
    edit(market, "since: 2025-06-01", "since: 2025-06-21");
    bill("2025-06-01", "2025-06-15", "out", "--issue");

    // Half a month's fees are 1.25 and 0.50.
    assertThat(rows("out"))
        .hasSize(4)
        .endsWith("'=../late,4,0.000,0.000,-1.75,-0.10,-1.85,credit_note,2");
  }

  private Cli june(String out, String... flags) {
    return bill("2025-06-01", "2025-06-30", out, flags);
  }

  private Cli bill(String from, String to, String out, String... flags) {
    Cli done = run(from, to, out, flags);
    assertThat(done.code()).as(done.err()).isZero();
    return done;
  }

  private void refused(String message, String from, String to, String out) {
    Cli done = run(from, to, out, "--issue");
    assertThat(done.err()).contains(message);
    assertThat(done.code()).isEqualTo(2);
  }

  private Cli run(String from, String to, String out, String... flags) {
    return Cli.run(
        List.of("bill", market, "--readings", readings, "--from", from, "--to", to),
        List.of("--out", folder.resolve(out)),
        List.of(flags));
  }

  private List<String> rows(String out) throws IOException {
    return rows(folder.resolve(out));
  }

  /** Each row of a folder's table, up to the number that it corrects. */
  static List<String> rows(Path out) throws IOException {
    List<String> lines = Files.readAllLines(out.resolve("invoices.csv"));
    assertThat(lines.get(0)).startsWith("participant,number,bought_kwh,sold_kwh,net,vat,total,");
    return lines.stream().skip(1).map(row -> row.replaceFirst("(,[^,]*){4}$", "")).toList();
  }

  private Map<String, String> files(String out) throws IOException {
    Map<String, String> digests = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder.resolve(out))) {
      for (Path file : files.toList()) {
        digests.put(file.getFileName().toString(), DigestUtils.sha256Hex(Files.readAllBytes(file)));
      }
    }
    return digests;
  }

  private String text(String out, String start) throws IOException {
    String name =
        files(out).keySet().stream()
            .filter(file -> file.startsWith(start))
            .findFirst()
            .orElseThrow();
    try (PDDocument pdf = Loader.loadPDF(folder.resolve(out).resolve(name).toFile())) {
      return new PDFTextStripper().getText(pdf);
    }
  }

  private static void edit(Path file, String old, String text) throws IOException {
    assertThat(Files.readString(file)).contains(old);
    Files.writeString(file, Files.readString(file).replace(old, text));
  }
}
