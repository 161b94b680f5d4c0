package org.peerwatt.producers.encodings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * Chooses among code pages. The library knows other scripts by their statistics, which a few names
 * are too short for, and it cannot tell Latin code pages apart. Those are tried by their spelling.
 */
final class CodePages {
  /** The bytes beyond ASCII, in distinct words, from which the library's answer is trusted. */
  private static final int ENOUGH_BYTES = 100;

  /** The answers that are taken. For the others, several code pages are too much alike. */
  private static final Set<String> TRUSTED =
      Set.of("WINDOWS-1251", "GB18030", "BIG5", "SHIFT_JIS", "EUC-KR");

  private static final Charset CENTRAL = Charset.forName("windows-1250");
  private static final String PUNCTUATION = "\u00a0\u00ad«»„“”‚‘’–—…·•´";
  private static final String SIGNS = "€£¥¢°²³µ§©®™±×÷½¼¾‰ºª¿¡";
  private static final String LETTER = "[À-ÖØ-öø-ÿŠšŽžŒœ]";
  private static final String SIGN = "[" + SIGNS + "]";

  /** What Polish and Czech look like in windows-1252. */
  private static final Pattern MISREAD_CENTRAL =
      Pattern.compile(
          "[¿³¹£]\\p{Ll}(?<=\\p{L}..)|[\\p{L}&&[^mM]][³¹¿]|[£¯]\\p{Ll}{2}|œ[^uim]|Œ[^uUiI]|[ìù]\\p{L}"
              + "|ñ[cs]|[øØèÈ]\\p{L}{0,30}[áíýšž]|[áíýšž]\\p{L}{0,30}[øèò]|ø\\p{L}?è");

  /** What no Western language writes, and other scripts or UTF-8 look like in windows-1252. */
  private static final Pattern NOT_WESTERN =
      Pattern.compile(
          String.join(
              "|",
              "[^\\p{ASCII}" + PUNCTUATION + SIGNS + LETTER + "]",
              "(?![äöüßÄÖÜæøåÆØÅ]{3})" + LETTER + "{3}",
              "(?<!\\p{L})" + LETTER + "{2}(?!\\p{L})",
              SIGN + SIGN,
              "(?![¿¡])" + SIGN + LETTER,
              LETTER + SIGN,
              "\\p{L}[“‘„‚”•–—…][A-Za-z](?!\\p{L})",
              "\\p{Ll}[À-ÖØ-ÞŠŽŒ]|\\p{L}þ",
              "[“”‘’–—][©®ªº¢¥§±×÷]",
              "[çü]\\p{L}{0,30}[ýð]|[ýð]\\p{L}{0,30}[çü]",
              "[ÂÃ][^\\p{ASCII}]|â€"));

  private static final Pattern POLISH_OR_CZECH =
      Pattern.compile(
          "(?iu)[\\p{ASCII}%1$s€°§ąćęłńóśźż]*+|[\\p{ASCII}%1$s€°§áäčďéěíĺľňóôŕřšťúůýž]*+"
              .formatted(PUNCTUATION));

  private CodePages() {}

  /**
   * The code page of some words.
   *
   * @param words a character for each byte
   * @param line where the first stands
   */
  static Charset of(String words, long line) throws EncodingException {
    Optional<String> western = decode(words, Detection.WESTERN);
    boolean central = western.filter(MISREAD_CENTRAL.asPredicate()).isPresent();
    if (!central && western.filter(NOT_WESTERN.asPredicate().negate()).isPresent()) {
      return Detection.WESTERN;
    }
    long beyondAscii = words.chars().filter(each -> each >= 0x80).count();
    boolean latin = words.chars().filter(each -> each >= 'A' && each < 0x80).count() > beyondAscii;
    if (central
        && latin
        && decode(words, CENTRAL).filter(POLISH_OR_CZECH.asMatchPredicate()).isPresent()) {
      return CENTRAL;
    }
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(words.getBytes(ISO_8859_1));
    detector.dataEnd();
    Optional<Charset> guess =
        Optional.ofNullable(detector.getDetectedCharset())
            .filter(TRUSTED::contains)
            .map(Charset::forName)
            .filter(encoding -> decode(words, encoding).isPresent());
    if (guess.isPresent() && beyondAscii >= ENOUGH_BYTES) {
      return guess.get();
    }
    throw new EncodingException(
        line,
        "is not UTF-8, and its text does not show which encoding it has",
        "Save the file as UTF-8",
        "pass --encoding with one such as windows-1250 (Central European), windows-1251 (Cyrillic),"
            + " windows-1252 (Western), GBK (Chinese), cp932 (Japanese) or cp949 (Korean)");
  }

  /** The text of some bytes, given as a character each, if they all are of an encoding. */
  static Optional<String> decode(String bytes, Charset encoding) {
    try {
      return Optional.of(
          StrictReader.decoder(encoding)
              .decode(ByteBuffer.wrap(bytes.getBytes(ISO_8859_1)))
              .toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }
}
