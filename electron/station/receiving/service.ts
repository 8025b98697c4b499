import type { LiveStream } from "../core/listening.ts";
import type { InputStatus } from "./contract.ts";

export interface InputBlock {
  samples: Float32Array;
  sampleRateHz: number;
  /** Of the first sample, counted from when this source opened. */
  position: number;
  /** True for the simulated band and rehearsals. */
  simulated: boolean;
}

export interface OtherSource {
  name: string;
  sampleRateHz: number;
  /** Its pictures are labelled as simulated and stay out of the archive. */
  simulated?: boolean;
}

export interface ReceivingService {
  status(): InputStatus;
  /** Hands over every block of input audio. Keep the work light: this is the main process. */
  tap(onBlock: (block: InputBlock) => void): () => void;
  /** Takes the place of the sound card until closed. `close` resolves once its last pictures are stored. */
  openSource(source: OtherSource): LiveStream;
  /** The decoders hear silence until the function returned is called; taps still hear the input. */
  mute(): () => void;
  /** Whether an SSTV picture is arriving off the air. */
  isBusy(): boolean;
}
