package org.peerwatt.producers.vocabulary;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Splits text into words, and spells them in lower case without accents. */
public final class PlainText {
  private static final Pattern MARKS = Pattern.compile("[^\\p{L}\\d]+");
  private static final String LETTER = "[\\p{L}\\p{M}\\p{N}]";

  /** The metering codes A+ and A- are words, and so is each hump of camelCase. */
  private static final Pattern WORD =
      Pattern.compile(
          "(?<!%1$s)(?:[-+]A(?!%1$s)|A[-+](?!%1$s))|%1$s+?(?:(?!%1$s)|(?<=\\p{Ll}{2})(?=\\p{Lu})|(?<=\\p{Lu}|\\p{Lu}\\p{Ll})(?=\\p{Lu}\\p{Ll}{2}))"
              .formatted(LETTER));

  private PlainText() {}

  /** A word, and where it stands in the text as written. */
  record Word(String plain, int start, int end) {}

  /** The text's words with single spaces between them. */
  public static String of(String text) {
    return join(words(text));
  }

  static String join(List<Word> words) {
    return words.stream().map(Word::plain).collect(Collectors.joining(" "));
  }

  static List<Word> words(String text) {
    List<Word> words = new ArrayList<>();
    for (Matcher word = WORD.matcher(text); word.find(); ) {
      words.add(new Word(spell(word.group()), word.start(), word.end()));
    }
    return words;
  }

  private static String spell(String word) {
    if (word.contains("+") || word.contains("-")) {
      return word.contains("+") ? "aplus" : "aminus";
    }
    String lower = word.toLowerCase(Locale.ROOT);
    if (lower.chars().allMatch(letter -> letter < 128)) {
      return lower;
    }
    return MARKS
        .matcher(Normalizer.normalize(lower, Normalizer.Form.NFKD))
        .replaceAll("")
        .replace('ø', 'o')
        .replace('ł', 'l')
        .replace('ð', 'd')
        .replace("æ", "ae")
        .replace("ß", "ss");
  }
}
