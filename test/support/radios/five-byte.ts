import { fullMode, keyOf, pad, put, putMode } from "./common.ts";

const MODES = { "00": "LSB", "01": "USB", "02": "CW", "04": "AM", "08": "FM", "0a": "USB+", "0c": "FM+" };

/** `status` is the byte for receiving and for transmitting, whose low half is the power meter. */
const fiveByte =
  (status, acknowledgement = "00") =>
  (panel) => ({
    frameLength: (unread) => (unread.length >= 5 ? 5 : 0),
    nameOf: (frame) => frame.toString("hex"),
    obey(frame) {
      const [data, opcode] = [frame.toString("hex", 0, 4), frame.toString("hex", 4)];
      const vfo = panel.vfos[panel.selected];
      // Memory that Hamlib peeks at: the VFO in use, the meaning of DIG, and split.
      const memory = {
        "0054": `000${panel.selected}`,
        "0064": "0080",
        "0068": `0${panel.selected}00`,
        "0078": "8000",
        "007a": panel.split ? "8000" : "0000",
        "008c": panel.split ? "0080" : "0000",
      };
      const answer = {
        "01": () => put(vfo, { hz: data * 10 }),
        "02": () => put(panel, { split: true }),
        "03": () => pad(vfo.hz / 10, 8) + keyOf(MODES, fullMode(vfo)),
        "07": () => putMode(vfo, MODES[data.slice(0, 2)]),
        "08": () => put(panel, { keyed: true }),
        "0a": () => put(panel, { toneOn: data.startsWith("4a") }),
        "0b": () => put(panel, { toneHz: data.slice(0, 4) / 10 }),
        81: () => put(panel, { selected: 1 - panel.selected }),
        82: () => put(panel, { split: false }),
        88: () => put(panel, { keyed: false }),
        bb: () => memory[data.slice(0, 4)] ?? "0000",
        f7: () => status[+panel.keyed],
      }[opcode]?.();
      return Buffer.from(typeof answer === "string" ? answer : acknowledgement, "hex");
    },
  });

export const FIVE_BYTE_RADIOS = {
  ft817: fiveByte(["ff", "2f"]),
  ft818: fiveByte(["ff", "2f"]),
  ft817WithBit7: fiveByte(["ff", "af"]),
  ft857: fiveByte(["a0", "2f"]),
  ft897: fiveByte(["a0", "2f"]),
  ft817Clone: fiveByte(["ff", "2f"], ""),
};
