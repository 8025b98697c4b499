import type { LiveStream } from "../../core-process/link/listening.ts";
import type { PackedReception } from "../../core-process/packed-reception.ts";
import type { StoredPicture } from "../../store/picture-details.ts";
import type { InputStatus } from "./contract.ts";
import type { Circumstances } from "./filing.ts";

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
  /** Takes the place of the sound card until closed. After `close`, wait for `settled` if you need its last pictures. */
  openSource(source: OtherSource): LiveStream;
  /** The decoders hear silence until the function returned is called; taps still hear the input. */
  mute(): () => void;
  /** Whether an SSTV picture is arriving off the air. */
  isBusy(): boolean;
  /** Ends the SSTV picture that is arriving, and keeps what there is of it. */
  finishPicture(): void;
  /** Decodes a recording into the archive, as a task. Gives the pictures' ids, or undefined if cancelled. */
  decodeRecording(path: string, name: string): Promise<string[] | undefined>;
  /** Puts a picture that was decoded elsewhere into the archive, with its audio. */
  file(reception: PackedReception, circumstances: Circumstances): Promise<unknown>;
  /** Called for each SSTV picture once it and its audio are on disk. */
  onFiled(listener: (picture: StoredPicture) => void): () => void;
  /** Finds the repeats among these pictures, and gives a new, stacked picture for each set. */
  stackRepeats(ids: string[]): Promise<StoredPicture[]>;
  /** Resolves once the audio heard so far has been decoded, and its finished pictures are stored. */
  settled(): Promise<void>;
}
