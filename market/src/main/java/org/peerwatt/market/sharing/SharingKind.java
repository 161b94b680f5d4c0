package org.peerwatt.market.sharing;

import com.google.auto.service.AutoService;
import org.peerwatt.market.clearing.Mechanism;
import org.peerwatt.market.clearing.MechanismKind;
import org.peerwatt.market.clearing.Venue;
import org.peerwatt.market.settings.Section;

/** Registers {@code sharing}. */
@AutoService(MechanismKind.class)
public final class SharingKind implements MechanismKind {
  @Override
  public String name() {
    return "sharing";
  }

  @Override
  public Mechanism create(Section settings, Venue venue) {
    Sharing.Key key = settings.choice("key", Sharing.Key.PRO_RATA);
    if (key == Sharing.Key.FIXED
        && venue.sharingMembers().values().stream().allMatch(member -> member.share() == 0)) {
      throw settings.error(
          "the key is 'fixed', but nobody has a share. Give participants one, as in 'share: 0.25'.");
    }
    return new Sharing(key, SharingPrices.from(settings, venue), venue.sharingMembers());
  }
}
