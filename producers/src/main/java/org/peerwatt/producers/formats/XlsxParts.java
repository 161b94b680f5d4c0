package org.peerwatt.producers.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * What fastexcel must be spared. It throws on ISO date cells and when there are no styles, and it
 * fills the heap on the way to a column or a shared string that cannot exist.
 */
final class XlsxParts {
  /** A cell's tag up to one of its attributes. Text has its "<" escaped, and never matches. */
  private static final String CELL = "<(?:\\w{1,20}:)?c\\s(?:[^<>]{0,200}?\\s)?";

  private static final Pattern DATE_CELL = Pattern.compile("(" + CELL + "t=[\"'])d(?=[\"'])");
  private static final Pattern FAR_COLUMN = Pattern.compile(CELL + "r=[\"']\\$?[A-Za-z]{4}");
  private static final Pattern STRING = Pattern.compile("<(?:\\w{1,20}:)?si[\\s/>]");
  private static final Pattern STRING_CELL =
      Pattern.compile("t=[\"']s[\"'][^<>]{0,200}>\\s*<(?:\\w{1,20}:)?v>\\+?(\\d{1,18})");
  private static final int BLOCK = 1 << 16;

  private boolean hasStyles;
  private boolean hasDates;
  private boolean farColumn;
  private long strings;
  private long lastString = -1;
  private byte @Nullable [] copy;

  private interface Pieces {
    void take(String text) throws IOException;
  }

  private XlsxParts() {}

  static XlsxParts of(Path file) throws IOException {
    XlsxParts found = new XlsxParts();
    try (ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1)) {
      List<? extends ZipEntry> parts = zip.stream().toList();
      for (ZipEntry part : parts) {
        String name = part.getName().toLowerCase(Locale.ROOT);
        found.hasStyles |= name.contains("style");
        if (name.endsWith(".xml")) {
          read(zip, part, found::see);
        }
      }
      if (found.farColumn || found.lastString >= found.strings) {
        throw new IOException("A cell names a column or a text that does not exist.");
      }
      if (found.hasDates) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream copy = new ZipOutputStream(bytes)) {
          copy.setLevel(1);
          for (ZipEntry part : parts) {
            copy.putNextEntry(new ZipEntry(part.getName()));
            read(
                zip,
                part,
                text ->
                    copy.write(DATE_CELL.matcher(text).replaceAll("$1str").getBytes(ISO_8859_1)));
          }
        }
        found.copy = bytes.toByteArray();
      }
    }
    return found;
  }

  boolean hasStyles() {
    return hasStyles;
  }

  /** If it has ISO date cells, a copy of the workbook in which they are a formula's text. */
  Optional<byte[]> withDatesAsText() {
    return Optional.ofNullable(copy);
  }

  private void see(String text) {
    hasDates = hasDates || DATE_CELL.matcher(text).find();
    farColumn = farColumn || FAR_COLUMN.matcher(text).find();
    strings += STRING.matcher(text).results().count();
    for (Matcher cell = STRING_CELL.matcher(text); cell.find(); ) {
      lastString = Math.max(lastString, Long.parseLong(cell.group(1)));
    }
  }

  /** Passes on a part, a character for each byte, in pieces that end before a closing tag. */
  private static void read(ZipFile zip, ZipEntry part, Pieces pieces) throws IOException {
    try (InputStream in = zip.getInputStream(part)) {
      String rest = "";
      for (byte[] block = in.readNBytes(BLOCK); block.length > 0; block = in.readNBytes(BLOCK)) {
        String text = rest + new String(block, ISO_8859_1);
        int last = text.lastIndexOf("</");
        int end = last < 0 || text.length() - last > BLOCK ? text.length() : last;
        pieces.take(text.substring(0, end));
        rest = text.substring(end);
      }
      pieces.take(rest);
    }
  }
}
