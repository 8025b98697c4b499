/** A decoder that hears every audio stream: the sound card, an SDR, the simulated band and dropped recordings. */
export interface Listener<Command = never> {
  push(samples: Float32Array): void;
  /** The stream has ended: finish whatever is in progress. */
  flush(): void;
  obey?(command: Command): void;
  /**
   * Where a fresh listener would have to start so that nothing is lost or reported twice, in seconds since this
   * one's first sample. The main process keeps the audio from there, and replays it if the core dies.
   */
  resumeSeconds(): number;
}

export interface ListenerSetup<Event> {
  sampleRateHz: number;
  /** Set when the stream is a recording. */
  fileName?: string;
  emit(event: Event): void;
}
