/** Runs jobs one at a time. Urgent jobs go first, and keep their order among themselves. */
export class CommandQueue {
  private readonly urgent: (() => Promise<void>)[] = [];
  private readonly routine: (() => Promise<void>)[] = [];
  private running = false;

  run<T>(job: () => Promise<T>, { urgent = false } = {}): Promise<T> {
    return new Promise((resolve, reject) => {
      (urgent ? this.urgent : this.routine).push(() => Promise.resolve().then(job).then(resolve, reject));
      if (!this.running) void this.drain();
    });
  }

  private async drain(): Promise<void> {
    this.running = true;
    for (let job = this.next(); job; job = this.next()) await job();
    this.running = false;
  }

  private next() {
    return this.urgent.shift() ?? this.routine.shift();
  }
}
