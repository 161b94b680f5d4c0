package org.peerwatt.producers.vocabulary;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One entry of the vocabulary. */
final class Phrase {
  private static final Pattern PIECE = Pattern.compile("[^*%^$ ]+");

  private final Meaning meaning;
  private final String text;
  private final String longestPiece;
  private volatile @Nullable Pattern pattern;

  /** Where in a plain text a phrase stands. */
  record Match(Meaning meaning, int start, int end) {
    boolean liesIn(Match other) {
      return other.start <= start && end <= other.end && other.end - other.start > end - start;
    }
  }

  Phrase(Meaning meaning, String written) {
    this.meaning = meaning;
    text = PIECE.matcher(written).replaceAll(piece -> PlainText.of(piece.group())).strip();
    String longest = "";
    for (Matcher piece = PIECE.matcher(text); piece.find(); ) {
      longest = piece.group().length() > longest.length() ? piece.group() : longest;
    }
    longestPiece = longest;
  }

  /** Whether it has nothing to match by. */
  boolean isEmpty() {
    return longestPiece.isEmpty();
  }

  void findIn(String plain, List<Match> matches) {
    if (plain.contains(longestPiece)) {
      Pattern compiled = pattern;
      if (compiled == null) {
        compiled = compile();
        pattern = compiled;
      }
      for (Matcher found = compiled.matcher(plain); found.find(); ) {
        matches.add(new Match(meaning, found.start(), found.end()));
      }
    }
  }

  private Pattern compile() {
    String core = text.replaceAll("^[*^]+|[*$]+$", "");
    // A single letter before a word does not make a compound.
    String before =
        text.startsWith("^")
            ? "^"
            : text.startsWith("*") ? "(?<!(?<!\\p{L})\\p{L})" : "(?<![\\p{L}\\d])";
    boolean mayBeNumbered = core.length() > 2 && Character.isLetter(core.charAt(core.length() - 1));
    String after =
        text.endsWith("$")
            ? "$"
            : text.endsWith("*") ? "" : mayBeNumbered ? "(?!\\p{L})" : "(?![\\p{L}\\d])";
    return Pattern.compile(
        before
            + core.replaceAll("[$^]", "").replaceAll("\\*+", "\\\\p{L}*").replace("%", "\\d")
            + after);
  }
}
