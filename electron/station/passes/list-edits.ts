import { DAY_MS } from "../../../core/clock.ts";
import { InputError } from "../../../core/input-error.ts";
import { type ArmRule, isSamePass, type PassChoice, USUAL_PRIORITY } from "../../../core/orbit/schedule.ts";
import { type Alarm, GOOD_PEAK_DEG, isAlarmFor } from "../../../core/orbit/worth.ts";
import { addedSince, LIST_EDITION, type Satellite } from "../../../core/radio/satellite-list.ts";
import type { StationParts } from "../feature.ts";
import type { PassesSettings } from "./settings.ts";
import type { Sky } from "./sky.ts";

type Changes<Entry> = Partial<Entry> & { catalogNumber: number };

const without = <Entry extends { catalogNumber: number }>(entries: Entry[], number: number) =>
  entries.filter(({ catalogNumber }) => catalogNumber !== number);

/** An edited list is stored whole, so a later release's satellites have to be added to it. */
export function addNewSatellites({ settings, journal }: StationParts): void {
  const { satellites, listEdition } = settings.get("passes");
  const added = addedSince(listEdition, satellites);
  if (added.length === 0) return;
  try {
    settings.update("passes", { satellites: [...satellites, ...added], listEdition: LIST_EDITION });
  } catch (error) {
    journal.error("The new satellites were not added to the list", error);
  }
}

/** Changes to the satellite list and to what is armed. Each resolves once the outlook shows it. */
export function listEdits({ settings, clock }: StationParts, sky: Sky) {
  function change(edit: (now: PassesSettings) => Partial<PassesSettings>): Promise<void> {
    settings.update("passes", edit(settings.get("passes")));
    return sky.refresh();
  }

  function usualFor(catalogNumber: number) {
    const listing = sky.listing(catalogNumber);
    if (!listing) throw new InputError("That satellite is no longer in the list.");
    return { channelId: listing.channel.id, priority: USUAL_PRIORITY };
  }

  return {
    saveSatellite: (satellite: Satellite) =>
      change(({ satellites }) => {
        const index = satellites.findIndex(({ catalogNumber }) => catalogNumber === satellite.catalogNumber);
        return { satellites: index < 0 ? [...satellites, satellite] : satellites.with(index, satellite) };
      }),
    /** What was armed for it is kept, so that Undo brings that back too. */
    removeSatellite: (number: number) =>
      change(({ satellites, listEdition }) => ({
        satellites: without(satellites, number),
        // Or the next start would bring it back as new.
        listEdition: Math.max(listEdition, LIST_EDITION),
      })),
    setRule: (given: Changes<ArmRule>) =>
      change(({ rules }) => {
        const { catalogNumber } = given;
        const standing = rules.find((rule) => rule.catalogNumber === catalogNumber);
        const rule = { ...usualFor(catalogNumber), minPeakDeg: GOOD_PEAK_DEG, ...standing, ...given };
        return { rules: [...without(rules, catalogNumber), rule] };
      }),
    clearRule: (number: number) => change(({ rules }) => ({ rules: without(rules, number) })),
    choosePass: (given: Changes<PassChoice> & Pick<PassChoice, "peakMs" | "armed">) =>
      change(({ choices }) => {
        const pass = sky.outlook.passes.find((each) => isSamePass(each, given));
        const own = choices.filter((each) => pass && isSamePass(pass, each));
        const others = choices.filter((each) => each.peakMs > clock.now() - DAY_MS && !own.includes(each));
        const { channelId, priority } =
          own.findLast(({ armed }) => armed) ?? pass?.booking ?? usualFor(given.catalogNumber);
        return { choices: [...others, { channelId, priority, ...given }] };
      }),
    setAlarm: (alarm: Alarm) =>
      change(({ alarms }) => {
        const { catalogNumber, peakMs } = alarm;
        const pass = peakMs && sky.require({ catalogNumber, peakMs }).pass;
        const isReplaced = (each: Alarm) =>
          pass ? isAlarmFor(pass, each) : each.catalogNumber === catalogNumber && !(each.peakMs && each.on);
        const isOld = (each: Alarm) => each.peakMs !== undefined && each.peakMs < clock.now() - DAY_MS;
        return { alarms: [...alarms.filter((each) => !isReplaced(each) && !isOld(each)), alarm] };
      }),
  };
}
