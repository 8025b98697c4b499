import type { Source } from "../../../drivers/source.ts";
import type { DecodeOptions } from "../../core-process/recordings/hear-recording.ts";
import type { StoredPicture } from "../../store/picture-details.ts";
import type { InputStatus } from "./contract.ts";
import type { Filing } from "./filing.ts";
import type { Hearing } from "./hearing.ts";
import type { LiveView } from "./live-view.ts";

export interface InputBlock {
  samples: Float32Array;
  sampleRateHz: number;
  /** Of the first sample, counted from when this source opened. */
  position: number;
  /** True for the simulated band and rehearsals. */
  simulated: boolean;
}

export interface ReceivingService {
  filing: Pick<Filing, "file" | "drawn" | "filed">;
  /** The SSTV picture on the Studio's screen. */
  view: Pick<LiveView, "rows" | "changed" | "pixels">;
  status(): InputStatus;
  /** Hands over every block of input audio. Keep the work light: this is the main process. */
  tap(onBlock: (block: InputBlock) => void): () => void;
  /** Makes a source the input until it is closed. Then wait for `settled` if you need its last pictures. */
  takeInput(source: Source): Hearing;
  /** The listeners hear silence from the input until the function returned is called; taps still hear it. */
  mute(): () => void;
  /** Whether an SSTV picture is arriving off the air. */
  isBusy(): boolean;
  /** Ends the SSTV picture that is arriving, and keeps what there is of it. */
  finishPicture(): void;
  /** Decodes an upload into the archive, as a task, and discards it. Undefined if cancelled. */
  decodeRecording(uploadId: string, options: DecodeOptions): Promise<StoredPicture[] | undefined>;
  /** Finds the repeats among these pictures, and gives a new, stacked picture for each set. */
  stackRepeats(ids: string[]): Promise<StoredPicture[]>;
  /** Resolves once the audio heard so far has been decoded, and its finished pictures are stored. */
  settled(): Promise<void>;
}
