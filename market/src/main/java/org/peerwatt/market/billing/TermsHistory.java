package org.peerwatt.market.billing;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The billing terms and the members of each of a market's definitions. */
public final class TermsHistory {
  /** By rising start. */
  private final List<Edition> editions = new ArrayList<>();

  /**
   * One definition.
   *
   * @param from the first slot that it applies to
   */
  public record Edition(Instant from, Terms terms, Map<String, Member> members) {}

  /** Takes at least one, in the order accepted. Each replaces those that start no sooner. */
  public TermsHistory(List<Edition> accepted) {
    for (Edition edition : accepted) {
      editions.removeIf(old -> !old.from().isBefore(edition.from()));
      editions.add(edition);
    }
  }

  public Terms latest() {
    return editions.get(editions.size() - 1).terms();
  }

  /** Whether the market has or had a member. */
  public boolean lists(String id) {
    return editions.stream().anyMatch(edition -> edition.members().containsKey(id));
  }

  /** A member as it was last described, even if it has left since. */
  public Member member(String id) {
    for (int i = editions.size() - 1; i >= 0; i--) {
      Member member = editions.get(i).members().get(id);
      if (member != null) {
        return member;
      }
    }
    return Member.unstated(id);
  }

  /**
   * The terms for a day. The first {@code billing} block also covers the days before it.
   *
   * @param slot the day's first that is billed
   */
  Edition on(LocalDate day, Instant slot) {
    for (int i = editions.size() - 1; i >= 0; i--) {
      Edition edition = editions.get(i);
      LocalDate since = edition.terms().since();
      if (since == null ? !edition.from().isAfter(slot) : !since.isAfter(day)) {
        return firstStated(i).filter(first -> !statedBefore(edition)).orElse(edition);
      }
    }
    return firstStated(0).orElse(editions.get(0));
  }

  private boolean statedBefore(Edition edition) {
    return editions.stream()
        .takeWhile(other -> other.from().isBefore(edition.from()))
        .anyMatch(other -> other.terms().stated());
  }

  private Optional<Edition> firstStated(int from) {
    return editions.stream().skip(from).filter(edition -> edition.terms().stated()).findFirst();
  }
}
