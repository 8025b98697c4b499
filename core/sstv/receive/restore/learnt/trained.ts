import { bytesOfBase64 } from "../../../../dsp/kernels/kernel-module.ts";
import { type Network, networkOf } from "../../../../dsp/network.ts";
import { WEIGHTS_BASE64 } from "./weights.generated.ts";

let loaded: Network | undefined;

/** The network that ships, on this thread. */
export const trainedNetwork: Network = (inputs) => {
  loaded ??= networkOf(bytesOfBase64(WEIGHTS_BASE64));
  return loaded(inputs);
};
