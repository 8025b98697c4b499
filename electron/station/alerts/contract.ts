import { z } from "zod";
import { type Contract, call, event, state } from "../api/contract.ts";

/** Something that the operator would leave other work for. */
export interface Alert {
  /** A later alert with the same key takes its place. */
  key: string;
  title: string;
  text: string;
  /** What its button shows: a picture, or a workspace with the parameters of its address. */
  shows?: { pictureId: string } | { workspace: string; params?: Record<string, string> };
  timeMs: number;
}

/** An output, and why the alerts' sound may not go to it. */
export interface Speaker {
  /** Empty for the system's default. */
  name: string;
  objection: string | null;
}

export const alertsContract = {
  calls: {
    /** One by its key, or with null, all. */
    dismiss: call(z.string().max(200).nullable()).returns(),
    speakers: call().returns<Speaker[]>(),
    /** Raises a sample. Rejects with the reason if its sound could not be played. */
    test: call().returns(),
  },
  events: {
    raised: event<Alert>(),
    /** The desktop's notification of it was clicked. */
    clicked: event<Alert>(),
  },
  states: {
    /** Those not yet dismissed, the newest first. */
    waiting: state<Alert[]>([]),
  },
  settings: z.object({
    notifications: z.boolean().default(true),
    /** The output that sounds them: a card's name, empty for the system's default, or null for none. */
    speaker: z.string().max(300).nullable().default(null),
    /** The operator's word that no output leads to a transmitter. Transmitting takes it back. */
    listensOnly: z.boolean().default(false),
  }),
  guardedSettings: true,
} satisfies Contract;
