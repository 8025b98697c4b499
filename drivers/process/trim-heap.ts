import { setTimeout as sleep } from "node:timers/promises";

/** V8 goes on freeing an ended thread's code and memory for some seconds. */
const SETTLE_MS = 15_000;

/** glibc keeps what an ended thread has freed until it is asked for it. */
export async function trimHeap(): Promise<void> {
  if (process.platform !== "linux") return;
  await sleep(SETTLE_MS);
  const { default: koffi } = await import("koffi");
  koffi.load("libc.so.6").func("int malloc_trim(size_t)")(0);
}
