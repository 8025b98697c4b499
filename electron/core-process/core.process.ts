/** The core process: all signal processing, and no device or database. */

import { availableParallelism } from "node:os";
import { toFault } from "../../core/fault.ts";
import { ListenerBank } from "../../core/signals/listener-bank.ts";
import type { Reply } from "../../drivers/process/job.ts";
import { JobPool } from "../../drivers/process/job-pool.ts";
import { connectToParent } from "../../drivers/process/parent.ts";
import { trimHeap } from "../../drivers/process/trim-heap.ts";
import type { FromCore, StreamReport, ToCore } from "./messages.ts";
import { READER_IDLE_MS } from "./reading/idle.ts";
import { RESIDENTS, type ResidentName } from "./resident-list.ts";
import { streamReporter } from "./stream-reporter.ts";

type Resident = Record<string, (input: unknown) => unknown>;

const parent = connectToParent<ToCore, FromCore>();
/** One thread more than the cores, so that long recordings never shut out a restoration. */
const pool = new JobPool("job.worker.js", availableParallelism() + 1);
/** Reading has its own thread, so that it takes no restoration's place. The networks' memory goes when it does. */
const reader = new JobPool("job.worker.js", 1, undefined, {
  oldestMs: READER_IDLE_MS,
  onLetGo: () => void trimHeap().catch((error) => console.error("Memory was not given back:", error)),
});
const streams = new Map<number, { bank: ListenerBank; send(report: StreamReport): void }>();
const residents: Partial<Record<ResidentName, Promise<Resident>>> = {};

/** A result that cannot be carried fails its own job, and not the whole process. */
function reply(message: Reply): void {
  try {
    parent.send(message);
  } catch (error) {
    parent.send({ type: "fault", id: message.id, fault: toFault(error) });
  }
}

async function ask({ id, resident, name, input }: Extract<ToCore, { type: "ask" }>): Promise<void> {
  const emit = (event: unknown) => parent.send({ type: "told", resident, event });
  residents[resident] ??= RESIDENTS[resident]().then((create) => create(emit) as unknown as Resident);
  try {
    parent.send({ type: "result", id, value: await (await residents[resident])[name](input) });
  } catch (error) {
    parent.send({ type: "fault", id, fault: toFault(error) });
  }
}

function withBank(stream: number, action: (bank: ListenerBank) => void, closed = false): void {
  const open = streams.get(stream);
  if (!open) return;
  const { bank, send } = open;
  action(bank);
  if (closed) streams.delete(stream);
  send({ type: "heard", stream, closed, ...bank.report(), resume: bank.resume() });
}

parent.onMessage((message) => {
  switch (message.type) {
    case "mark":
      return parent.send(message);
    case "job":
      return (message.group === "reading" ? reader : pool).submit(message, reply);
    case "cancel":
      reader.cancel(message.id);
      return pool.cancel(message.id);
    case "ask":
      return ask(message);
    case "open":
      return streams.set(message.stream, {
        bank: new ListenerBank(message.facts, message.options),
        send: streamReporter(parent.send),
      });
    case "block":
      return withBank(message.stream, (bank) => bank.push(message.block));
    case "order":
      return withBank(message.stream, (bank) => bank.obey(message.order, message.standing));
    case "close":
      return withBank(message.stream, (bank) => bank.flush(), true);
  }
});
