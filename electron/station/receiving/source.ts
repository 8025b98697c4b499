import type { LiveStream, StreamInfo } from "../../core-process/link/listening.ts";
import type { InputStatus } from "./contract.ts";

/** Where a source of audio puts its samples and its state. */
export interface SourceOutlet {
  openStream(info: Omit<StreamInfo, "startMs">): LiveStream;
  report(status: InputStatus): void;
}
