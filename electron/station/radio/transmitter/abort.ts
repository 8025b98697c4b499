import { Emitter } from "../../../../core/emitter.ts";

/** What a step throws when the operator has pressed Stop. */
export class Stopped extends Error {
  constructor() {
    super("The transmission was stopped.");
  }
}

/** Ends a transmission from anywhere. The first cause wins, and no further step begins. */
export class Abort {
  raised = false;
  /** Absent when the operator stopped it. */
  error?: Error;
  private readonly raising = new Emitter();

  raise(error?: Error): void {
    if (this.raised) return;
    this.raised = true;
    this.error = error;
    this.raising.emit();
  }

  /** Begins `step` unless already raised, and stops waiting for it when raised. */
  race<T>(step: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const giveUp = () => reject(this.error ?? new Stopped());
      if (this.raised) return giveUp();
      const unsubscribe = this.raising.subscribe(giveUp);
      step().then(resolve, reject).finally(unsubscribe);
    });
  }

  /** Runs `cleanUp` when raised, which every transmission is in the end. */
  holding(cleanUp: () => void): () => void {
    if (this.raised) cleanUp();
    else this.raising.subscribe(cleanUp);
    return cleanUp;
  }
}
