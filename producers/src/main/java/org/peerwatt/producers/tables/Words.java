package org.peerwatt.producers.tables;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.peerwatt.producers.input.Channel;
import org.peerwatt.producers.input.Unit;

/** What headers and labels mean, in English, German, Dutch, French, Spanish and Italian. */
enum Words {
  /** Numbers that are not the energy to bill. */
  OTHER(
      "\\bcosts?\\b|kosten|\\bcout|\\bcost[eo]\\b|\\bimport[eo]\\b|betrag|bedrag|montant|charges|reactiv|reattiv|blind|\\bk?varh?\\b|\\bkvah?\\b|inductie|capaciti|capacity|apparent"
          + "|voltage|spannung|tension|current\\b|frequen|temperat|factor|\\bsoc\\b|batter|co2|carbon|post ?code|postal|\\bzip\\b|\\bplz\\b|restnetz|eigendeckung|anteil|eigenverbrauch|self ?consum|autocons"
          + "|totaldemand|\\b(max|min)(imum|imal)?\\b|\\b(gas|water|wasser)\\b|\\bm3\\b|duration|\\b(year|month|week|weekday|index no|row|nr|no)$|^unnamed|\\b[3-8] (8|9|29) \\d\\b"),
  STATUS(
      "status|quality|qualit|kwaliteit|calidad|estado|stato|statut|estimat|notes?\\b|comment|remark|descript|omschrijving|metodo|flag|validat"),
  PRICE("price|preis|prijs|\\bprix|precio|prezz|\\brrp\\b|\\bspot|\\blmp\\b|\\bpun\\b"),
  FLEXIBLE("flexib"),
  NET("\\bnet(to|te|a|o)?\\b(?! (import|export|afname))|saldo|\\bsolde\\b"),
  EXPORT(
      "^as kwh$|export|feed ?in|\\bfed\\b|einspeis|eingespeist|ruckspeis|ruckliefer|uberschuss|inject|iniez|inyec|immess|immission|vertid|excedent|returned|to (the )?grid|terug|\\breceived\\b|\\bsold\\b|surplus|\\b2 (8|9|29) \\d\\b"),
  IMPORT(
      "^ae kwh$|import|offtake|afname|bezug|bezogen|levering|geleverd|prelev|preliev|soutir|from (the )?grid|grid consum|\\bdelivered\\b|purchased|bought|\\b1 (8|9|29) \\d\\b"),
  GENERATION(
      "generat|generac|generad|generaz|produc|produkt|produz|prodott|produit|erzeug|opwek|opgewekt|opbrengst|ertrag|yield|\\bgen\\b|^gg$"),
  LOAD(
      "\\bload\\b|consum|consom|verbrauch|verbruik|usage|demand|\\blast(gang)?\\b|\\bused?\\b|\\bcarga\\b|\\bcarico\\b|^(gc|cl)$"),
  /** Generation, unless another word says otherwise. */
  PLANT("\\bsolar\\b|\\bpv\\b|\\bwind\\b|fotovolt|photovolt|\\bzon\\b|solaire|\\bsolare\\b"),
  REGISTER(
      "za?e?hlerstand|meterstand|\\bstand\\b|cumul|kumul|\\bindex\\b|\\bregister\\b|meter reading|lifetime|\\blectura\\b|\\blettura\\b|\\breleve\\b|counter"),
  VALUE(
      "value|wert|waarde|valeur|valor|volum|menge|energ|quantit|amount|reading|power|leistung|vermogen|puissance|poten[cz]"),
  TOTAL("\\b(sub)?total|gesamt|totaal|\\bsum|\\bsomm|\\bsom\\b|average|mittel"),
  /** Words that tell a meter's registers apart, or say nothing, and so are no meter's name. */
  FILLER(
      "activ[aeo]?|actieve|attiva|wirk|electric(ity|al)?|strom|elektriciteit|grid|netz?|re[dt]e?|reseau|to|from|the|in|en|de|du|di|da|la|au|al|aan|van|von|of|per|mean|avg|interval|[abc]|l[123]|phase|fase|t[1-4]|f[123]|p[1-6]|[hn]t|h[pc]"
          + "|day|night|dag|nacht|tag|jour|nuit|(off|on)?peak|off|on|shoulder|dal|piek|normaal|laag|hoog|high|low|\\w*tarie?ff?|rate|controlled|general|heures?|pleines?|creuses?|punta|valle|llano"),
  PARTICIPANT("participant|teilnehmer|deelnemer|partecipante|member|mitglied"),
  SITE(
      "\\b(ean|mprn|mpan|nmi|cups|pod|prm|pdl|icp|lclid)\\b|za?e?hlpunkt|messlokation|marktlokation|metering point|customer|kunde|klant|client|household|haushalt|\\b(site|home|house|building|account|region|user)\\b"),
  METER(
      "\\b(meter|id|serial|za?e?hler|compteur|contador|contatore|device|name|naam|nom|nombre|nome)\\b|nummer|meterid|identifi"),
  KIND("\\btype?\\b|categor"),
  UNIT("^(units?|uom|einheit|eenheid|unite|unidad|unita)\\b"),
  TIME(
      "time|date|datum|zeit|tijd|heure|hora|fecha|\\bdata\\b|\\bora\\b|stamp|start|\\bend\\b|epoch|\\b(ts|day|tag|dag|jour|dia|giorno)\\b"),
  PERIOD(
      "^(hour|hr|stunde|uur|heure|hora|ora|(settlement |trading )?period[eo]?|interval)( ending| no| number)?$"),
  START("start|begin|\\b(from|von|ab|van|vanaf|debut|inicio|desde|inizio|dal|dalle)\\b"),
  END(
      "\\b(end|ending|ende|to|until|bis|tot|fin|hasta|fine|alle)\\b|^end(dat|uhr|zeit|time)|eind|settlementdate|messzeitpunkt|ablesezeit|horodate"),
  NO_USE("^(no consumption|geen verbruik|(pas de|aucune) consommation|kein verbrauch)$");

  private static final Pattern MARKS = Pattern.compile("\\p{M}+");
  private static final Pattern BREAKS = Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{Ll}{2})(?=\\p{Lu})");

  private final Pattern pattern;

  Words(String pattern) {
    this.pattern = Pattern.compile(pattern);
  }

  /** Whether the text has such a word. */
  boolean in(String text) {
    return pattern.matcher(plain(text)).find();
  }

  /** The channel that a header or label names. */
  static Optional<Channel> channel(String text) {
    if (plain(text).matches("(charge|discharge|stored) kwh")) {
      return Optional.of(Channel.valueOf(plain(text).split(" ", -1)[0].toUpperCase(Locale.ROOT)));
    }
    if (EXPORT.in(text) && IMPORT.in(text)) {
      return Optional.of(Channel.NET);
    }
    return Stream.of(FLEXIBLE, EXPORT, IMPORT, NET, GENERATION, LOAD, PLANT)
        .filter(words -> words.in(text))
        .findFirst()
        .map(words -> words == PLANT ? Channel.GENERATION : Channel.valueOf(words.name()));
  }

  /** What is left of a header without its unit and the words above, which may name a meter. */
  static String rest(String header) {
    String text =
        Unit.strip(header)
            .replaceAll(
                "(\\d-\\d:)?\\b\\d\\.\\d{1,2}\\.\\d\\b|(?i)\\b(tarie?ff?|rate|phase|fase) ?\\d\\b",
                " ");
    StringBuilder rest = new StringBuilder();
    for (Matcher word = Pattern.compile("[\\p{L}\\d]+|.").matcher(text); word.find(); ) {
      String part = word.group();
      boolean known =
          Stream.of(FLEXIBLE, NET, EXPORT, IMPORT, GENERATION, LOAD, PLANT, REGISTER, VALUE, TOTAL)
              .anyMatch(words -> words.in(part));
      boolean filler =
          FILLER.pattern.matcher(plain(part)).matches()
              && !(part.length() == 1
                  && text.matches("(?s).*\\p{L}[-_]" + Pattern.quote(part) + "(\\P{L}.*)?"));
      rest.append(known || filler ? " " : part);
    }
    return rest.toString()
        .replaceAll("[(\\[][^\\p{L}\\d]*[)\\]]", " ")
        .replaceAll("^[^\\p{L}\\d]+|[^\\p{L}\\d)]+$", "")
        .replaceAll(" +", " ");
  }

  /** The text in lower case, without accents, and with single spaces between its words. */
  static String plain(String text) {
    String bare = MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
    return BREAKS.matcher(bare).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
  }
}
