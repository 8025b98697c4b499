/** What happens to the station in a soak. Each throws if the station does not come through it. */
import assert from "node:assert/strict";
import { blocksPicture, overTheAir } from "../../support/air.ts";
import { HOME_HZ } from "./shack.ts";

/** Gives what the archive should then hold. */
export async function hearPicture(shack, over, { killCore = false } = {}) {
  const { audio } = overTheAir(over);
  const timeMs = shack.clock.now();
  await shack.hear(audio.subarray(0, audio.length >> 1));
  if (killCore) process.kill(shack.station.core.link.pid, "SIGKILL");
  await shack.hear(audio.subarray(audio.length >> 1));
  return { timeMs, modeId: over.modeId, pictureSeed: over.pictureSeed };
}

/** One picture is sent twice, so that the pass ends with a stack. */
export async function workPass(shack, pass, pictureSeed) {
  const { api, states, clock } = shack;
  await shack.idleUntil(pass.aosMs);
  await shack.waitFor("the rig to be tuned", () => states.passes.tracking?.tuning === "tuned" && states.passes.current);
  const heard = [];
  for (const noiseSeed of [1, 2]) {
    await shack.idleUntil(clock.now() + 10_000);
    heard.push(await hearPicture(shack, { modeId: "robot-36", pictureSeed, noiseSeed, snrDb: 12 }));
  }
  await shack.idleUntil(pass.losMs + 20_000);
  await shack.waitFor("the pass to be filed", async () => (await api.passes.reports())[0].outcome === "done");
  const report = await api.passes.report((await api.passes.reports())[0].id);
  assert.deepEqual(report.pictures.map(({ rendering }) => rendering).sort(), ["restored", "restored", "stacked"]);
  assert.ok(report.recordingSeconds > (pass.losMs - pass.aosMs) / 1000 - 10, "The pass is recorded whole.");
  assert.equal(Number(await shack.rig.ask("f")), HOME_HZ);
  return heard;
}

async function transmit(shack, fault) {
  const { api, audio, rig, states } = shack;
  let ending;
  const parts = [{ kind: "picture", modeId: "bw-8", picture: blocksPicture("bw-8") }];
  api.radio.send({ parts }).then(
    (how) => (ending = how),
    () => (ending = "failed"),
  );
  await shack.waitFor("the picture to start", () => ending || audio.played.length > 2);
  assert.ok(await rig.keyed(), "A picture is sent with PTT on.");
  await fault?.();
  await shack.waitFor("the over to end", () => ending && states.radio.transmission.phase === "idle", 3);
  audio.played.length = 0;
  assert.ok(!(await rig.keyed()), "PTT was left on.");
  return ending;
}

async function plugCardIn(shack) {
  shack.audio.plugIn();
  await shack.waitFor("the sound card to be found again", () => shack.audio.listening, 10);
}

async function pullRigCable(shack, isNoticed) {
  await shack.cable.unplug();
  await shack.waitFor("the lost rig to be noticed", isNoticed);
  await shack.cable.plugIn();
  const { radio } = shack.states;
  await shack.waitFor("the rig to be found again", () => !radio.rig.problem && !radio.rig.pttProblem);
}

export const HAPPENINGS = {
  "pictures sent": async (shack) => assert.equal(await transmit(shack), "sent"),
  async "sound card lost while sending"(shack) {
    assert.equal(await transmit(shack, () => shack.audio.unplug()), "failed");
    await plugCardIn(shack);
  },
  async "sound card lost while listening"(shack) {
    shack.audio.unplug();
    await shack.idleUntil(shack.clock.now() + 20_000);
    await plugCardIn(shack);
  },
  async "rig lost while sending"(shack) {
    const isStuck = () => shack.states.radio.transmission.phase === "stuck";
    assert.equal(await transmit(shack, () => pullRigCable(shack, isStuck)), "failed");
  },
  "rig lost while listening": (shack) => pullRigCable(shack, () => shack.states.radio.rig.problem),
};
