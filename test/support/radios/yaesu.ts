import { frequencyOf, fullMode, ignored, keyOf, pad, put, putMode, textRadio, wattsOf } from "./common.ts";

const MODES = { 1: "LSB", 2: "USB", 3: "CW", 4: "FM", 5: "AM", 8: "LSB+", A: "FM+", C: "USB+" };
const TONES = { 0: 67, 3: 74.4, 27: 162.2 };

const splitSwitch = (panel, states) => (value) => {
  if (!value) return `${+panel.split}`;
  return value in states ? put(panel, { split: states[value] }) : undefined;
};

/** FT0 and FT1 toggle on the models that have FT2 and FT3. */
const byFt2 = (panel) => ({ FT: splitSwitch(panel, { 0: !panel.split, 1: !panel.split, 2: false, 3: true }) });
const byFt0 = (panel) => ({ FT: splitSwitch(panel, { 0: false, 1: true }) });
const bySt = (panel) => ({ ST: splitSwitch(panel, { 0: false, 1: true }) });
const withoutVs = () => ({ VS: undefined });

/** The FTX-1 names its amplifier first. */
const fieldHead = (panel) => ({
  PC: (value) =>
    value ? (/^1\d{3}$/.test(value) ? wattsOf(panel)(value.slice(1)) : undefined) : `1${wattsOf(panel)("")}`,
  CT: (value) => (value === "0" ? `0${+panel.toneOn}` : put(panel, { toneOn: value === "01" })),
});

const yaesu =
  (id, digits, ...differences) =>
  (panel) =>
    textRadio(panel, () => {
      const codeOf = (index) => keyOf(MODES, fullMode(panel.vfos[index]));
      const status = (index) => () => `001${pad(panel.vfos[index].hz, digits)}+000000${codeOf(index)}00000`;
      const toneKey = digits === 9 ? "00" : "0";
      const meters = { 4: 32, 5: Math.round(panel.power * 255) };
      const commands = {
        ID: () => id,
        PS: ignored("1"),
        AI: ignored("0"),
        EX: ignored("0", id === "0650" ? 4 : 3),
        BS: () => ({}),
        NA: ignored("0", 1),
        SH: ignored("14", 1),
        VS: (value) => (value ? put(panel, { selected: Number(value) }) : `${panel.selected}`),
        FA: frequencyOf(panel.vfos[0], digits),
        FB: frequencyOf(panel.vfos[1], digits),
        IF: status(0),
        OI: status(1),
        MD: ([band, code]) => (code ? putMode(panel.vfos[band], MODES[code]) : band + codeOf(band)),
        SV: () => panel.vfos.reverse(),
        CN(value) {
          if (value === toneKey) return value + pad(keyOf(TONES, panel.toneHz), toneKey.length + 1);
          return value.length === 2 * toneKey.length + 1 ? put(panel, { toneHz: TONES[Number(value)] }) : undefined;
        },
        CT: (value) => (value === "0" ? `0${panel.toneOn ? 2 : 0}` : put(panel, { toneOn: value === "02" })),
        PC: wattsOf(panel),
        RM: (value) => value + pad(panel.keyed ? (meters[value] ?? 0) : 0, 3) + (id >= "0681" ? "000" : ""),
        TX: (value) => (value ? put(panel, { keyed: value === "1" }) : `${+panel.keyed}`),
      };
      return Object.assign(commands, ...differences.map((difference) => difference(panel)));
    });

export const YAESU_RADIOS = {
  ft450: yaesu("0241", 8, byFt0),
  ft710: yaesu("0800", 9, byFt0, bySt),
  ft891: yaesu("0650", 9, bySt, withoutVs),
  ft950: yaesu("0310", 8, byFt2),
  ft991: yaesu("0570", 9, byFt2, withoutVs),
  ft991a: yaesu("0670", 9, byFt2, withoutVs),
  ft2000: yaesu("0251", 8, byFt2),
  ftdx10: yaesu("0761", 9, byFt2, bySt),
  ftdx101d: yaesu("0681", 9, byFt2, bySt),
  ftdx101mp: yaesu("0682", 9, byFt2, bySt),
  ftdx1200: yaesu("0583", 8, byFt2),
  ftdx3000: yaesu("0462", 8, byFt2),
  ftdx5000: yaesu("0362", 8, byFt2),
  ftx1: yaesu("0840", 9, byFt0, fieldHead),
  unknownYaesu: yaesu("0999", 9, byFt0),
};
