import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { systemClock } from "../../../../core/clock.ts";
import { DeviceError } from "../../../../drivers/link/device-error.ts";
import { Transmitter } from "../../../../electron/station/radio/transmitter/transmitter.ts";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const run = (ms) => vi.advanceTimersByTimeAsync(ms);
const delay = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const never = () => new Promise(() => {});
const LATE_MS = 400;

/** A transmitter with two relays, on hardware that can go wrong in every way we know. It notes each broken rule. */
function bench({ commandMs = 10, canRead = true } = {}) {
  const world = { link: "up", audio: "fine", guardStarts: true, armed: false, log: [], broken: [], outputs: new Set() };
  const on = { ptt: false, preamp: false, antenna: false };
  const check = (holds, rule) => holds || world.broken.push(rule);

  function flip(name, value) {
    if (on[name] !== value) world.log.push(`${name} ${value ? "on" : "off"}`);
    if (name !== "ptt" && on[name] !== value) check(!on.ptt, "a relay moved under power");
    if (name === "ptt" && value) check(on.preamp && on.antenna, "keyed before the relays");
    if (name === "preamp" && !value) check(!on.antenna, "relays opened out of order");
    if (value) check(world.armed, "switched on unguarded");
    on[name] = value;
  }
  const ptt = {
    name: "The radio",
    async set(keyed) {
      await delay(commandMs);
      const { link } = world;
      if (link === "refusing" && keyed) throw new DeviceError("refused", "No.");
      if (link === "down") throw new DeviceError("unreachable", "The cable is out.");
      if (link === "late" && keyed) setTimeout(flip, LATE_MS, "ptt", true);
      else if (link !== "ignoring" || (!canRead && !keyed)) flip("ptt", keyed);
      if (link === "late" ? keyed : link === "mute") throw new DeviceError("silent", "No answer.");
    },
    async read() {
      await delay(commandMs);
      if (world.link === "down") throw new DeviceError("unreachable", "The cable is out.");
      if (world.link === "mute") throw new DeviceError("silent", "No answer.");
      return canRead ? on.ptt : null;
    },
  };
  const relays = ["preamp", "antenna"].map((name) => ({
    settleMs: 50,
    line: { name, set: (value) => delay(commandMs).then(() => flip(name, value)), read: async () => null },
  }));
  const guard = {
    async arm() {
      if (!world.guardStarts) throw new Error("No guard.");
      world.armed = true;
    },
    disarm() {
      check(!Object.values(on).includes(true), "the guard was sent away too soon");
      world.armed = false;
    },
  };
  const sound = {
    seconds: 3,
    async open() {
      await delay(100);
      if (world.audio === "absent") throw new Error("No sound card.");
      const failure = Promise.withResolvers();
      const close = () => (world.outputs.delete(output) && world.audio === "hung" ? never() : Promise.resolve());
      const output = { failed: failure.promise, fail: failure.resolve, close };
      world.outputs.add(output);
      world.log.push("audio open");
      return output;
    },
    cue: async () => async () => {
      world.log.push("audio begins");
      await delay(3000);
      if (world.audio === "hung") await never();
      if (world.audio === "throwing") throw new Error("A fault in the audio.");
      world.log.push("audio drained");
    },
  };
  const transmitter = new Transmitter(ptt, relays, guard, systemClock);
  transmitter.changed.subscribe(() => {
    if (transmitter.phase === "idle") check(!Object.values(on).includes(true), "idle while on");
    if (world.listenerThrows) throw new Error("A fault in a listener.");
  });
  const send = (changes) =>
    transmitter.transmit({ prepare: async () => relays, leadMs: 200, tailMs: 100, sound, ...changes });
  return { world, on, transmitter, send };
}

async function onAir(options) {
  const station = bench(options);
  const outcome = station.send();
  await run(1500);
  expect(station.on.ptt).toBe(true);
  return { ...station, outcome };
}

test("opens the sound card, closes the relays, keys, plays, and undoes it all in reverse", async () => {
  const { world, outcome } = await onAir();
  await run(5000);
  expect(await outcome).toEqual({ end: "sent" });
  expect(world.log.join(", ")).toBe(
    "audio open, preamp on, antenna on, ptt on, audio begins, audio drained, ptt off, antenna off, preamp off",
  );
});

test("holds the audio back for a lead time of 2 s", async () => {
  const { world, on, send } = bench();
  send({ leadMs: 2000 });
  while (!on.ptt) await run(1);
  await run(1999);
  expect(world.log).not.toContain("audio begins");
  await run(50);
  expect(world.log).toContain("audio begins");
});

test.each([
  ["the sound card will not open", { audio: "absent" }, "No sound card."],
  ["the radio cannot be reached", { link: "down" }, "The cable is out."],
  ["the guard will not start", { guardStarts: false }, "No guard."],
])("switches nothing on when %s", async (_, fault, message) => {
  const { world, transmitter, send } = bench();
  Object.assign(world, fault);
  const outcome = send();
  await run(1000);
  expect(await outcome).toMatchObject({ end: "failed", error: { message } });
  expect(world.log.filter((entry) => entry.endsWith(" on"))).toEqual([]);
  expect(transmitter.phase).toBe("idle");
});

test("reads PTT back, and plays nothing into a radio that did not key", async () => {
  const { world, send } = bench();
  world.link = "ignoring";
  const outcome = send();
  await run(5000);
  expect((await outcome).error.message).toContain("did not transmit");
  expect(world.log).not.toContain("audio begins");
});

test("stops when the radio's own timer ends the transmission", async () => {
  const { on, outcome } = await onAir();
  on.ptt = false;
  await run(1500);
  expect((await outcome).error.message).toContain("left transmit by itself");
});

test("unkeys at its deadline when the sound card hangs without a word", async () => {
  const { world, on, outcome } = await onAir();
  world.audio = "hung";
  await run(4800);
  expect(on.ptt).toBe(false);
  await run(500);
  expect((await outcome).error.message).toContain("overran");
});

test("raises the alarm while it cannot unkey, keeps the relays in, and unkeys when the link is back", async () => {
  const { world, on, transmitter, send } = await onAir();
  world.link = "down";
  await run(60_000);
  expect([transmitter.phase, transmitter.trouble, on.antenna]).toEqual(["stuck", "The cable is out.", true]);
  expect(world.outputs.size).toBe(0);
  expect(send).toThrow("busy");
  world.link = "up";
  await run(500);
  expect([transmitter.phase, on]).toEqual(["idle", { ptt: false, preamp: false, antenna: false }]);
});

test("unkeys at start-up, as soon as the radio can be reached, and leaves a microphone's PTT alone after that", async () => {
  const { world, on, transmitter } = bench();
  const patrol = () =>
    Promise.all([transmitter.patrol().catch((error) => error.message), run(500)]).then(([found]) => found);
  on.ptt = true;
  world.link = "down";
  expect(await patrol()).toBe("The cable is out.");
  world.link = "up";
  expect([await patrol(), on.ptt]).toEqual([false, false]);
  on.ptt = true;
  expect([await patrol(), on.ptt]).toEqual([true, true]);
});

const EVENTS = {
  send: ({ send }) => {
    try {
      send();
    } catch (error) {
      expect(error.name).toBe("InputError");
    }
  },
  stop: ({ transmitter }) => transmitter.stop(),
  patrol: ({ transmitter }) => void transmitter.patrol().catch(() => {}),
  close: ({ transmitter, world }) => void transmitter.close().then((released) => Object.assign(world, { released })),
  unplugAudio: ({ world }) => {
    for (const output of world.outputs) output.fail(new Error("Unplugged."));
  },
  radioTimesOut: ({ on }) => Object.assign(on, { ptt: false }),
};

const step = fc.record({
  afterMs: fc.oneof(fc.constant(0), fc.nat(60), fc.nat(700), fc.nat(4000)),
  act: fc.oneof(
    { weight: 3, arbitrary: fc.constant("send") },
    {
      weight: 4,
      arbitrary: fc.constantFrom("stop", "stop", "patrol", "patrol", "unplugAudio", "radioTimesOut", "close"),
    },
    {
      weight: 4,
      arbitrary: fc.record({ link: fc.constantFrom("up", "down", "mute", "late", "refusing", "ignoring") }),
    },
    { weight: 1, arbitrary: fc.record({ audio: fc.constantFrom("fine", "hung", "absent", "throwing") }) },
    { weight: 1, arbitrary: fc.record({ listenerThrows: fc.boolean(), guardStarts: fc.boolean() }) },
  ),
});

test("no order of events leaves it keyed", async () => {
  const hardware = fc.record({ commandMs: fc.nat(120), canRead: fc.boolean() });
  const reached = { keyed: 0, stuck: 0, leftToGuard: 0 };
  const property = fc.asyncProperty(
    hardware,
    fc.array(step, { maxLength: 16, size: "max" }),
    fc.boolean(),
    async (options, steps, stops) => {
      vi.clearAllTimers();
      const station = bench(options);
      const { world, on, transmitter } = station;
      transmitter.changed.subscribe(() => transmitter.phase === "stuck" && reached.stuck++);
      station.send();
      for (const { afterMs, act } of steps) {
        await run(afterMs);
        if (typeof act === "string") EVENTS[act](station);
        else Object.assign(world, act);
      }
      world.link = "up";
      if (stops) transmitter.stop();
      await run(stops ? 2000 : 20_000);
      const keyedAtLimit = on.ptt;
      await run(3000);

      if (world.log.includes("ptt on")) reached.keyed++;
      expect(world.broken).toEqual([]);
      expect(world.outputs.size).toBe(0);
      // Closing may have to give up on a dead link, and then the guard must still be on watch.
      if (world.released === false && world.armed) return void reached.leftToGuard++;
      expect([keyedAtLimit, on, transmitter.phase]).toEqual([
        false,
        { ptt: false, preamp: false, antenna: false },
        "idle",
      ]);
    },
  );
  await fc.assert(property, { seed: 1977, numRuns: Number(process.env.RUNS ?? 2000) });
  for (const count of Object.values(reached)) expect(count).toBeGreaterThan(5);
});
