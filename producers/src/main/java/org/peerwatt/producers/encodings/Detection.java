package org.peerwatt.producers.encodings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells a text's encoding from its bytes, or says that they do not settle it. */
public final class Detection {
  /** The code page of Western Europe and the Americas. */
  public static final Charset WESTERN = Charset.forName("windows-1252");

  private static final int BLOCK = 1 << 16;
  private static final int MAX_WORDS = 5000;
  private static final int MAX_WORD = 1000;
  private static final Pattern DECLARED =
      Pattern.compile("<\\?xml[^>]{1,40}encoding=[\"']([A-Za-z][\\w.-]{0,40})[\"']");

  /** The distinct words that are not ASCII, a character for each byte, with their first lines. */
  private final Map<String, Long> unicode = new LinkedHashMap<>();

  private final Map<String, Long> others = new LinkedHashMap<>();

  /** Bytes that can be read more than once. */
  public interface Bytes {
    InputStream open() throws IOException;
  }

  private Detection() {}

  /**
   * The encoding.
   *
   * @throws EncodingException if it is in doubt, or the text mixes two
   */
  public static Charset of(Bytes bytes) throws IOException {
    byte[] head;
    try (InputStream in = bytes.open()) {
      head = in.readNBytes(BLOCK);
    }
    String mark = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
    if (mark.equals("fffe0000") || mark.equals("0000feff")) {
      return Charset.forName("UTF-32");
    }
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (mark.startsWith("fffe") || (zeros[1] > head.length / 4 && zeros[0] < zeros[1] / 4)) {
      return UTF_16LE;
    }
    if (mark.startsWith("feff") || (zeros[0] > head.length / 4 && zeros[1] < zeros[0] / 4)) {
      return UTF_16BE;
    }
    try (Reader text = new InputStreamReader(bytes.open(), UTF_8.newDecoder())) {
      text.transferTo(Writer.nullWriter());
      return UTF_8;
    } catch (CharacterCodingException e) {
      Matcher declared = DECLARED.matcher(new String(head, ISO_8859_1));
      if (declared.lookingAt()
          && !declared.group(1).matches("(?i)utf.*")
          && Charset.isSupported(declared.group(1))) {
        return Charset.forName(declared.group(1));
      }
      return new Detection().codePage(bytes, mark.startsWith("efbbbf"));
    }
  }

  private Charset codePage(Bytes bytes, boolean markedUtf8) throws IOException {
    try (InputStream in = bytes.open()) {
      collect(in);
    }
    long line = others.values().stream().findFirst().orElse(1L);
    if (markedUtf8 || unicode.size() >= others.size()) {
      throw new EncodingException(
          line,
          "has a character that is not UTF-8, as the others are",
          "Type it again and save the file as UTF-8",
          "pass --encoding if all of the file has another");
    }
    return CodePages.of(
        String.join(" ", others.keySet()) + " " + String.join(" ", unicode.keySet()), line);
  }

  /** A table repeats a few names, and only the distinct ones are evidence. */
  private void collect(InputStream in) throws IOException {
    Lines lines = new Lines();
    StringBuilder word = new StringBuilder();
    boolean ascii = true;
    byte[] block = new byte[BLOCK];
    for (int size = in.read(block); size >= 0; size = in.read(block)) {
      for (int i = 0; i < size; i++) {
        int next = block[i] & 0xff;
        // No second byte of a two-byte code page lies below "@".
        if (next < '@' || (next < 0x80 && word.length() > MAX_WORD)) {
          if (!ascii) {
            add(word.toString(), lines.number());
          }
          word.setLength(0);
          ascii = true;
          lines.see(next);
        } else if (word.length() < 10 * MAX_WORD) {
          word.append((char) next);
          ascii &= next < 0x80;
        }
      }
    }
    if (!ascii) {
      add(word.toString(), lines.number());
    }
  }

  private void add(String word, long line) {
    if (!others.containsKey(word) && !unicode.containsKey(word)) {
      Map<String, Long> kind = CodePages.decode(word, UTF_8).isPresent() ? unicode : others;
      if (kind.size() < MAX_WORDS) {
        kind.put(word, line);
      }
    }
  }
}
