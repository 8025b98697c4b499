/** Ways to wait for work, whatever its outcome, that leave its failure with whoever asked for it. */

/** Work that runs side by side, and can be waited for as a whole. */
export class UnderWay {
  private readonly endings = new Set<Promise<void>>();

  get size(): number {
    return this.endings.size;
  }

  /** Gives the work back: its failure is still the caller's to handle. */
  add<Result>(work: Promise<Result>): Promise<Result> {
    let end: () => void;
    const ending = new Promise<void>((resolve) => {
      end = resolve;
    });
    this.endings.add(ending);
    return work.finally(() => {
      this.endings.delete(ending);
      end();
    });
  }

  /** Resolves once everything added so far has ended, well or badly. */
  async idle(): Promise<void> {
    await Promise.all(this.endings);
  }
}

/** Work done one piece at a time, in the order asked. A failure goes to that turn's own caller, and the next goes on. */
export class Turns {
  private last = Promise.resolve();
  private unfinished = 0;

  /** The turn that is being taken, and those that wait. */
  get size(): number {
    return this.unfinished;
  }

  take<Result>(work: () => Result | PromiseLike<Result>): Promise<Result> {
    const before = this.last;
    let end: () => void;
    this.last = new Promise((resolve) => {
      end = resolve;
    });
    this.unfinished++;
    return before.then(work).finally(() => {
      this.unfinished--;
      end();
    });
  }

  /** Resolves once every turn taken so far has ended, well or badly. */
  idle(): Promise<void> {
    return this.last;
  }
}

/** Call it for the result, or to have the failure thrown. */
export type Outcome<Result> = () => Result;

/** For work begun ahead of need, whose failure must wait for its turn. */
export const outcomeOf = <Result>(work: Promise<Result>): Promise<Outcome<Result>> =>
  work.then(
    (result) => () => result,
    (error) => () => {
      throw error;
    },
  );
