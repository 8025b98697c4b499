import { STANDING, type Standing } from "../../core/logbook/awards.ts";
import type { ContactFilter } from "../../core/logbook/contact-query.ts";
import { showPictures } from "../archive/archive-view.ts";
import { showContacts } from "../log/log-view.ts";
import { api, currentSettings } from "../station/api.ts";
import styles from "./awards.module.css";

export const STANDING_NAMES = ["needed", "heard", "worked", "confirmed"] as const;

/** Sets `color` for a standing. */
export const standingClass = (standing: Standing) => styles[STANDING_NAMES[standing]];

/** Opens what a number counts: its contacts, or for "heard" the pictures that were received. */
export async function openBehind(label: string, place: ContactFilter, standing: Standing): Promise<void> {
  const { awardsAllModes, awardsCountEqsl } = currentSettings().logbook;
  const counted = { ...place, mode: awardsAllModes ? undefined : "SSTV", countEqsl: awardsCountEqsl };
  if (standing >= STANDING.worked) {
    return showContacts(
      { ...counted, twoWay: true, qsl: standing === STANDING.confirmed ? "confirmed" : undefined },
      label,
    );
  }
  const calls = await api.logbook.heardCalls(place);
  if (calls.length > 0) showPictures({ calls, band: place.band }, `${label}, heard`);
  else showContacts(counted, label);
}

/** Opens everything there is of one place, confirmed or not. */
export const openPlace = (label: string, place: ContactFilter, standing: Standing) =>
  openBehind(label, place, standing === STANDING.confirmed ? STANDING.worked : standing);
