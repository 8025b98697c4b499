import { Emitter } from "../../core/emitter.ts";
import { InputError } from "../../core/input-error.ts";
import type { Child, Launch } from "../process/child.ts";
import type { FromHelper, ToHelper } from "./helper-messages.ts";

const CHECK_MS = 250;
/** Silence from the helper is counted in checks, not by the clock, so that a stall of our own is not blamed on it. */
const STARTING_CHECKS = 60;
const RUNNING_CHECKS = { input: 12, output: 5 };

/** Supervises one audio helper process: notices when it reports an error, dies or goes quiet. */
export class Helper {
  readonly messages = new Emitter<FromHelper>();
  private readonly failure = Promise.withResolvers<Error>();
  readonly failed = this.failure.promise;
  private readonly ending = new Emitter<Error>();
  private readonly child: Child<ToHelper, FromHelper>;
  private readonly exited: Promise<void>;
  private readonly watchdog: NodeJS.Timeout;
  private endedBy: Error | undefined;
  private quietChecks = 0;
  private allowedChecks = STARTING_CHECKS;

  constructor(launch: Launch, request: ToHelper) {
    this.child = launch("audio");
    this.exited = new Promise((resolve) => this.child.onExit(resolve));
    void this.exited.then(() => this.fail("The sound driver crashed. Check the sound card's cable."));
    this.child.onMessage((message) => {
      if (this.endedBy) return;
      this.quietChecks = 0;
      if (message.type === "opened" && request.type === "open") this.allowedChecks = RUNNING_CHECKS[request.direction];
      if (message.type === "error") this.fail(message.message);
      else this.messages.emit(message);
    });
    this.watchdog = setInterval(() => {
      if (++this.quietChecks > this.allowedChecks) this.fail("The sound card stopped answering. Check its cable.");
    }, CHECK_MS);
    this.child.send(request);
  }

  send(message: ToHelper): void {
    if (this.endedBy) throw this.endedBy;
    this.child.send(message);
  }

  /** Resolves with the first answer that `pick` gives; rejects if the helper ends first. */
  until<Answer>(pick: (message: FromHelper) => Answer | false): Promise<Answer> {
    if (this.endedBy) return Promise.reject(this.endedBy);
    const { promise, resolve, reject } = Promise.withResolvers<Answer>();
    const subscriptions = [
      this.ending.subscribe(reject),
      this.messages.subscribe((message) => {
        const answer = pick(message);
        if (answer !== false) resolve(answer);
      }),
    ];
    return promise.finally(() => {
      for (const unsubscribe of subscriptions) unsubscribe();
    });
  }

  close(): Promise<void> {
    this.end(new Error("The sound card was closed."));
    return this.exited;
  }

  private fail(message: string): void {
    if (this.endedBy) return;
    const error = new InputError(message);
    this.end(error);
    this.failure.resolve(error);
  }

  private end(error: Error): void {
    if (this.endedBy) return;
    this.endedBy = error;
    clearInterval(this.watchdog);
    this.child.kill();
    this.ending.emit(error);
  }
}
