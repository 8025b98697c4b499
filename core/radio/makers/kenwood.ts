import { CP210X_BRIDGE, menu, type RigModel, USB_CODEC } from "../rig-model.ts";

const kenwood = (
  name: string,
  identity: string,
  hamlibModel: number,
  file: string,
  differences: Partial<RigModel>,
): RigModel => ({
  id: name.toLowerCase(),
  name: `Kenwood ${name}`,
  protocol: "kenwood",
  identities: [identity],
  baudRate: 115_200,
  handshake: "rts",
  dataMode: "none",
  split: "FR/FT",
  keying: "TX1",
  pauseMs: 0,
  hamlibModel,
  pttMethod: "cat",
  soundCard: USB_CODEC,
  port: CP210X_BRIDGE,
  menu: [],
  source: `kenwood/${file}`,
  ...differences,
});

/** Every Elecraft answers 017. Its list of options tells them apart. */
const elecraft = (name: string, hamlibModel: number, differences: Partial<RigModel> = {}): RigModel =>
  kenwood(name, `017 ${name}`, hamlibModel, "k3.c", {
    name: `Elecraft ${name}`,
    baudRate: 38_400,
    handshake: "none",
    dataMode: "DT",
    split: "FT/MD$",
    keying: "TX",
    soundCard: null,
    port: /FT232|FTDI/i,
    ...differences,
  });

const WITHOUT_USB = { baudRate: 9600, soundCard: null, port: null };
const TS_590 = { dataMode: "DA", meterScales: { power: 30, alc: 6 } } as const;

export const KENWOOD_MODELS: RigModel[] = [
  kenwood("TS-480", "020", 2028, "ts480.c", {
    ...WITHOUT_USB,
    keying: "TX or TX1",
    meterScales: { power: 20, alc: 4 },
  }),
  kenwood("TS-590S", "021", 2031, "ts590.c", {
    ...TS_590,
    menu: menu({ "062 USB port communication speed": "115200", "063 DATA modulation line": "USB" }),
  }),
  kenwood("TS-590SG", "023", 2037, "ts590.c", {
    ...TS_590,
    menu: menu({ "068 USB port communication speed": "115200", "069 DATA modulation line": "USB" }),
  }),
  kenwood("TS-890S", "024", 2041, "ts890s.c", { handshake: "none", dataMode: "OM", split: "TB" }),
  kenwood("TS-990S", "022", 2039, "ts990s.c", { dataMode: "OM", split: "TB/CB" }),
  kenwood("TS-2000", "019", 2014, "ts2000.c", { ...WITHOUT_USB, keying: "TX", meterScales: { power: 30 } }),
  elecraft("K3", 2029, { pauseMs: 10, port: null }),
  elecraft("K3S", 2043, { pauseMs: 10, soundCard: USB_CODEC }),
  elecraft("K4", 2047, { soundCard: USB_CODEC }),
  elecraft("KX2", 2044),
  elecraft("KX3", 2045),
];
