export interface SdrTuning {
  centreHz: number;
  sampleRateHz: number;
  /** Null leaves it to the tuner. */
  gainDb: number | null;
  /** The error of the dongle's crystal. */
  correctionPpm: number;
  /** Sends power up the coax, for a preamplifier. */
  biasTee: boolean;
  /** Bypasses the tuner, which is how some dongles reach short wave. */
  directSampling: boolean;
}

export interface SdrSink {
  /** Unsigned bytes, I and Q in turn, cut anywhere. */
  onSamples(bytes: Uint8Array): void;
  /** The stream has ended unasked. The text is ready to show. */
  onLost(problem: string): void;
}

export interface SdrStream {
  tunerName: string;
  close(): Promise<void>;
}

export interface Sdr {
  /** Rejects with a `DeviceError`. */
  open(tuning: SdrTuning, sink: SdrSink): Promise<SdrStream>;
  /** Ends any program that `open` started. */
  release(): Promise<void>;
}
