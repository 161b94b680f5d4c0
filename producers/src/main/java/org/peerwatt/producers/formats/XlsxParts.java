package org.peerwatt.producers.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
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

/** What fastexcel must be spared: it throws on ISO date cells, and when there are no styles. */
final class XlsxParts {
  /** Text has its "<" escaped, so this matches nothing but a cell's tag. */
  private static final Pattern DATE_CELL =
      Pattern.compile("(<(?:\\w{1,20}:)?c\\s(?:[^<>]{0,200}?\\s)?t\\s?=\\s?[\"'])d(?=[\"'])");

  private static final int BLOCK = 1 << 16;

  private final boolean hasStyles;
  private final byte @Nullable [] copy;

  private XlsxParts(boolean hasStyles, byte @Nullable [] copy) {
    this.hasStyles = hasStyles;
    this.copy = copy;
  }

  static XlsxParts of(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1)) {
      List<? extends ZipEntry> parts = zip.stream().toList();
      boolean styles =
          parts.stream()
              .anyMatch(part -> part.getName().toLowerCase(Locale.ROOT).contains("style"));
      boolean dates = false;
      for (ZipEntry part : parts) {
        dates = dates || retype(zip, part, OutputStream.nullOutputStream());
      }
      if (!dates) {
        return new XlsxParts(styles, null);
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ZipOutputStream copy = new ZipOutputStream(bytes)) {
        copy.setLevel(1);
        for (ZipEntry part : parts) {
          copy.putNextEntry(new ZipEntry(part.getName()));
          retype(zip, part, copy);
        }
      }
      return new XlsxParts(styles, bytes.toByteArray());
    }
  }

  boolean hasStyles() {
    return hasStyles;
  }

  /** If it has ISO date cells, a copy of the workbook in which they are a formula's text. */
  Optional<byte[]> withDatesAsText() {
    return Optional.ofNullable(copy);
  }

  /** Copies a part with its date cells' type changed, and says whether it has any. */
  private static boolean retype(ZipFile zip, ZipEntry part, OutputStream out) throws IOException {
    boolean found = false;
    try (InputStream in = zip.getInputStream(part)) {
      String openTag = "";
      for (byte[] block = in.readNBytes(BLOCK); block.length > 0; block = in.readNBytes(BLOCK)) {
        String text = openTag + new String(block, ISO_8859_1);
        int last = text.lastIndexOf('<');
        int end = last < 0 || text.length() - last > BLOCK ? text.length() : last;
        openTag = text.substring(end);
        text = text.substring(0, end);
        if (text.contains("\"d\"") || text.contains("'d'")) {
          Matcher cells = DATE_CELL.matcher(text);
          found |= cells.find();
          text = cells.replaceAll("$1str");
        }
        out.write(text.getBytes(ISO_8859_1));
      }
      out.write(openTag.getBytes(ISO_8859_1));
    }
    return found;
  }
}
