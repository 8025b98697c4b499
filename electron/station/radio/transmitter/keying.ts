import { type Clock, pause } from "../../../../core/clock.ts";
import { isRefusal } from "../../../../drivers/link/device-error.ts";
import type { Ptt, Relay } from "../../../../drivers/ptt/ptt.ts";
import { type Insistence, release } from "../../../../drivers/ptt/release.ts";

const LATE_COMMAND_MS = 600;

/** What one transmission has switched on, or may have, and so must switch off. */
export class Keying {
  private readonly relays: Relay[] = [];
  private ptt: Ptt | null = null;
  private lastCommand: Promise<void> = Promise.resolve();

  /** `report` takes what goes wrong during a release, which must go on whatever happens. */
  constructor(
    private readonly clock: Clock,
    private readonly report: (error: unknown) => void,
  ) {}

  closeRelay(relay: Relay): Promise<void> {
    this.relays.push(relay);
    this.lastCommand = relay.line.set(true);
    return this.lastCommand;
  }

  key(ptt: Ptt): Promise<void> {
    this.ptt = ptt;
    this.lastCommand = ptt.set(true);
    return this.lastCommand;
  }

  /** Says whether everything is known to be off. */
  async undo(keepTrying: Insistence["keepTrying"]): Promise<boolean> {
    const insistence = { clock: this.clock, keepTrying };
    // A release must not overtake the command that it undoes.
    const failure = await this.lastCommand.catch((error: unknown) => error);
    if (isRefusal(failure)) {
      await this.forgetRefuser();
    } else if (failure && (await release(this.ptt, [], insistence))) {
      // A command that timed out may still arrive, after the first release.
      await pause(this.clock, LATE_COMMAND_MS);
    }
    return release(this.ptt, this.relays, insistence);
  }

  /** What refused to switch on may refuse to switch off too, and insisting would raise a false alarm for ever. */
  private async forgetRefuser(): Promise<void> {
    const refuser = this.ptt ?? this.relays.pop()?.line;
    await refuser?.set(false).catch((error) => isRefusal(error) || this.report(error));
    try {
      if (!(await this.ptt?.read())) this.ptt = null;
    } catch (error) {
      // It may be keyed, so it is released like any other.
      this.report(error);
    }
  }
}
