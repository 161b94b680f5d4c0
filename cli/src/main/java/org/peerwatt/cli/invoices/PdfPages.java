package org.peerwatt.cli.invoices;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/**
 * A4 pages that are filled from the top down, in points. All share two fonts, so only one thread at
 * a time may use any.
 */
final class PdfPages implements AutoCloseable {
  static final float LEFT = 56;
  static final float RIGHT = PDRectangle.A4.getWidth() - LEFT;
  private static final float TOP = PDRectangle.A4.getHeight() - 56;
  private static final float BOTTOM = 50;
  private static final float LEADING = 1.4f;
  private static final TrueTypeFont PLAIN = font("DejaVuSans");
  private static final TrueTypeFont BOLD = font("DejaVuSans-Bold");

  private final PDDocument document = new PDDocument();
  private final PDType0Font plain = PDType0Font.load(document, PLAIN, true);
  private final PDType0Font bold = PDType0Font.load(document, BOLD, true);
  private PDPageContentStream page = newPage();
  private float top = TOP;

  /** How a text looks. The colour is 0xRRGGBB. */
  record Style(float size, boolean bold, int colour) {}

  /** A text that is broken into lines between two edges. */
  record Cell(String text, Style style, float left, float right, boolean flushRight) {}

  PdfPages() throws IOException {}

  /** Whether the fonts have all of a text's letters. */
  static boolean canPrint(String text) {
    return printable(text, false).equals(Normalizer.normalize(text, Normalizer.Form.NFC));
  }

  /** Writes cells side by side, and moves down past the longest. */
  void row(Cell... cells) throws IOException {
    List<List<String>> lines = new ArrayList<>();
    float height = 0;
    for (Cell cell : cells) {
      List<String> own = wrap(cell);
      lines.add(own);
      height = Math.max(height, own.size() * cell.style().size() * LEADING);
    }
    keep(height);
    for (int i = 0; i < cells.length; i++) {
      float baseline = top - cells[i].style().size();
      for (String line : lines.get(i)) {
        print(line, cells[i], baseline);
        baseline -= cells[i].style().size() * LEADING;
      }
    }
    top -= height;
  }

  /** Starts a new page unless so much is left of this one. */
  void keep(float height) throws IOException {
    if (top - height < BOTTOM) {
      page.close();
      page = newPage();
      top = TOP;
    }
  }

  void skip(float height) {
    top -= height;
  }

  /** Fills a box whose upper edge is some way below where the next row would start. */
  void box(float left, float below, float width, float height, int colour) throws IOException {
    colour(colour);
    page.addRect(left, top - below - height, width, height);
    page.fill();
  }

  /** The file. With the same id it has the same bytes each time. */
  byte[] finish(String title, long id) throws IOException {
    page.close();
    document.getDocumentInformation().setTitle(title);
    document.setDocumentId(id);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    document.save(bytes);
    return bytes.toByteArray();
  }

  @Override
  public void close() throws IOException {
    document.close();
  }

  private PDPageContentStream newPage() throws IOException {
    PDPage next = new PDPage(PDRectangle.A4);
    document.addPage(next);
    return new PDPageContentStream(document, next);
  }

  private void print(String line, Cell cell, float baseline) throws IOException {
    Style style = cell.style();
    colour(style.colour());
    page.beginText();
    page.setFont(style.bold() ? bold : plain, style.size());
    page.newLineAtOffset(
        cell.flushRight() ? cell.right() - width(line, style) : cell.left(), baseline);
    page.showText(line);
    page.endText();
  }

  private void colour(int rgb) throws IOException {
    page.setNonStrokingColor((rgb >> 16) / 255f, (rgb >> 8 & 255) / 255f, (rgb & 255) / 255f);
  }

  /** Breaks at spaces, and inside a word only if it fills a line alone. */
  private List<String> wrap(Cell cell) throws IOException {
    List<String> lines = new ArrayList<>();
    for (String paragraph : cell.text().lines().toList()) {
      String rest = printable(paragraph, cell.style().bold());
      while (!rest.isEmpty()) {
        int end = rest.length();
        while (width(rest.substring(0, end), cell.style()) > cell.right() - cell.left()) {
          int space = rest.lastIndexOf(' ', end - 1);
          end = space > 0 ? space : rest.offsetByCodePoints(end, -1);
        }
        lines.add(rest.substring(0, end));
        rest = rest.substring(end).stripLeading();
      }
    }
    return lines;
  }

  private float width(String text, Style style) throws IOException {
    return (style.bold() ? bold : plain).getStringWidth(text) * style.size() / 1000;
  }

  private static String printable(String text, boolean inBold) {
    try {
      var glyphs = (inBold ? BOLD : PLAIN).getUnicodeCmapLookup();
      StringBuilder shown = new StringBuilder();
      Normalizer.normalize(text, Normalizer.Form.NFC)
          .codePoints()
          .forEach(letter -> shown.appendCodePoint(glyphs.getGlyphId(letter) == 0 ? '?' : letter));
      return shown.toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static TrueTypeFont font(String name) {
    String path = "/net/sf/jasperreports/fonts/dejavu/" + name + ".ttf";
    try (InputStream in = requireNonNull(PdfPages.class.getResourceAsStream(path), path)) {
      TrueTypeFont font = new TTFParser().parse(new RandomAccessReadBuffer(in));
      // Ligatures would keep a name from being found in the file.
      font.setEnableGsub(false);
      return font;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
