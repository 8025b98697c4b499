import { InputError } from "../../../core/input-error.ts";
import { describeProblem } from "../../../core/orbit/elements/read.ts";
import { Turns } from "../../../core/turns.ts";
import { downloadElements, isUpdateDue, requireGap, type UpdateRecord } from "../../../drivers/online/celestrak.ts";
import type { FeatureContext } from "../feature.ts";
import type { Task } from "../tasks.ts";
import { type ImportedElements, passesContract } from "./contract.ts";
import type { Sky } from "./sky.ts";

const SOURCE = "celestrak";
const PROBLEMS_SHOWN = 5;

/** Brings elements in: from a file, from pasted text, and from CelesTrak when the operator allows it. */
export class ElementSupply {
  private record: UpdateRecord;
  private readonly updates = new Turns();

  constructor(
    private readonly context: FeatureContext<"passes">,
    private readonly sky: Sky,
  ) {
    this.record = sky.elementSets.readUpdate(SOURCE) ?? passesContract.states.updates.initial;
    context.publish("updates", this.record);
  }

  async import(source: { uploadId: string } | { text: string }): Promise<ImportedElements> {
    const { sets, problems } = await ("text" in source
      ? this.context.core.run("passes", "parseElements", source)
      : this.readUpload(source.uploadId));
    await this.sky.elementSets.add(sets);
    await this.sky.refresh();
    const numbers = new Set(sets.map((set) => set.catalogNumber));
    return {
      sets: sets.length,
      listed: this.context.settings.get("passes").satellites.filter(({ catalogNumber }) => numbers.has(catalogNumber))
        .length,
      skipped: problems.length,
      problems: problems.slice(0, PROBLEMS_SHOWN).map(describeProblem),
    };
  }

  tick(nowMs: number): void {
    if (!this.context.settings.get("passes").autoUpdate || !isUpdateDue(this.record, nowMs)) return;
    this.update().catch((error) => this.context.notify("warning", error.message));
  }

  async update(): Promise<void> {
    const { clock, settings, tasks } = this.context;
    requireGap(this.record, clock.now());
    this.keep({ askedAtMs: clock.now() });
    const { satellites, elementsUrl } = settings.get("passes");
    const wanted = satellites.filter(({ shown }) => shown).map(({ catalogNumber }) => catalogNumber);
    const download = async ({ signal }: Task) => {
      const { sets, problem, halted } = await downloadElements(elementsUrl, wanted, signal);
      signal.throwIfAborted();
      await this.sky.elementSets.add(sets);
      this.keep({ problem, halted, ...(sets.length > 0 && { updatedAtMs: clock.now() }) });
      await this.sky.refresh();
      if (problem) throw new InputError(problem);
    };
    await this.updates.take(() => tasks.run("Updating orbital elements", download));
  }

  settled(): Promise<void> {
    return this.updates.idle();
  }

  private async readUpload(uploadId: string) {
    const { transfers, core } = this.context;
    const { path, name } = transfers.uploaded(uploadId);
    try {
      return await core.run("passes", "parseElements", { path });
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${name}: ${error.message}`, { cause: error }) : error;
    } finally {
      await transfers.discard(uploadId);
    }
  }

  private keep(changes: Partial<UpdateRecord>): void {
    this.record = { ...this.record, ...changes };
    this.sky.elementSets.writeUpdate(SOURCE, this.record);
    this.context.publish("updates", this.record);
  }
}
