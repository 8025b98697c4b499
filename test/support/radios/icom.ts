/** CI-V frames are handled as hex text. */
import { keyOf, pad, put } from "./common.ts";

const MODES = { "00": "LSB", "01": "USB", "02": "AM", "03": "CW", "05": "FM" };

const swapBytes = (hex) => hex.match(/../g).reverse().join("");
const bandOf = (hz) => (hz < 1e8 ? "short wave" : Math.floor(hz / 3e8));
const dial = (hz, mode) => ({ hz, mode, data: false });

const toggle =
  (target, key, tail = "") =>
  (data) =>
    data ? put(target, { [key]: data.startsWith("01") }) : `0${+target[key]}${tail}`;

/**
 * A radio with Main and Sub, which cannot share a band. In satellite mode it has another pair of dials, `satellite`,
 * transmits on Sub, and refuses split, A and B, and commands 25 and 26.
 */
function twoSides(panel, satelliteSwitch) {
  const exchange = () => {
    if (panel.satelliteMode) return panel.satellite.reverse();
    return put(panel, { sub: panel.vfos.splice(panel.selected, 1, panel.sub)[0] });
  };
  const refused = ["0700", "0701", "0f01", "25", "26"].map((code) => [code, () => undefined]);
  return [
    ...(panel.satelliteMode ? refused : []),
    ["07b0", () => (panel.keyed ? undefined : exchange())],
    ["07d0", () => put(panel, { onSub: false })],
    ["07d1", () => put(panel, { onSub: true })],
    ["07d2", toggle(panel, "onSub")],
    [satelliteSwitch, toggle(panel, "satelliteMode")],
  ];
}

/** `lacks` lists the commands that it answers with "no good". */
const icom =
  (address, { lacks = [], dataSwitch = "1a06", satelliteSwitch, sixBytesAboveHz = 1e10 } = {}) =>
  (panel) => {
    if (satelliteSwitch) {
      const satellite = [dial(145_900_000, "USB"), dial(435_100_000, "LSB")];
      const vfos = [dial(144_500_000, "USB"), dial(144_600_000, "USB")];
      put(panel, { vfos, sub: dial(433_400_000, "FM"), satellite, satelliteMode: false, onSub: false });
    }

    function answerTo(body) {
      const sides = panel.satelliteMode ? panel.satellite : [panel.vfos[panel.selected], panel.sub];
      const [here, otherSide] = panel.onSub ? sides.toReversed() : sides;
      const otherVfo = panel.vfos[1 - panel.selected];
      const digitsFor = (hz) => (hz > sixBytesAboveHz ? 12 : 10);
      const frequency = (vfo) => (data) => {
        if (!data) return swapBytes(pad(vfo.hz, digitsFor(vfo.hz)));
        const hz = Number(swapBytes(data));
        const bandIsTaken = otherSide && bandOf(otherSide.hz) === bandOf(hz);
        return data.length === digitsFor(hz) && !bandIsTaken ? put(vfo, { hz }) : undefined;
      };
      const fullMode = (vfo) => (data) =>
        data
          ? put(vfo, { mode: MODES[data.slice(0, 2)], data: data.slice(2, 4) === "01" })
          : `${keyOf(MODES, vfo.mode)}0${+vfo.data}01`;
      const meter = (reading) => () => pad(panel.keyed ? reading : 0, 4);
      const usual = Object.entries({
        "03": frequency(here),
        "04": () => `${keyOf(MODES, here.mode)}01`,
        "05": frequency(here),
        "06": (data) => put(here, { mode: MODES[data.slice(0, 2)], data: false }),
        "07b0": () => panel.vfos.reverse(),
        "07": (data) => (/^0[01]$/.test(data) ? put(panel, { selected: Number(data) }) : undefined),
        "0f": toggle(panel, "split"),
        "140a": (data) => (data ? put(panel, { power: data / 255 }) : pad(Math.round(panel.power * 255), 4)),
        1511: meter(panel.power > 0.75 ? 213 : 143),
        1513: meter(60),
        1642: (data) => toggle(panel.satelliteMode ? here : panel, "toneOn")(data),
        18: (data) => (data ? {} : "01"),
        1900: () => address,
        "1a02": (data) => (data ? {} : "34"),
        "1a03": (data) => (data ? {} : "34"),
        [dataSwitch]: toggle(here, "data", "01"),
        "1b00": (data) => (data ? put(panel, { toneHz: data / 10 }) : pad(panel.toneHz * 10, 6)),
        "1c00": toggle(panel, "keyed"),
        2500: frequency(here),
        2501: frequency(otherVfo),
        2600: fullMode(here),
        2601: fullMode(otherVfo),
      });
      const commands = [...(satelliteSwitch ? twoSides(panel, satelliteSwitch) : []), ...usual];
      const [code, obey] = commands.find(([code]) => body.startsWith(code)) ?? [];
      const answer = lacks.some((code) => body.startsWith(code)) ? undefined : obey?.(body.slice(code.length));
      return answer === undefined ? "fa" : typeof answer === "string" ? code + answer : "fb";
    }

    const bodyOf = (frame) => new RegExp(`^(?:fe)+${address}e0(.+)fd$`).exec(frame.toString("hex"))?.[1];
    return {
      frameLength: (unread) => unread.indexOf(0xfd) + 1,
      nameOf: bodyOf,
      obey(frame) {
        const body = bodyOf(frame);
        // The one-wire bus echoes every frame, and a USB port does if its menu says so.
        const echo = panel.echoes === false ? "" : frame.toString("hex");
        return Buffer.from(echo + (body ? `${panel.chatter ?? ""}fefee0${address}${answerTo(body)}fd` : ""), "hex");
      },
      transmitHz: () => (panel.satelliteMode ? panel.satellite[1].hz : undefined),
    };
  };

const OLDER = ["25", "26"];

export const ICOM_RADIOS = {
  ic705: icom("a4"),
  ic905: icom("ac", { sixBytesAboveHz: 5.85e9 }),
  ic910: icom("60", { lacks: [...OLDER, "1a06", "07d2"], satelliteSwitch: "1a07" }),
  ic7100: icom("88"),
  ic7200: icom("76", { lacks: OLDER, dataSwitch: "1a04" }),
  ic7300: icom("94"),
  ic7300mk2: icom("b6"),
  ic7410: icom("80", { lacks: OLDER }),
  ic7610: icom("98"),
  ic9100: icom("7c", { lacks: OLDER, satelliteSwitch: "165a" }),
  ic9700: icom("a2", { satelliteSwitch: "165a" }),
  oldIcom: icom("94", { lacks: [...OLDER, "1a06", "1900"] }),
};
