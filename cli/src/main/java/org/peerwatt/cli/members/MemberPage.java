package org.peerwatt.cli.members;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.eclipse.jetty.util.StringUtil;
import org.jspecify.annotations.Nullable;
import org.peerwatt.avro.ChargerInstructionRecord;
import org.peerwatt.avro.SessionAnswerRecord;
import org.peerwatt.avro.SessionRecord;
import org.peerwatt.cli.invoices.Source;
import org.peerwatt.cli.pages.Assets;
import org.peerwatt.market.billing.Period;
import org.peerwatt.market.billing.Word;
import org.peerwatt.market.billing.Wording;
import org.peerwatt.market.invoicing.Invoice;
import org.peerwatt.market.invoicing.Sums;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.units.Money;

/** A member's own page: one small file with no script, whose links change only its query. */
public final class MemberPage {
  private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm");

  private final MemberView view;
  private final Wording words;
  private final Sums all;
  private final StringBuilder html = new StringBuilder();

  private MemberPage(MemberView view) {
    this.view = view;
    words = view.terms().wording();
    all = view.statements().stream().map(Sums::of).reduce(Sums.ZERO, Sums::plus);
  }

  public static String of(MemberView view) {
    return new MemberPage(view).write();
  }

  private String write() {
    add("<!doctype html>\n<html lang=\"%s\">\n", words.locale().isEmpty() ? "en" : words.locale());
    add("<head><meta charset=\"utf-8\"><link rel=\"icon\" href=\"data:,\">\n");
    add("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    add("<title>%s</title>\n<style>", view.name());
    html.append(Assets.text("style.css")).append(Assets.text("member.css"));
    add("</style></head>\n<body><header><div><h1>%s</h1>", view.name());
    add("<p class=\"muted\">%s</p></div></header>\n<main>\n", view.terms().issuer().name());
    MemberView.Cars cars = view.cars();
    if (cars != null) {
      cars(cars);
    }
    navigation();
    if (view.statements().isEmpty()) {
      add("<section>%s</section>\n", words.of(Word.NOTHING));
    } else {
      figures();
      use();
    }
    invoices();
    battery();
    add("</main></body></html>\n");
    return html.toString();
  }

  private void cars(MemberView.Cars cars) {
    boolean active = !cars.open().isEmpty() || cars.trouble() != null;
    add("<section id=\"car\"><details%s>", active ? " open" : "");
    add("<summary>%s</summary>\n", words.of(Word.CAR));
    if (cars.trouble() != null) {
      add("<p class=\"notice\" role=\"alert\">%s</p>\n", cars.trouble());
    }
    if (cars.open().isEmpty()) {
      ZonedDateTime now = cars.now().atZone(view.zone());
      ZonedDateTime morning = now.with(LocalTime.of(7, 0));
      Instant by = (morning.isAfter(now) ? morning : morning.plusDays(1)).toInstant();
      // The id is fixed here, so a form that is sent twice starts one session.
      carForm("page-" + Long.toString(System.currentTimeMillis(), 36), null, by, cars.maxW());
      add("<button>%s</button></form>\n", words.of(Word.START));
    }
    for (SessionAnswerRecord answer : cars.open()) {
      SessionRecord session = answer.getSession();
      Instant by = session.getPlugOut();
      boolean whole = answer.getReason() == null;
      add(
          "<p class=\"%s\">%s <strong>%s</strong> (%s %s)</p>\n",
          whole ? "answer" : "answer notice",
          words.of(whole ? Word.WILL_GET : Word.CAN_ONLY_GET),
          words.kwh(answer.getPossibleWh()),
          words.date(LocalDate.ofInstant(by, view.zone())),
          clock(by));
      carForm(session.getSessionId(), session.getEnergyWh(), by, session.getMaxW());
      add("<button>%s</button>", words.of(Word.CHANGE));
      add("<button name=\"end\" formnovalidate>%s</button></form>\n", words.of(Word.END));
      charger(
          cars.told().stream()
              .filter(told -> told.getSessionId().equals(session.getSessionId()))
              .toList());
    }
    add("</details></section>\n");
  }

  private void carForm(String session, @Nullable Long wh, Instant by, @Nullable Long maxW) {
    String number =
        "<label>%s (%s)<input type=\"number\" name=\"%s\" value=\"%s\" min=\"0.001\" step=\"0.001\""
            + " required></label>";
    add("<form method=\"post\"><input type=\"hidden\" name=\"session\" value=\"%s\">", session);
    add(number, words.of(Word.ENERGY), words.of(Word.KWH), "kwh", thousands(wh));
    add(number, words.of(Word.CHARGER), words.of(Word.KW), "kw", thousands(maxW));
    add(
        "<label class=\"wide\">%s<input type=\"datetime-local\" name=\"by\" value=\"%s\""
            + " required></label>",
        words.of(Word.READY_BY),
        by.atZone(view.zone()).toLocalDateTime().truncatedTo(ChronoUnit.MINUTES));
  }

  private void charger(List<ChargerInstructionRecord> instructions) {
    if (instructions.isEmpty()) {
      return;
    }
    add("<h3>%s</h3><table>", words.of(Word.CHARGER_TOLD));
    for (ChargerInstructionRecord told : instructions) {
      add("<tr><th class=\"text\">%s–%s</th>", clock(told.getFromTime()), clock(told.getExpires()));
      add(
          "<td class=\"text\">%s</td></tr>\n",
          told.getEnergyWh() == 0
              ? words.of(Word.WAIT)
              : words.of(Word.CHARGE) + " " + words.kwh(told.getEnergyWh()));
    }
    add("</table>");
  }

  private static String thousands(@Nullable Long value) {
    return value == null ? "" : BigDecimal.valueOf(value, 3).stripTrailingZeros().toPlainString();
  }

  private void navigation() {
    Period period = view.period();
    add("<nav>");
    link(
        period.from().isAfter(view.lifetime().from()),
        period.from().minusDays(1),
        "‹",
        Word.EARLIER);
    add("<strong>%s</strong>", words.period(period));
    link(period.to().isBefore(view.lifetime().to()), period.to().plusDays(1), "›", Word.LATER);
    add("</nav>\n<form>");
    LocalDate day = period.to().isAfter(view.lifetime().to()) ? view.lifetime().to() : period.to();
    add(
        "<input type=\"date\" name=\"day\" required value=\"%s\" aria-label=\"%s\">",
        day, words.of(Word.DATE));
    add("<button>%s</button>", words.of(Word.SHOW_DAY));
    if (view.oneDay()) {
      add("<a href=\"?month=%s\">%s</a>", YearMonth.from(period.from()), words.of(Word.SHOW_MONTH));
    }
    add("</form>\n");
  }

  private void link(boolean leadsSomewhere, LocalDate day, String arrow, Word label) {
    if (leadsSomewhere) {
      String query = view.oneDay() ? "day=" + day : "month=" + YearMonth.from(day);
      add("<a href=\"?%s\" aria-label=\"%s\">%s</a>", query, words.of(label), arrow);
    } else {
      add("<span></span>");
    }
  }

  private void figures() {
    if (all.missing() + all.estimated() > 0) {
      add("<p class=\"notice\">%s</p>\n", words.of(Word.INCOMPLETE));
    }
    add("<dl class=\"figures\">");
    add("<div><dt>%s</dt><dd id=\"cost\">%s</dd></div>", words.of(Word.COST), money(all.cost()));
    add(
        "<div><dt>%s</dt><dd id=\"saved\">%s</dd></div>",
        words.of(Word.SAVED), money(all.saving()));
    add("</dl>\n");
  }

  private void use() {
    add("<section id=\"use\"><h2>%s</h2>\n", words.of(Word.USE));
    chart();
    add("<table>");
    long totalWh = all.use().totalWh();
    for (Source source : Source.values()) {
      long wh = source.wh(all.use());
      add("<tr><td class=\"text\"><i style=\"background:%s\"></i>", colour(source));
      add("%s</td><td>%s</td>", words.of(source.word()), words.kwh(wh));
      add("<td>%s</td></tr>\n", totalWh == 0 ? "" : Math.round(100.0 * wh / totalWh) + "%");
    }
    add("</table></section>\n");
    if (all.carWh() > 0) {
      add("<section><table>");
      energy(Word.CAR_USE, all.carWh());
      add("</table></section>\n");
    }
    if (all.flows().soldWh() + all.flows().exportWh() > 0) {
      add("<section><table>");
      energy(Word.SOLD, all.flows().soldWh());
      energy(Word.EXPORTED, all.flows().exportWh());
      add("</table></section>\n");
    }
  }

  /** A bar for each day of a month, or for each hour of a day. */
  private void chart() {
    Sums.Use[] bars = new Sums.Use[view.oneDay() ? 24 : view.period().days().size()];
    Arrays.fill(bars, Sums.ZERO.use());
    for (Result.Statement statement : view.statements()) {
      ZonedDateTime start = statement.slot().local();
      int bar = view.oneDay() ? start.getHour() : start.getDayOfMonth() - 1;
      bars[bar] = bars[bar].plus(Sums.of(statement).use());
    }
    long mostWh = Arrays.stream(bars).mapToLong(Sums.Use::totalWh).max().orElseThrow();
    if (mostWh == 0) {
      return;
    }
    add("<p class=\"muted\">%s</p>", words.kwh(mostWh));
    add("<div class=\"bars\" role=\"img\" aria-label=\"%s\">\n", words.of(Word.USE));
    for (int bar = 0; bar < bars.length; bar++) {
      add("<div title=\"%s\">", words.kwh(bars[bar].totalWh()));
      for (Source source : Source.values()) {
        String height = String.format(Locale.ROOT, "%.1f%%", 100.0 * source.wh(bars[bar]) / mostWh);
        add("<b style=\"height:%s;background:%s\"></b>", height, colour(source));
      }
      if (bar % (view.oneDay() ? 6 : 7) == 0) {
        add("<small>%s</small>", view.oneDay() ? bar + ":00" : bar + 1);
      }
      add("</div>\n");
    }
    add("</div>\n");
  }

  private void battery() {
    List<BatteryWords.Spell> spells = BatteryWords.of(view.instructions(), words);
    if (spells.isEmpty() && all.flows().chargeWh() + all.flows().dischargeWh() == 0) {
      return;
    }
    add("<section id=\"battery\"><h2>%s</h2><table>", words.of(Word.BATTERY));
    energy(Word.CHARGED, all.flows().chargeWh());
    energy(Word.DISCHARGED, all.flows().dischargeWh());
    add("</table>\n");
    if (!spells.isEmpty()) {
      LocalDate day = LocalDate.ofInstant(spells.get(0).start(), view.zone());
      add("<h3>%s: %s</h3><table>", words.of(Word.TOLD), words.date(day));
      for (BatteryWords.Spell spell : spells) {
        add("<tr><th class=\"text\">%s–%s</th>", clock(spell.start()), clock(spell.end()));
        add("<td class=\"text\">%s</td></tr>\n", spell.told());
      }
      add("</table>");
    }
    add("</section>\n");
  }

  private void invoices() {
    add("<section id=\"invoices\"><h2>%s</h2>", words.of(Word.INVOICES));
    if (view.invoices().isEmpty()) {
      add("<p class=\"muted\">%s</p>", words.of(Word.NOTHING));
    }
    add("<table>");
    for (int i = view.invoices().size() - 1; i >= 0; i--) {
      Invoice invoice = view.invoices().get(i);
      add(
          "<tr><td class=\"text\"><a href=\"?invoice=%s\">",
          requireNonNull(invoice.stamp()).sequence());
      add("%s %s</a>", words.of(invoice.kind()), invoice.number());
      add("<p class=\"muted\">%s</p></td>", words.period(invoice.period()));
      add("<td>%s</td></tr>\n", money(invoice.charges().total()));
    }
    add("</table></section>\n");
  }

  private void energy(Word label, long wh) {
    add("<tr><td class=\"text\">%s</td><td>%s</td></tr>\n", words.of(label), words.kwh(wh));
  }

  private String clock(Instant time) {
    return CLOCK.format(time.atZone(view.zone()));
  }

  private String money(long micros) {
    return money(Money.decimal(micros).setScale(view.terms().decimals(), RoundingMode.HALF_UP));
  }

  private String money(BigDecimal amount) {
    return words.number(amount) + " " + view.terms().currency();
  }

  private static String colour(Source source) {
    return "#%06x".formatted(source.colour());
  }

  /** Puts each value, escaped, in place of a {@code %s}. */
  private void add(String markup, Object... values) {
    html.append(
        markup.formatted(
            Arrays.stream(values)
                .map(value -> StringUtil.sanitizeXmlString(value.toString()))
                .toArray()));
  }
}
