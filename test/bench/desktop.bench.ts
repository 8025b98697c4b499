/** The desktop app on real Electron: how soon it can be used, and what it costs to leave it receiving. */
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { mean, median } from "../../core/dsp/statistics.ts";
import { recentErrors } from "../../electron/store/journal.ts";
import { AIR_RATE_HZ, overTheAir } from "../support/air.ts";
import { spawnElectron } from "../support/desktop.ts";
import { startPulseAudio } from "../support/pulse-audio.ts";
import { startScreen } from "../support/screen.ts";
import { usageOf } from "./desktop/usage.ts";

const MINUTES = Number(process.env.BENCH_MINUTES ?? 6);
const SAMPLE_MS = 5000;
const MODES = ["martin-1", "pd-120", "scottie-1", "robot-36"];
const MOST_GROWTH = 0.1;

const root = mkdtempSync(join(tmpdir(), "afterglow-"));
const screen = await startScreen();
const launch = (folder, env) => spawnElectron({ args: ["--data", folder], home: root, env: { ...screen.env, ...env } });

/** A first run, from starting the process. */
async function startUp(run) {
  const startedMs = performance.now();
  const app = launch(join(root, `start-${run}`));
  const page = await app.attach();
  const shownAfterMs = async (condition) => {
    await page.waitForFunction(condition);
    return performance.now() - startedMs;
  };
  const usableMs = await shownAfterMs(() => document.querySelector("[aria-label='Mode to listen for']"));
  const paintingMs = await shownAfterMs(() => /Line [1-9]\d* of/.test(document.body.textContent));
  await app.stop();
  return { usableMs, paintingMs };
}

/** Pictures follow each other without a break, each painted, restored and filed. */
async function receive() {
  const folder = join(root, "receiving");
  mkdirSync(folder);
  const settings = { shell: { guideSeen: true }, receiving: { source: "sound-card" } };
  writeFileSync(join(folder, "settings.json"), JSON.stringify(settings));
  const overs = MODES.map(
    (modeId, seed) => overTheAir({ modeId, snrDb: 15, pictureSeed: seed, noiseSeed: seed }).audio,
  );
  const pulse = await startPulseAudio();
  const app = launch(folder, pulse.env);
  const page = await app.attach();
  await page
    .getByRole("region", { name: "Receive" })
    .getByText(/Listening/)
    .first()
    .waitFor();
  await page.context().browser().close();

  const samples = [];
  const measure = () => samples.push({ seconds: performance.now() / 1000, usage: usageOf(app.pid) });
  const sampler = setInterval(measure, SAMPLE_MS);
  let sent = 0;
  for (const endMs = Date.now() + MINUTES * 60_000; Date.now() < endMs; sent++) {
    await pulse.play(overs[sent % overs.length], AIR_RATE_HZ);
  }
  await sleep(SAMPLE_MS);
  clearInterval(sampler);
  await app.stop();
  await pulse.stop();
  const filed = readdirSync(join(folder, "pictures"), { recursive: true }).filter((name) => name.endsWith(".png"));
  return { samples, sent, filed: filed.length, errors: recentErrors(folder, 5) };
}

const total = ({ usage }, field, role) =>
  usage.reduce((sum, each) => sum + (!role || each.role === role ? each[field] : 0), 0);

function figuresOf(samples, role) {
  const [first, last] = [samples[0], samples.at(-1)];
  const cpuSeconds = total(last, "cpuSeconds", role) - total(first, "cpuSeconds", role);
  const memory = samples.map((sample) => total(sample, "memoryMb", role));
  return {
    "CPU, % of a core": Number(((100 * cpuSeconds) / (last.seconds - first.seconds)).toFixed(1)),
    "mean MB": Math.round(mean(memory)),
    "peak MB": Math.round(Math.max(...memory)),
    "mean resident MB": Math.round(mean(samples.map((sample) => total(sample, "residentMb", role)))),
  };
}

const startUps = [];
for (let run = 0; run < 5; run++) startUps.push(await startUp(run));
const medianOf = (field) => Math.round(median(startUps.map((each) => each[field])));
console.log(`Usable after ${medianOf("usableMs")} ms (median of 5); target 2500 ms`);
console.log(`Painting a simulated picture after ${medianOf("paintingMs")} ms; target 10000 ms`);

if (MINUTES > 0) {
  const { samples, sent, filed, errors } = await receive();
  console.log(`Receiving for ${MINUTES} minutes: ${filed} of ${sent} pictures filed. Targets: 10 % and 800 MB in all`);
  for (const { text } of errors) console.log(`Logged: ${text}`);
  const roles = [...new Set(samples.at(-1).usage.map(({ role }) => role))];
  const quarter = Math.floor(samples.length / 4);
  const quarters = [0, 1, 2, 3].map((index) => figuresOf(samples.slice(index * quarter, (index + 1) * quarter)));
  console.table({
    ...Object.fromEntries(roles.map((role) => [role, figuresOf(samples, role)])),
    all: figuresOf(samples),
    ...Object.fromEntries(quarters.map((figures, index) => [`all, quarter ${index + 1}`, figures])),
  });
  // Caches and heaps take the first quarter to reach their size.
  const growth = quarters[3]["mean MB"] / quarters[1]["mean MB"] - 1;
  console.log(
    `Memory from the second quarter to the last: ${(100 * growth).toFixed(1)} %; flat is under ${100 * MOST_GROWTH} %`,
  );
}
screen.stop();
rmSync(root, { recursive: true });
