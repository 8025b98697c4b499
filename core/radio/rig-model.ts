import type { PttConfig } from "./rig-config.ts";

export type CatProtocol = "icom" | "kenwood" | "yaesu" | "ft817";

/** A setting in the radio's own menu, in the radio's own words. */
export interface MenuSetting {
  name: string;
  value: string;
}

/** What differs from one radio to the next. Commands are named as the makers' references name them. */
export interface RigModel {
  /** Stored in the settings, so it never changes. */
  id: string;
  name: string;
  protocol: CatProtocol;
  /** What it answers when asked who it is. Empty if it cannot be asked. */
  identities: string[];
  /** At factory settings. */
  civAddress?: number;
  /** A speed that suits it. One that has to be set on the radio is in `menu` too. */
  baudRate: number;
  /** `rts`: at factory settings it answers only while RTS is high. */
  handshake: "none" | "rts";
  /** `own modes`: the data modes have mode codes of their own. */
  dataMode: "1A 06" | "1A 04" | "DA" | "OM" | "DT" | "own modes" | "none";
  split: "25" | "07 01" | "FR/FT" | "TB" | "TB/CB" | "FT/MD$" | "FT0/FT1" | "FT2/FT3" | "ST" | "swap";
  /** The switch of a radio that works satellites with Main and Sub instead of split. */
  satelliteMode?: "16 5A" | "1A 07";
  /** Kenwood's `TX1` takes the audio from the data input in any mode. `TX or TX1`: the operator says which. */
  keying: "1C 00" | "TX" | "TX1" | "TX or TX1" | "08";
  /** How the five-byte protocol's status shows receive. */
  receiveStatus?: "FF" | "bit 7";
  /** Above this a frequency takes a sixth byte. */
  sixBytesAboveHz?: number;
  /** What a Kenwood's meters read at full power and at the top of the ALC zone. */
  meterScales?: { power: number; alc?: number };
  /** A Yaesu's command to send a tone without tone squelch, if not `CT02`. */
  toneOn?: string;
  /** Commands that most of its family has, and that it would refuse. */
  lacks?: string[];
  /** The rest that it needs after each command. */
  pauseMs: number;
  hamlibModel: number;
  pttMethod: PttConfig["method"];
  /** Matches the name of its own sound card. Null if it has none, and needs an interface. */
  soundCard: RegExp | null;
  /** Matches the friendly name of its CAT port. Null if that depends on the cable. */
  port: RegExp | null;
  menu: MenuSetting[];
  /** The file under `rigs/` in Hamlib's source that the commands were read from. */
  source: string;
}

export const USB_CODEC = /USB Audio CODEC|PCM290\d/i;
export const CP210X_BRIDGE = /CP210[2x]/i;

export const menu = (settings: Record<string, string>): MenuSetting[] =>
  Object.entries(settings).map(([name, value]) => ({ name, value }));
