package org.peerwatt.producers.encodings;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.Map;

/**
 * Decodes text, and fails with the line at a byte that is not of its encoding. A replacement
 * character in its place would make a second member of the one whose name holds it.
 */
public final class StrictReader extends Reader {
  /** No text holds this character, so it can stand for a bad byte until its line is known. */
  private static final char BAD = '\uFFFF';

  /** What Windows writes under these names, and under cp932 and cp949, which Java gives to IBM. */
  private static final Map<String, String> WINDOWS =
      Map.of(
          "Shift_JIS", "windows-31j",
          "x-IBM942C", "windows-31j",
          "EUC-KR", "x-windows-949",
          "x-IBM949", "x-windows-949",
          "GB2312", "GBK");

  private final Reader text;
  private final Charset encoding;
  private final Lines lines = new Lines();

  public StrictReader(InputStream bytes, Charset encoding) {
    this.encoding = encoding;
    text =
        new InputStreamReader(
            bytes,
            decoder(encoding)
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE)
                .replaceWith(String.valueOf(BAD)));
  }

  static CharsetDecoder decoder(Charset encoding) {
    String wider = WINDOWS.get(encoding.name());
    return (wider == null ? encoding : Charset.forName(wider)).newDecoder();
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    int count = text.read(into, offset, length);
    for (int i = offset; i < offset + count; i++) {
      if (into[i] == BAD) {
        throw new EncodingException(
            lines.number(),
            "has a character that is not " + encoding.name(),
            "Type it again and save the file as UTF-8",
            "pass another --encoding");
      }
      lines.see(into[i]);
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
