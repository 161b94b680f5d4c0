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
  private final List<Version> versions = new ArrayList<>();

  /**
   * One definition.
   *
   * @param from the first slot that it applies to
   */
  public record Version(Instant from, Terms terms, Map<String, Member> members) {}

  /** Takes at least one, in the order accepted. Each replaces those that start no sooner. */
  public TermsHistory(List<Version> accepted) {
    for (Version version : accepted) {
      versions.removeIf(old -> !old.from().isBefore(version.from()));
      versions.add(version);
    }
  }

  public Terms latest() {
    return versions.get(versions.size() - 1).terms();
  }

  /** Whether the market has or had a member. */
  public boolean lists(String id) {
    return versions.stream().anyMatch(version -> version.members().containsKey(id));
  }

  /** A member as it was last described, even if it has left since. */
  public Member member(String id) {
    for (int i = versions.size() - 1; i >= 0; i--) {
      Member member = versions.get(i).members().get(id);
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
  public Version on(LocalDate day, Instant slot) {
    for (int i = versions.size() - 1; i >= 0; i--) {
      Version version = versions.get(i);
      LocalDate since = version.terms().since();
      if (since == null ? !version.from().isAfter(slot) : !since.isAfter(day)) {
        return firstStated(i).filter(first -> !statedBefore(version)).orElse(version);
      }
    }
    return firstStated(0).orElse(versions.get(0));
  }

  private boolean statedBefore(Version version) {
    return versions.stream()
        .takeWhile(other -> other.from().isBefore(version.from()))
        .anyMatch(other -> other.terms().stated());
  }

  private Optional<Version> firstStated(int from) {
    return versions.stream().skip(from).filter(version -> version.terms().stated()).findFirst();
  }
}
