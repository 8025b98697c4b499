import { CP210X_BRIDGE, menu, type RigModel, USB_CODEC } from "../rig-model.ts";

/** An Icom identifies itself by its factory address. */
const icom = (
  name: string,
  civAddress: number,
  hamlibModel: number,
  file: string,
  differences: Partial<RigModel> = {},
): RigModel => ({
  id: name.toLowerCase(),
  name: `Icom ${name}`,
  protocol: "icom",
  identities: [civAddress.toString(16).toUpperCase()],
  civAddress,
  baudRate: 19_200,
  handshake: "none",
  dataMode: "1A 06",
  split: "25",
  keying: "1C 00",
  pauseMs: 0,
  hamlibModel,
  pttMethod: "cat",
  soundCard: USB_CODEC,
  port: new RegExp(`${name}|${CP210X_BRIDGE.source}`, "i"),
  menu: menu({ "DATA MOD": "USB" }),
  source: `icom/${file}`,
  ...differences,
});

export const ICOM_MODELS: RigModel[] = [
  icom("IC-705", 0xa4, 3085, "ic7300.c", { port: /IC-705/i }),
  icom("IC-905", 0xac, 3090, "ic7300.c", { port: /IC-905/i, sixBytesAboveHz: 5.85e9 }),
  icom("IC-910", 0x60, 3044, "ic910.c", {
    baudRate: 9600,
    dataMode: "none",
    split: "07 01",
    satelliteMode: "1A 07",
    lacks: ["07 D2"],
    soundCard: null,
    port: null,
    menu: [],
  }),
  icom("IC-7100", 0x88, 3070, "ic7100.c"),
  icom("IC-7200", 0x76, 3061, "ic7200.c", { dataMode: "1A 04", split: "07 01", menu: [] }),
  icom("IC-7300", 0x94, 3073, "ic7300.c"),
  icom("IC-7300MK2", 0xb6, 3094, "ic7300.c"),
  icom("IC-7410", 0x80, 3067, "ic7410.c", { split: "07 01" }),
  icom("IC-7610", 0x98, 3078, "ic7610.c", { menu: menu({ "DATA1 MOD": "USB" }) }),
  icom("IC-9100", 0x7c, 3068, "ic9100.c", { split: "07 01", satelliteMode: "16 5A" }),
  icom("IC-9700", 0xa2, 3081, "ic7300.c", { satelliteMode: "16 5A" }),
];
