import { frequencyOf, fullMode, ignored, keyOf, pad, put, putMode, textRadio, wattsOf } from "./common.ts";

const MODES = { 1: "LSB", 2: "USB", 3: "CW", 4: "FM", 5: "AM", 6: "RTTY", 9: "RTTYR" };
const OM_MODES = { ...MODES, C: "LSB+", D: "USB+", E: "FM+" };
const TONES = { "00": 67, "03": 74.4, 26: 162.2 };

/** `panel.input` is where the audio on the air comes from. */
const keying = (panel, inputs) => (value) => inputs[value] && put(panel, { keyed: true, input: inputs[value] });
const EITHER_INPUT = { "": "microphone", 0: "microphone", 1: "data" };

function status(panel, shown, code) {
  const { hz } = panel.vfos[shown];
  return `${pad(hz, 11)}     +000000000${+panel.keyed}${code}${shown}0${+panel.split}0000`;
}

const kenwood = (id, differences) => (panel) =>
  textRadio(panel, () => {
    const vfo = panel.vfos[panel.selected];
    const shown = panel.split && panel.keyed ? 1 - panel.selected : panel.selected;
    return {
      ID: () => id,
      FV: () => "2.04",
      PS: ignored("1"),
      AI: ignored("0"),
      SH: ignored("10"),
      SL: ignored("03"),
      FW: ignored("0000"),
      VX: ignored("0"),
      FA: frequencyOf(panel.vfos[0], 11),
      FB: frequencyOf(panel.vfos[1], 11),
      IF: () => status(panel, shown, keyOf(MODES, panel.vfos[shown].mode)),
      MD: (value) => (value ? MODES[value] && put(vfo, { mode: MODES[value] }) : keyOf(MODES, vfo.mode)),
      FR: (value) => (value ? put(panel, { selected: Number(value), split: false }) : `${panel.selected}`),
      FT: (value) =>
        value ? put(panel, { split: Number(value) !== panel.selected }) : `${panel.selected ^ panel.split}`,
      TN: (value) => (value ? put(panel, { toneHz: TONES[value] }) : keyOf(TONES, panel.toneHz)),
      TO: (value) => (value ? put(panel, { toneOn: value === "1" }) : `${+panel.toneOn}`),
      PC: wattsOf(panel),
      SM: () => `0${pad(panel.keyed ? Math.round(panel.power * 30) : 0, 4)}`,
      RM: ignored(`10000;RM20000;RM3${pad(panel.keyed ? 3 : 0, 4)}`),
      TX: keying(panel, EITHER_INPUT),
      RX: () => put(panel, { keyed: false }),
      ...differences?.(panel, vfo),
    };
  });

const dataSwitch = (_, vfo) => ({ DA: (value) => (value ? put(vfo, { data: value === "1" }) : `${+vfo.data}`) });

/** No MD and no DA, and FT does not switch split. `front` is the VFO that the controls work. */
const operatingModes = (panel, front) => ({
  MD: undefined,
  OM: ([band, code]) =>
    code ? putMode(panel.vfos[front], OM_MODES[code]) : band + keyOf(OM_MODES, fullMode(panel.vfos[front ^ band])),
  TB: (value) => (value ? put(panel, { split: value === "1" }) : `${+panel.split}`),
});

const ts890 = (panel) => ({
  ...operatingModes(panel, panel.selected),
  SF(value) {
    const vfo = panel.vfos[value[0]];
    if (value.length === 1) return value + pad(vfo.hz, 11) + keyOf(OM_MODES, fullMode(vfo));
    return putMode(put(vfo, { hz: Number(value.slice(1, 12)) }), OM_MODES[value[12]]);
  },
});

const ts990 = (panel) => ({
  ...operatingModes(panel, panel.controlled ?? 0),
  CB: (value) => (value ? put(panel, { controlled: Number(value) || undefined }) : `${panel.controlled ?? 0}`),
  IF: undefined,
  FR: undefined,
  FT: undefined,
});

/** TX1 is the sub receiver's transmitter here. */
const ts2000 = (panel) => ({
  TX: keying(panel, { "": "microphone", 0: "microphone", 1: "sub band" }),
  SA: ignored("0000000        "),
  TY: () => "000",
});

/** DATA has RTTY's codes, and is DATA A only with DT0. On a K4, DA0 stops the voice player. */
const elecraft = (options) =>
  kenwood("017", (panel) => {
    const kindOf = () => panel.dataKind ?? "2";
    const codeOf = ({ mode, data }) => (data ? { USB: "6", LSB: "9" }[mode] : keyOf(MODES, mode));
    const setCode = (vfo, code) => putMode(vfo, (kindOf() === "0" && { 6: "USB+", 9: "LSB+" }[code]) || MODES[code]);
    return {
      OM: () => options,
      K2: ignored("0"),
      K3: ignored("0"),
      K4: ignored("0"),
      RV: (value) => `${value}05.67`,
      BW: (value) => (/\d/.test(value) ? {} : `${value}0270`),
      TQ: () => `${+panel.keyed}`,
      IF: () => status(panel, 0, codeOf(panel.vfos[0])),
      MD(value) {
        const [, other, code] = /^(\$?)(.?)/.exec(value);
        const vfo = panel.vfos[other ? 1 : 0];
        return code ? setCode(vfo, code) : other + codeOf(vfo);
      },
      DT(value) {
        if (!/\d/.test(value)) return value + kindOf();
        const codes = panel.vfos.map(codeOf);
        panel.dataKind = value.at(-1);
        return panel.vfos.map((vfo, index) => setCode(vfo, codes[index]));
      },
      DA: (value) => (value ? put(panel, { voicePlayerStopped: true }) : "0"),
      FR: (value) => (value ? put(panel, { split: false }) : "0"),
      TX: keying(panel, { "": panel.vfos[0].data ? "data" : "microphone" }),
    };
  });

export const KENWOOD_RADIOS = {
  ts480: kenwood("020", () => ({ TY: () => "000" })),
  ts590: kenwood("021", dataSwitch),
  ts590s: kenwood("021", dataSwitch),
  ts590sg: kenwood("023", dataSwitch),
  ts890s: kenwood("024", ts890),
  ts990s: kenwood("022", ts990),
  ts2000: kenwood("019", ts2000),
  k3: elecraft(" AP----------"),
  k3s: elecraft(" AP------VR--"),
  k4: elecraft(" AP-S----4---"),
  kx2: elecraft(" A-----TB--01"),
  kx3: elecraft(" A-F---TB--02"),
  unknownKenwood: kenwood("099", (panel) => ({ DA: () => put(panel, { voicePlayerStopped: true }) })),
};
