/** Work done one piece at a time, in the order asked. A failure goes to that turn's own caller, and the next goes on. */
export class Turns {
  private last = Promise.resolve();

  take<Result>(work: () => Result | PromiseLike<Result>): Promise<Result> {
    const before = this.last;
    let end: () => void;
    this.last = new Promise((resolve) => {
      end = resolve;
    });
    return before.then(work).finally(() => end());
  }

  /** Resolves once every turn taken so far has ended, well or badly. */
  idle(): Promise<void> {
    return this.last;
  }
}
