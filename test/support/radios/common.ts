export const pad = (value, count) => String(value).padStart(count, "0");
export const keyOf = (table, value) => Object.keys(table).find((key) => table[key] === value);

/** A setter's result: anything but a string (an answer) or undefined (a refusal). */
export const put = Object.assign;

/** A data mode is written with a plus: "USB+". */
export const fullMode = ({ mode, data }) => mode + (data ? "+" : "");
export const putMode = (vfo, mode) => mode && put(vfo, { mode: mode.replace("+", ""), data: mode.endsWith("+") });

/** A setting that a driver may read and write, but that no test looks at. */
export const ignored =
  (answer, keyLength = 0) =>
  (value) =>
    value.length > keyLength ? {} : value + answer;

export const frequencyOf = (vfo, count) => (value) => {
  if (!value) return pad(vfo.hz, count);
  return value.length === count ? put(vfo, { hz: Number(value) }) : undefined;
};

export const wattsOf = (panel) => (value) =>
  value ? put(panel, { power: Math.min(1, Math.max(0.05, value / 100)) }) : pad(Math.round(panel.power * 100), 3);

/** `commands()` gives a function of the parameters for each pair of letters. */
export const textRadio = (panel, commands) => ({
  frameLength: (unread) => unread.indexOf(";") + 1,
  nameOf: (frame) => frame.toString("latin1").slice(0, -1),
  obey(frame) {
    const [, name, value] = /^(..)(.*);$/s.exec(frame.toString("latin1")) ?? [];
    if (!name) return Buffer.alloc(0);
    const answer = panel.busy > 0 && panel.busy-- ? undefined : commands()[name]?.(value);
    const reply = answer === undefined ? "?;" : typeof answer === "string" ? `${name}${answer};` : "";
    return Buffer.from(reply && (panel.chatter ?? "") + reply);
  },
});
