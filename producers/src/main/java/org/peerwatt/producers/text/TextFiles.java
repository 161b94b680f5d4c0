package org.peerwatt.producers.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.encodings.Detection;
import org.peerwatt.producers.encodings.EncodingException;
import org.peerwatt.producers.encodings.StrictReader;

/** Opens text files in the encoding that they have, with or without a byte-order mark. */
public final class TextFiles {
  /** What a file is taken to be when it is not Unicode and reads as a Western language. */
  public static final Charset CODE_PAGE = Detection.WESTERN;

  private static final int MAX_BYTES = 64 << 20;
  private static final char BOM = '\uFEFF';

  private TextFiles() {}

  /**
   * The whole text of a file of up to 64 MB, without its byte-order mark.
   *
   * @throws BadInputException if it is missing, unreadable, too large or of a doubtful encoding
   */
  public static String read(Path file) {
    try {
      return text(file, null);
    } catch (EncodingException e) {
      throw e.in(file.toString(), false);
    } catch (IOException e) {
      throw unreadable(file.toString(), e);
    }
  }

  /**
   * The same for a command that has {@code --encoding}.
   *
   * @param encoding null to tell it from the content
   */
  public static String read(Path file, @Nullable Charset encoding) {
    try {
      return text(file, encoding);
    } catch (IOException e) {
      throw unreadable(file.toString(), e);
    }
  }

  private static String text(Path file, @Nullable Charset encoding) throws IOException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    }
    if (bytes.length > MAX_BYTES) {
      throw new BadInputException(file + ": is over 64 MB. Check that it is the right file.");
    }
    StringWriter text = new StringWriter();
    try (Reader reader =
        open(
            new ByteArrayInputStream(bytes),
            encoding != null ? encoding : Detection.of(() -> new ByteArrayInputStream(bytes)))) {
      reader.transferTo(text);
    }
    return text.toString();
  }

  /**
   * A file's encoding, which takes a pass or two over all of it.
   *
   * @throws IOException also if the encoding is in doubt; {@link #unreadable} then asks for it
   */
  public static Charset detect(Path file) throws IOException {
    return Detection.of(() -> Files.newInputStream(file));
  }

  /** A reader that stands after any byte-order mark, and fails at a byte of another encoding. */
  public static Reader open(Path file, Charset encoding) throws IOException {
    return open(Files.newInputStream(file), encoding);
  }

  private static Reader open(InputStream bytes, Charset encoding) throws IOException {
    PushbackReader reader = new PushbackReader(new StrictReader(bytes, encoding));
    try {
      int first = reader.read();
      if (first >= 0 && first != BOM) {
        reader.unread(first);
      }
      return reader;
    } catch (IOException e) {
      reader.close();
      throw e;
    }
  }

  /** The error for a file that could not be read. */
  public static BadInputException unreadable(String name, IOException cause) {
    if (cause instanceof EncodingException encoding) {
      return encoding.in(name, true);
    }
    if (cause instanceof NoSuchFileException) {
      return new BadInputException(name + ": no such file. Check the path.", cause);
    }
    String why = cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
    return new BadInputException(
        name + ": cannot be read (" + why + "). Check the path, or download it again.", cause);
  }
}
