import { ICOM_MODELS } from "./makers/icom.ts";
import { KENWOOD_MODELS } from "./makers/kenwood.ts";
import { YAESU_MODELS } from "./makers/yaesu.ts";
import type { RigConfig } from "./rig-config.ts";
import type { RigModel } from "./rig-model.ts";

export const RIG_MODELS: RigModel[] = [...ICOM_MODELS, ...KENWOOD_MODELS, ...YAESU_MODELS];

export const rigModelById = (id: string | null | undefined): RigModel | null =>
  RIG_MODELS.find((model) => model.id === id) ?? null;

export const rigModelByHamlib = (number: number): RigModel | null =>
  RIG_MODELS.find(({ hamlibModel }) => hamlibModel === number) ?? null;

/** The settings that choosing a model fills in. The port is left to the operator. */
export const connectionFor = ({
  id,
  protocol,
  baudRate,
  handshake,
  civAddress,
  hamlibModel,
  keying,
}: RigModel): Partial<RigConfig> => ({
  kind: protocol,
  model: id,
  baudRate,
  rtsHigh: handshake === "rts",
  dtrHigh: false,
  ...(civAddress && { civAddress }),
  hamlibModel,
  dataPtt: keying === "TX or TX1",
  micPtt: false,
});

/**
 * Whether keying by CAT takes the audio from the data input even in a voice mode, which only a Kenwood can do.
 * An unknown radio does as the operator says.
 */
export function keysDataInput(
  model: RigModel | null,
  { dataPtt, micPtt }: Pick<RigConfig, "dataPtt" | "micPtt">,
): boolean {
  if (!model || model.keying === "TX or TX1") return dataPtt && !micPtt;
  return model.protocol === "kenwood" && model.keying === "TX1" && !micPtt;
}
