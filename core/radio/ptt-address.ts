import { InputError } from "../input-error.ts";
import { DEFAULT_PORTS } from "./default-ports.ts";
import { type PttConfig, pttConfigSchema, type RigConfig, rigConfigSchema } from "./rig-config.ts";
import { rigModelById } from "./rig-models.ts";

const FORMS =
  "Give rigctld://HOST:PORT, flrig://HOST:PORT, rts:PATH, dtr:PATH, icom:PATH, kenwood:PATH, yaesu:PATH, ft817:PATH or vox.";

function knownModel(name: string): string {
  const model = rigModelById(name.toLowerCase());
  if (!model) throw new InputError(`"${name}" is not a known radio. Leave the model out, or give one such as FT-857.`);
  return model.id;
}

const OPTIONS: Record<string, (value: string) => object> = {
  baud: (value) => ({ baudRate: Number(value) }),
  address: (value) => ({ civAddress: Number(`0x${value.replace(/^0x|h$/gi, "")}`) }),
  data: () => ({ dataPtt: true }),
  mic: () => ({ micPtt: true }),
  model: (value) => ({ model: knownModel(value) }),
  inverted: () => ({ inverted: true }),
  "rts-high": () => ({ rtsHigh: true }),
  "dtr-high": () => ({ dtrHigh: true }),
  "other-high": () => ({ otherLineHigh: true }),
};

function fieldsOf(scheme: string, place: string): object | null {
  if (scheme === "vox") return place ? null : {};
  if (scheme === "rigctld" || scheme === "flrig") {
    const [, host, port = DEFAULT_PORTS[scheme]] = /^(\[[\da-f:.]+\]|[\w.-]*)(?::(\d+))?\/?$/i.exec(place) ?? [];
    if (host === undefined) return null;
    return { kind: scheme, method: "cat", host: host.replace(/[[\]]/g, "") || undefined, port: Number(port) };
  }
  if (!place) return null;
  return scheme === "rts" || scheme === "dtr"
    ? { method: scheme, path: place }
    : { kind: scheme, method: "cat", path: place };
}

/** Reads the command line's `--ptt`, such as `rigctld://localhost:4532` or `icom:/dev/ttyUSB0?baud=19200&address=A4`. */
export function parsePttAddress(text: string): { rig: RigConfig; ptt: PttConfig } {
  const form = /^(vox|rigctld|flrig|rts|dtr|icom|kenwood|yaesu|ft817)(?::(?:\/\/)?([^?]*))?(?:\?(.*))?$/i;
  const [, scheme = "", place = "", query = ""] = form.exec(text.trim()) ?? [];
  const fields = scheme ? fieldsOf(scheme.toLowerCase(), place) : null;
  if (!fields) throw new InputError(`"${text}" is not a way to key. ${FORMS}`);
  for (const option of query.split("&").filter(Boolean)) {
    const [name, value] = option.split("=");
    // "inverted=false" must not come to mean inverted.
    if (!Object.hasOwn(OPTIONS, name) || (value === undefined) !== (OPTIONS[name].length === 0)) {
      throw new InputError(
        `"${option}" is not a PTT option. Use baud=N, address=HEX, model=NAME, data, mic, rts-high, dtr-high, inverted or other-high.`,
      );
    }
    Object.assign(fields, OPTIONS[name](value));
  }
  const [rig, ptt] = [rigConfigSchema.safeParse(fields).data, pttConfigSchema.safeParse(fields).data];
  if (!rig || !ptt) throw new InputError(`"${text}" has a port, speed or address out of range. Check its numbers.`);
  return { rig, ptt };
}
