import type { ScheduledPass } from "../../core/orbit/schedule.ts";
import { api } from "../station/api.ts";
import { useView } from "./view.ts";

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
  const picked = !booking && useView.getState().channels[catalogNumber];
  return api.passes.choosePass({ catalogNumber, peakMs, armed, ...(picked && { channelId: picked }), ...changes });
}
