package org.peerwatt.cli.invoices;

import static org.peerwatt.cli.invoices.PdfPages.LEFT;
import static org.peerwatt.cli.invoices.PdfPages.RIGHT;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.peerwatt.cli.invoices.PdfPages.Cell;
import org.peerwatt.cli.invoices.PdfPages.Style;
import org.peerwatt.market.billing.Party;
import org.peerwatt.market.billing.Word;
import org.peerwatt.market.billing.Wording;
import org.peerwatt.market.invoicing.Charges;
import org.peerwatt.market.invoicing.Invoice;
import org.peerwatt.market.invoicing.Line;
import org.peerwatt.market.invoicing.Sums;

/** Lays out an invoice. Nothing but the invoice goes into it, so it comes out the same anywhere. */
public final class InvoicePdf {
  private static final Style TEXT = new Style(9, false, 0x1c2733);
  private static final Style STRONG = new Style(9, true, 0x1c2733);
  private static final Style TITLE = new Style(17, true, 0x1c2733);
  private static final Style SMALL = new Style(8, false, 0x5d6b79);
  private static final int RULE = 0xc5ced6;
  private static final float CHART_HEIGHT = 90;

  /** The right edges of item, quantity, price, VAT and amount. */
  private static final float[] COLUMNS = {LEFT + 180, LEFT + 272, LEFT + 365, LEFT + 408, RIGHT};

  private final Invoice invoice;
  private final Wording words;
  private final PdfPages sheets;

  private InvoicePdf(Invoice invoice, PdfPages sheets) {
    this.invoice = invoice;
    this.sheets = sheets;
    words = invoice.letterhead().wording();
  }

  /** The file's bytes. */
  public static synchronized byte[] of(Invoice invoice) {
    try (PdfPages sheets = new PdfPages()) {
      return new InvoicePdf(invoice, sheets).write();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether every letter of a member's name and address prints. */
  public static synchronized boolean canPrint(Party party) {
    return PdfPages.canPrint(party.name() + String.join("", party.address()));
  }

  private byte[] write() throws IOException {
    String kind = words.of(invoice.kind());
    String title =
        invoice.stamp() == null
            ? words.of(Word.DRAFT) + ": " + kind
            : kind + " " + invoice.number();
    sheets.row(new Cell(invoice.letterhead().issuer().name(), STRONG, LEFT + 240, RIGHT, true));
    sheets.row(new Cell(details(invoice.letterhead().issuer()), TEXT, LEFT + 240, RIGHT, true));
    sheets.skip(28);
    sheets.row(new Cell(invoice.recipient().name(), STRONG, LEFT, LEFT + 280, false));
    sheets.row(new Cell(details(invoice.recipient()), TEXT, LEFT, LEFT + 280, false));
    sheets.skip(30);
    paragraph(title, TITLE);
    facts();
    lines();
    totals();
    chart();
    sheets.skip(20);
    for (String line : invoice.letterhead().footer()) {
      paragraph(line, TEXT);
    }
    return sheets.finish(title, (invoice.market() + invoice.participant() + title).hashCode());
  }

  private String details(Party party) {
    List<String> lines = new ArrayList<>(party.address());
    if (!party.vatId().isEmpty()) {
      lines.add(words.of(Word.VAT_ID) + " " + party.vatId());
    }
    return String.join("\n", lines);
  }

  private void facts() throws IOException {
    sheets.skip(4);
    Invoice.Stamp stamp = invoice.stamp();
    if (stamp != null) {
      fact(Word.NUMBER, stamp.number());
      fact(Word.DATE, words.date(stamp.date()));
    }
    if (invoice.corrects() != null) {
      fact(Word.CORRECTS, words.of(Word.INVOICE) + " " + invoice.corrects());
    }
    fact(Word.PERIOD, words.period(invoice.period()));
    fact(Word.MEMBER, invoice.participant());
    sheets.skip(16);
  }

  private void fact(Word label, String value) throws IOException {
    sheets.row(
        new Cell(words.of(label), TEXT, LEFT, LEFT + 110, false),
        new Cell(value, TEXT, LEFT + 115, RIGHT, false));
  }

  private void lines() throws IOException {
    columns(
        STRONG,
        words.of(Word.ITEM),
        words.of(Word.QUANTITY),
        words.of(Word.PRICE),
        words.of(Word.VAT),
        words.of(Word.AMOUNT));
    rule();
    for (Line line : invoice.charges().lines()) {
      boolean fee = line.item() == Line.Item.FEE;
      BigDecimal price = line.price();
      columns(
          TEXT,
          line.label(words),
          line.item() == Line.Item.PAYMENT || line.item() == Line.Item.DEMAND
              ? ""
              : words.number(line.quantity()) + " " + words.of(fee ? Word.DAYS : Word.KWH),
          price == null ? "" : words.number(price) + " / " + words.of(fee ? Word.MONTH : Word.KWH),
          percent(line.vatPercent()),
          words.number(line.amount()));
      sheets.skip(2);
    }
    rule();
  }

  private void columns(Style style, String... texts) throws IOException {
    Cell[] cells = new Cell[texts.length];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = new Cell(texts[i], style, i == 0 ? LEFT : COLUMNS[i - 1] + 4, COLUMNS[i], i > 0);
    }
    sheets.row(cells);
  }

  private void totals() throws IOException {
    Charges charges = invoice.charges();
    sum(words.of(Word.NET), words.number(charges.net()), TEXT);
    for (Charges.Vat vat : charges.vat()) {
      sum(
          "%s %s (%s)"
              .formatted(words.of(Word.VAT), percent(vat.percent()), words.number(vat.base())),
          words.number(vat.amount()),
          TEXT);
    }
    sheets.skip(3);
    sum(words.of(Word.TOTAL), money(charges.total()), STRONG);
    if (charges.total().signum() != 0) {
      Word who = charges.total().signum() > 0 ? Word.TO_PAY : Word.TO_RECEIVE;
      sheets.row(new Cell(words.of(who), SMALL, LEFT, RIGHT, true));
    }
    sheets.skip(14);
    if (invoice.corrects() == null) {
      paragraph(words.of(Word.SAVED) + ": " + money(charges.saved()), STRONG);
    }
    if (invoice.incomplete()) {
      paragraph(words.of(Word.INCOMPLETE), TEXT);
    }
  }

  private void sum(String label, String amount, Style style) throws IOException {
    sheets.row(
        new Cell(label, style, LEFT, RIGHT - 115, true),
        new Cell(amount, style, RIGHT - 110, RIGHT, true));
  }

  private void chart() throws IOException {
    List<Sums.Use> days = invoice.use();
    long mostWh = days.stream().mapToLong(Sums.Use::totalWh).max().orElse(0);
    if (mostWh == 0) {
      return;
    }
    sheets.skip(16);
    sheets.keep(CHART_HEIGHT + 80);
    paragraph(words.of(Word.USE), STRONG);
    paragraph(words.kwh(mostWh), SMALL);
    sheets.box(LEFT, 0, RIGHT - LEFT, 0.3f, RULE);
    float step = (RIGHT - LEFT) / days.size();
    float bar = Math.min(40, step * 0.8f);
    for (int day = 0; day < days.size(); day++) {
      float below = CHART_HEIGHT;
      for (Source source : Source.values()) {
        float height = CHART_HEIGHT * source.wh(days.get(day)) / mostWh;
        below -= height;
        if (height > 0) {
          sheets.box(LEFT + day * step + (step - bar) / 2, below, bar, height, source.colour());
        }
      }
    }
    sheets.skip(CHART_HEIGHT + 2);
    sheets.row(
        new Cell(words.date(invoice.period().from()), SMALL, LEFT, RIGHT, false),
        new Cell(words.date(invoice.period().to()), SMALL, LEFT, RIGHT, true));
    sheets.skip(4);
    legend(days.stream().reduce(Sums.ZERO.use(), Sums.Use::plus));
  }

  private void legend(Sums.Use all) throws IOException {
    List<Cell> cells = new ArrayList<>();
    float width = (RIGHT - LEFT) / Source.values().length;
    for (Source source : Source.values()) {
      float left = LEFT + cells.size() * width;
      sheets.box(left, 2, 7, 7, source.colour());
      String text = words.of(source.word()) + " " + words.kwh(source.wh(all));
      cells.add(new Cell(text, TEXT, left + 11, left + width, false));
    }
    sheets.row(cells.toArray(Cell[]::new));
  }

  private void paragraph(String text, Style style) throws IOException {
    sheets.row(new Cell(text, style, LEFT, RIGHT, false));
  }

  private void rule() throws IOException {
    sheets.box(LEFT, 2, RIGHT - LEFT, 0.6f, RULE);
    sheets.skip(7);
  }

  private String percent(BigDecimal rate) {
    return words.number(rate) + "%";
  }

  private String money(BigDecimal amount) {
    return words.number(amount) + " " + invoice.letterhead().currency();
  }
}
