import { z } from "zod";
import type { AudioDevice } from "../../../drivers/audio/audio.ts";
import type { StoredPicture } from "../../store/picture-details.ts";
import { type Contract, call, event, state } from "../api/contract.ts";
import type { Notice } from "../api/messages.ts";
import { pictureId } from "../api/schemas.ts";
import type { Diagnosis } from "./diagnosis.ts";

export interface TaskStatus {
  id: number;
  title: string;
  /** From 0 to 1, or null while unknown. */
  progress: number | null;
}

/** One of the studio's own addresses, or a file that it has uploaded for the purpose. */
const fileSource = z.union([z.object({ url: z.string().max(200) }), z.object({ uploadId: z.uuid() })]);
export type FileSource = z.output<typeof fileSource>;

const saveOrder = z.object({
  name: z.string().max(1000),
  source: fileSource,
  /** Each takes the chosen name, with its `ending` in place of the extension. */
  companions: z.array(z.object({ source: fileSource, ending: z.string().regex(/^[\w-]*\.\w+$/) })).max(20),
});
export type SaveOrder = z.output<typeof saveOrder>;

/** What the whole studio shares: settings, long tasks, notices and stored pictures. */
export const shellContract = {
  calls: {
    /** Replaces the named fields. With `patch`, a nested field keeps whatever parts of it are not named. */
    changeSettings: call(
      z.object({ section: z.string(), changes: z.record(z.string(), z.unknown()), patch: z.boolean().optional() }),
    ).returns(),
    cancelTask: call(z.int()).returns(),
    /** An error in the page, for the station's log. */
    reportFault: call(z.string().max(4000)).returns(),
    /** On the desktop. Gives the name that was chosen, or null if the operator cancelled. */
    saveFiles: call(saveOrder).returns<string | null>(),
    time: call().returns<number>(),
    audioDevices: call().returns<AudioDevice[]>(),
    diagnose: call().returns<Diagnosis>(),
    picture: call(pictureId).returns<StoredPicture | undefined>(),
    recentPictures: call(z.int().min(1).max(200)).returns<StoredPicture[]>(),
  },
  events: {
    notice: event<Notice>(),
    /** A picture was stored or changed. */
    pictureSaved: event<StoredPicture>(),
    pictureRemoved: event<string>(),
  },
  states: {
    settings: state<Record<string, unknown>>({}),
    /** What was wrong with settings.json when the station started. */
    settingsProblems: state<string[]>([]),
    tasks: state<TaskStatus[]>([]),
  },
  settings: z.object({
    theme: z.enum(["dark", "light", "system"]).default("dark"),
    guideSeen: z.boolean().default(false),
  }),
} satisfies Contract;
