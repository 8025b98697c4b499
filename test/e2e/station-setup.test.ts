import { expect, onTestFinished } from "vitest";
import { gaussian, seededRandom } from "../../core/random.ts";
import { onEachHost } from "../support/hosts.ts";
import { startDummyRadio, startSoundServer, until } from "../support/on-air.ts";
import { seriousViolations } from "../support/screen-checks.ts";
import { startSerialRadio } from "../support/serial-radios.ts";
import { screenshot } from "../support/studio.ts";

const RATE_HZ = 8000;

onEachHost("picks a radio from the list, checks each link, and is asked before a doubtful over", async (host) => {
  const [icom, rigctld, pulse] = await Promise.all([startSerialRadio("ic7300"), startDummyRadio(), startSoundServer()]);
  onTestFinished(icom.stop);
  const settings = {
    operator: { callsign: "N0CALL" },
    shell: { theme: process.env.THEME },
    receiving: { source: "sound-card" },
    radio: { rig: { port: rigctld.port } },
  };
  const station = await host.start({ settings, env: pulse.env });
  const page = await station.openStudio({ workspace: "settings?section=radio" });
  const button = (name) => page.getByRole("button", { name, exact: true });
  const shot = (name) => screenshot(page, `${name}-${host.name}`);

  await page.getByLabel("Radio", { exact: true }).selectOption("Icom IC-7300");
  await page.getByText("DATA MOD USB").waitFor();
  await button("Check my station").click();
  await page.getByText("The first link that needs you is Port.").waitFor();
  await shot("check-port");
  await page.getByLabel("CAT port").fill(icom.path);
  await page.keyboard.press("Enter");
  await page.getByText("The radio is treated as the Icom IC-7300.").waitFor();
  expect(station.states.shell.settings.radio).toMatchObject({ rig: { baudRate: 19_200 }, ptt: { method: "cat" } });
  await shot("radio-chosen");

  // Hamlib's own dummy from here on, so that the meters read are not of our making.
  await page.getByLabel("Radio", { exact: true }).selectOption("rigctld");
  await page.getByText(/^Connected.*Hamlib/).waitFor();
  const random = seededRandom(1);
  const noise = Float32Array.from({ length: 30 * RATE_HZ }, () => 0.03 * gaussian(random));
  void pulse.play(noise, RATE_HZ);
  await button("Check my station").click();
  await page.getByText("The first link that needs you is Mode.").waitFor();
  await shot("check-mode");
  await button("Change to USB-D").click();
  await page.getByText("The rest transmits for a few seconds on 14.230 MHz.").waitFor();
  expect(await rigctld.keyed()).toBe(false);
  await shot("check-asks");
  if (host.name === "served") expect(await seriousViolations(page)).toEqual([]);
  await button("Transmit").click();
  await until(rigctld.keyed);
  await page.getByText("Your station is ready.").waitFor();
  await page.getByText(/The radio showed \d+ % of full power/).waitFor();
  expect(await rigctld.keyed()).toBe(false);
  await shot("check-ready");

  await page.getByRole("navigation", { name: "Workspaces" }).getByText("Studio", { exact: true }).click();
  const send = () => page.getByRole("button", { name: /^Send \d/ }).click();
  await page.getByTitle("Frequency and mode").click();
  await page.getByRole("button", { name: /ISS, listen/ }).click();
  await page.getByRole("button", { name: "145.800.00 FM-D" }).click();
  await send();
  await page.getByRole("dialog", { name: "On a satellite’s downlink" }).waitFor();
  await shot("objection-downlink");
  await button("Don’t send").click();

  await page.getByTitle("Frequency and mode").click();
  await page.getByLabel("Frequency, MHz").fill("14.230");
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "14.230.00 FM-D" }).click();
  await send();
  await page.getByText("The radio is in FM-D on 14.230 MHz.").waitFor();
  expect(await rigctld.keyed()).toBe(false);
  await shot("objection-mode");
  await button("Send in USB-D").click();
  await until(rigctld.keyed);
  await page.keyboard.press("Escape");
  await until(() => station.states.radio.transmission.phase === "idle");

  await rigctld.ask("M USB 0");
  await send();
  await page.getByRole("dialog", { name: "The microphone may go on the air" }).waitFor();
  await shot("objection-microphone");
  expect(await page.locator(":focus").textContent()).toBe("Don’t send");
  await page.getByRole("button", { name: /^Mine is wired for it/ }).click();
  await until(rigctld.keyed);
  expect(station.states.shell.settings.radio.audioInVoiceModes).toBe(true);
  await page.keyboard.press("Escape");
  await until(async () => !(await rigctld.keyed()));
});
