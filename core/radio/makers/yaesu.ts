import { menu, type RigModel, USB_CODEC } from "../rig-model.ts";

const yaesu = (
  name: string,
  identities: string[],
  hamlibModel: number,
  file: string,
  differences: Partial<RigModel>,
): RigModel => ({
  id: name.toLowerCase(),
  name: `Yaesu ${name}`,
  protocol: "yaesu",
  identities,
  baudRate: 38_400,
  handshake: "rts",
  dataMode: "own modes",
  split: "FT2/FT3",
  keying: "TX1",
  pauseMs: 5,
  hamlibModel,
  pttMethod: "cat",
  soundCard: USB_CODEC,
  port: /Enhanced/i,
  menu: menu({ "CAT RATE": "38400" }),
  source: `yaesu/${file}`,
  ...differences,
});

const NO_USB = { soundCard: null, port: null };

const fiveByte = (
  name: string,
  hamlibModel: number,
  file: string,
  receiveStatus: RigModel["receiveStatus"],
): RigModel =>
  yaesu(name, [], hamlibModel, file, {
    ...NO_USB,
    protocol: "ft817",
    handshake: "none",
    split: "swap",
    keying: "08",
    receiveStatus,
    pauseMs: 0,
    menu: menu({ "CAT RATE": "38400", "DIG MODE": "USER-U" }),
  });

const FT_991 = {
  lacks: ["VS"],
  pauseMs: 2,
  menu: menu({
    "031 CAT RATE": "38400",
    "062 DATA MODE": "OTHERS",
    "070 DATA IN SELECT": "REAR",
    "072 DATA PORT SELECT": "USB",
  }),
};
const FTDX = {
  split: "ST",
  menu: menu({ "CAT RATE": "38400", "DATA MOD SOURCE": "REAR", "REAR SELECT": "USB" }),
} as const;
const WITHOUT_HANDSHAKE = {
  handshake: "none",
  soundCard: /USB Audio (Device|CODEC)/i,
  menu: menu({ "CAT-1 RATE": "38400", "MOD SOURCE": "USB" }),
} as const;

export const YAESU_MODELS: RigModel[] = [
  yaesu("FT-450", ["0241", "0244"], 1027, "ft450.c", { ...NO_USB, split: "FT0/FT1" }),
  yaesu("FT-710", ["0800"], 1049, "ft710.c", { ...WITHOUT_HANDSHAKE, split: "ST", pauseMs: 20 }),
  fiveByte("FT-817", 1020, "ft817.c", "FF"),
  fiveByte("FT-818", 1041, "ft817.c", "FF"),
  fiveByte("FT-857", 1022, "ft857.c", "bit 7"),
  yaesu("FT-891", ["0650", "0135"], 1036, "ft891.c", {
    split: "ST",
    lacks: ["VS"],
    pauseMs: 50,
    soundCard: null,
    menu: menu({ "05-06 CAT RATE": "38400", "08-09 DATA IN SELECT": "REAR", "08-12 DATA BFO": "USB" }),
  }),
  fiveByte("FT-897", 1023, "ft897.c", "bit 7"),
  yaesu("FT-950", ["0310"], 1028, "ft950.c", { ...NO_USB, pauseMs: 50 }),
  yaesu("FT-991", ["0570"], 1035, "ft991.c", FT_991),
  yaesu("FT-991A", ["0670"], 1035, "ft991.c", FT_991),
  yaesu("FT-2000", ["0251", "0252"], 1029, "ft2000.c", NO_USB),
  yaesu("FTDX10", ["0761"], 1042, "ftdx10.c", FTDX),
  yaesu("FTDX101D", ["0681"], 1040, "ftdx101.c", FTDX),
  yaesu("FTDX101MP", ["0682"], 1044, "ftdx101mp.c", FTDX),
  yaesu("FTDX1200", ["0582", "0583"], 1034, "ft1200.c", NO_USB),
  yaesu("FTDX3000", ["0460", "0462"], 1037, "ft3000.c", {}),
  yaesu("FTDX5000", ["0362"], 1032, "ft5000.c", NO_USB),
  yaesu("FTX-1", ["0840"], 1051, "ftx1/ftx1.c", {
    ...WITHOUT_HANDSHAKE,
    split: "FT0/FT1",
    toneOn: "CT01",
    pauseMs: 50,
  }),
];
