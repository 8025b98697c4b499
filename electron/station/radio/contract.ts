import { z } from "zod";
import { HIGHEST_HZ } from "../../../core/radio/frequency.ts";
import { KEYED_LINKS, type LinkResult, QUIET_LINKS } from "../../../core/radio/links.ts";
import { RIG_MODES } from "../../../core/radio/rig-mode.ts";
import { findMode } from "../../../core/sstv/modes.ts";
import type { HamlibModel } from "../../../drivers/rig/rigctld-daemon.ts";
import { type Contract, call, state } from "../api/contract.ts";
import { modeId, picture } from "../api/schemas.ts";
import { radioSettings } from "./settings.ts";
import {
  type Ending,
  type ModePicture,
  NO_RIG,
  NOT_TRANSMITTING,
  type StandingStatus,
  type TestResult,
} from "./status.ts";

const fitsMode = ({ modeId, picture }: ModePicture) =>
  picture.width === findMode(modeId)?.width && picture.height === findMode(modeId)?.height;
const WRONG_SIZE = "The picture is not of its mode's size.";

const audioHz = z.number().min(300).max(3000);
const seconds = z.number().min(0).max(86_400);

const part = z.discriminatedUnion("kind", [
  z
    .object({
      kind: z.literal("picture"),
      modeId,
      picture,
      linesPerSecond: z.number().min(12).max(20).optional(),
      lineCount: z.int().min(1).max(1000).optional(),
      subcarrier: z.enum(["continuous", "burst"]).optional(),
    })
    .refine(fitsMode, WRONG_SIZE),
  z.object({ kind: z.literal("pause"), seconds }),
  z.object({ kind: z.literal("tone"), hz: audioHz, seconds }),
  z.object({
    kind: z.literal("morse"),
    text: z.string().max(200),
    wordsPerMinute: z.number().min(5).max(60).optional(),
    hz: audioHz.optional(),
  }),
]);

const sendOrder = z.object({
  parts: z.array(part).max(2000),
  label: z.string().max(80).optional(),
  /** The station that it is for, kept with the sent picture. */
  to: z.string().max(32).optional(),
});

const TRANSMITS = { transmits: true };

export const radioContract = {
  calls: {
    /** Answers when it is over. */
    send: call(sendOrder, TRANSMITS).returns<Ending>(),
    /** A steady tone, until stopped or for half a minute. */
    tune: call(z.void(), TRANSMITS).returns<Ending>(),
    /** One link of "Check my station". */
    checkLink: call(z.enum(QUIET_LINKS)).returns<LinkResult>(),
    checkKeyedLink: call(z.enum(KEYED_LINKS), TRANSMITS).returns<LinkResult>(),
    /** The PTT link alone, in short. */
    testPtt: call(z.void(), TRANSMITS).returns<TestResult>(),
    /** Answers the transmission's `question`, which is given back so that a stale yes cannot count. */
    sendAnyway: call(z.string().max(500), TRANSMITS).returns(),
    /** Answers it by having the radio take the objection's remedy. */
    remedyAndSend: call(z.string().max(500), TRANSMITS).returns(),
    /** Makes every objection to this client's orders a `question`. Until then, all but the bands' are only notices. */
    askOfEveryObjection: call().returns(),
    /** Open to every studio, even one that may not transmit. */
    stop: call().returns(),
    setFrequency: call(
      z.object({ hz: z.number().min(1000).max(HIGHEST_HZ), mode: z.enum(RIG_MODES).optional() }),
      TRANSMITS,
    ).returns(),
    setMode: call(z.enum(RIG_MODES), TRANSMITS).returns(),
    applyRemedy: call(
      z.object({ mode: z.enum(RIG_MODES), splitMode: z.enum(RIG_MODES) }).partial(),
      TRANSMITS,
    ).returns(),
    setBeaconPicture: call(z.object({ modeId, picture }).refine(fitsMode, WRONG_SIZE), TRANSMITS).returns(),
    beaconLastSent: call(z.void(), TRANSMITS).returns(),
    serialPorts: call().returns<{ path: string; description: string }[]>(),
    /** Null when Hamlib is not installed. */
    hamlibModels: call().returns<HamlibModel[] | null>(),
  },
  events: {},
  states: {
    rig: state(NO_RIG),
    transmission: state(NOT_TRANSMITTING),
    standing: state<StandingStatus>({ beacon: null, repeater: null }),
    beaconPicture: state<ModePicture | null>(null),
  },
  settings: radioSettings,
  guardedSettings: true,
} satisfies Contract;
