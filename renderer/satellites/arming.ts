import type { ScheduledPass } from "../../core/orbit/schedule.ts";
import { api, currentSettings } from "../station/api.ts";
import { useView } from "./view.ts";

export const USUAL_PRIORITY = 5;

export const PRIORITIES = [9, 7, 5, 3, 1].map((value, index) => ({
  value,
  label: ["Highest", "High", "Normal", "Low", "Lowest"][index],
}));

/** Arms or disarms one pass. What is not given stays as it is booked, or as it was last picked. */
export function armPass(
  pass: ScheduledPass,
  armed: boolean,
  changes: { channelId?: string; priority?: number } = {},
): Promise<void> {
  const { catalogNumber, peakMs, booking } = pass;
  const { satellites } = currentSettings().passes;
  const firstId = satellites.find((each) => each.catalogNumber === catalogNumber)?.channels[0].id ?? "";
  const channelId = booking?.channelId ?? useView.getState().channels[catalogNumber] ?? firstId;
  return api.passes.choosePass({
    catalogNumber,
    peakMs,
    armed,
    channelId,
    priority: booking?.priority ?? USUAL_PRIORITY,
    ...changes,
  });
}
