/** Lists the cards on macOS. PortAudio takes its labels from the same property. */
import koffi from "koffi";
import type { Direction } from "../audio.ts";
import type { BackEnd, Format, Port } from "../back-end.ts";
import { fourLetters, framework, openQueue } from "./audio-queue.ts";
import { ringPlayer, ringRecorder } from "./buffer-ring.ts";
import type { Pointer } from "./native.ts";

const hardware = framework("CoreAudio");
const getSize = hardware.func(
  "int32 AudioObjectGetPropertyDataSize(uint32 object, uint32 *address, uint32, void *, _Out_ uint32 *bytes)",
);
const getData = hardware.func(
  "int32 AudioObjectGetPropertyData(uint32 object, uint32 *address, uint32, void *, _Inout_ uint32 *bytes, void *)",
);
const getCString = framework("CoreFoundation").func(
  "bool CFStringGetCString(void *, void *text, long bytes, uint32 encoding)",
);

const SYSTEM_OBJECT = 1;
const UTF_8 = 0x0800_0100;
const LONGEST_LABEL_BYTES = 1024;
const SELECTORS = {
  devices: "dev#",
  input: "dIn ",
  output: "dOut",
  label: "lnam",
  uid: "uid ",
  alive: "livn",
  streams: "slay",
};
const SCOPES = { global: "glob", input: "inpt", output: "outp" };
/** An AudioBufferList is a count, padded to 8 bytes, and then a stream's channels at the start of every 16. */
const STREAM_LIST = { headBytes: 8, entryBytes: 16 };

/** Undefined if the object has no such property, or has gone. */
function property(object: number, selector: keyof typeof SELECTORS, scope: keyof typeof SCOPES = "global") {
  const address = Uint32Array.of(fourLetters(SELECTORS[selector]), fourLetters(SCOPES[scope]), 0);
  const bytes = [0];
  if (getSize(object, address, 0, null, bytes) !== 0 || bytes[0] === 0) return undefined;
  const data = Buffer.alloc(bytes[0]);
  return getData(object, address, 0, null, bytes, data) === 0 ? data.subarray(0, bytes[0]) : undefined;
}

function textOf(string: Pointer): string {
  const text = Buffer.alloc(LONGEST_LABEL_BYTES);
  getCString(string, text, text.length, UTF_8);
  return text.toString().split("\0")[0];
}

function channelsOf(device: number, direction: Direction): number {
  const list = property(device, "streams", direction);
  if (!list) return 0;
  const channels = (_: unknown, index: number) =>
    list.readUInt32LE(STREAM_LIST.headBytes + index * STREAM_LIST.entryBytes);
  return Array.from({ length: list.readUInt32LE() }, channels).reduce((sum, count) => sum + count, 0);
}

function portsOf(direction: Direction): Port[] {
  const devices = new Uint32Array(new Uint8Array(property(SYSTEM_OBJECT, "devices") ?? []).buffer);
  const preferred = property(SYSTEM_OBJECT, direction)?.readUInt32LE();
  return [...devices].flatMap((id) => {
    const [label, uid] = [property(id, "label"), property(id, "uid")];
    const channelCount = channelsOf(id, direction);
    if (!label || !uid || channelCount === 0) return [];
    const device = { uid: koffi.decode(uid, "void *"), isAlive: () => property(id, "alive")?.readUInt32LE() === 1 };
    return {
      label: textOf(koffi.decode(label, "void *")),
      direction,
      channelCount,
      isDefault: id === preferred,
      record: async (format: Format) => ringRecorder(...openQueue(device, "input", format)),
      play: async (format: Format) => ringPlayer(...openQueue(device, "output", format)),
    };
  });
}

export const coreAudio: BackEnd = {
  name: "Core Audio, called directly",
  ports: () => [...portsOf("input"), ...portsOf("output")],
};
