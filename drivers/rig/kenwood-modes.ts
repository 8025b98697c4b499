import type { RigMode } from "../../core/radio/rig-mode.ts";
import type { RigModel } from "../../core/radio/rig-model.ts";
import { unlessRefused } from "../link/device-error.ts";
import { codeOf, type ModeCodes, modeOf, withData, withoutData } from "./mode-codes.ts";
import type { TextCat } from "./text-cat.ts";

/** How one family reads and sets the mode of the VFO in front. */
export interface ModeDialect {
  read(cat: TextCat): Promise<RigMode | null>;
  set(cat: TextCat, mode: RigMode): Promise<void>;
}

const MODES: ModeCodes<string> = { LSB: "1", USB: "2", CW: "3", FM: "4", AM: "5", RTTY: "6", CWR: "7", RTTYR: "9" };
const OM_MODES: ModeCodes<string> = { ...MODES, PKTLSB: "C", PKTUSB: "D", PKTFM: "E" };
/** The TS-990 has a second and a third set of data modes. */
const FIRST_DATA_MODE: Record<string, string> = { G: "C", H: "D", I: "E", K: "C", L: "D", M: "E" };
/** Elecraft's DATA takes the codes of RTTY, and `DT` says which kind of data. */
const ELECRAFT_MODES: ModeCodes<string> = { ...MODES, PKTUSB: "6", PKTLSB: "9" };
const [DATA_A, AFSK_A, FSK_D] = ["0", "1", "2"];

const voiceOnly: ModeDialect = {
  read: async (cat) => modeOf(MODES, await cat.ask("MD")),
  set: async (cat, mode) => cat.set(`MD${codeOf(MODES, mode)}`),
};

/** `DA` is refused in the modes that have no data form. */
const dataIsOn = async (cat: TextCat, voice: RigMode | null) =>
  withData(voice, true) !== voice && (await unlessRefused(cat.ask("DA"), "0")) === "1";

const withDataSwitch: ModeDialect = {
  async read(cat) {
    const voice = await voiceOnly.read(cat);
    return withData(voice, await dataIsOn(cat, voice));
  },
  async set(cat, mode) {
    const { voice, data } = withoutData(mode);
    await voiceOnly.set(cat, voice);
    if (data !== (await dataIsOn(cat, voice))) await cat.set(`DA${Number(data)}`);
  },
};

/** `band` is 0 for the one in front, and 1 for the other. */
export async function readOperatingMode(cat: TextCat, band: 0 | 1): Promise<RigMode | null> {
  const code = await cat.ask(`OM${band}`);
  return modeOf(OM_MODES, FIRST_DATA_MODE[code] ?? code);
}

const withDataCodes: ModeDialect = {
  read: (cat) => readOperatingMode(cat, 0),
  set: async (cat, mode) => cat.set(`OM0${codeOf(OM_MODES, mode)}`),
};

/** `vfo` is "$" for VFO B. */
export const elecraftModes = (vfo: "" | "$"): ModeDialect => ({
  async read(cat) {
    const mode = modeOf(MODES, await cat.ask(`MD${vfo}`));
    if (mode !== "RTTY" && mode !== "RTTYR") return mode;
    const kind = await cat.ask("DT");
    if (kind !== DATA_A && kind !== AFSK_A) return mode;
    return (kind === DATA_A) === (mode === "RTTY") ? "PKTUSB" : "PKTLSB";
  },
  async set(cat, mode) {
    await cat.set(`MD${vfo}${codeOf(ELECRAFT_MODES, mode)}`);
    if (withoutData(mode).data) await cat.set(`DT${DATA_A}`);
    else if (mode.startsWith("RTTY")) await cat.set(`DT${FSK_D}`);
  },
});

const DIALECTS: Partial<Record<RigModel["dataMode"], ModeDialect>> = {
  DA: withDataSwitch,
  OM: withDataCodes,
  DT: elecraftModes(""),
};

/** An unknown radio gets no data mode: on a K4, for one, `DA` works the voice recorder. */
export const modeDialectOf = (model: RigModel | null): ModeDialect => DIALECTS[model?.dataMode ?? "none"] ?? voiceOnly;
