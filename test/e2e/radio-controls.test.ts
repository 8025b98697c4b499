import { SerialPort } from "serialport";
import { expect, onTestFinished, test, vi } from "vitest";
import { startTcpCable } from "../support/hamlib.ts";
import { expectRelease, keyedByCat, picturePart, startDummyRadio, until } from "../support/on-air.ts";
import { seriousViolations } from "../support/screen-checks.ts";
import { openTestStation } from "../support/station.ts";
import { openStudio, screenshot } from "../support/studio.ts";

const theme = process.env.THEME ?? "dark";

const expectAccessible = async (page) => expect(await seriousViolations(page)).toEqual([]);

test("sets up a radio, tunes to a calling frequency and adds a transverter", async () => {
  const rigctld = await startDummyRadio();
  const station = await openTestStation({ settings: { operator: { callsign: "N0CALL" }, shell: { theme } } });
  const page = await openStudio(await station.serve(), { workspace: "settings?section=radio" });
  await page.getByRole("button", { name: "No rig control" }).waitFor();
  await screenshot(page, "radio-settings-empty");

  await page.getByLabel("Radio", { exact: true }).selectOption("icom");
  await page.getByText("Choose the radio’s port.").waitFor();
  await page.getByRole("radio", { name: "RTS" }).click();
  await page.getByLabel("PTT port").waitFor();
  await screenshot(page, "radio-settings-serial");
  await page.getByRole("radio", { name: "VOX" }).click();
  await until(() => station.settings.get("radio").ptt.method === "vox");

  // The port comes first, so that nothing is tried on the usual one.
  station.settings.update("radio", { rig: { port: rigctld.port } });
  await page.getByRole("button", { name: "No rig control" }).waitFor();
  await page.getByLabel("Radio", { exact: true }).selectOption("rigctld");
  await page.getByText("Connected. The radio is on 14.230 MHz USB.").waitFor();
  expect(station.settings.get("radio").ptt.method).toBe("vox");
  await page.getByRole("button", { name: "Key it by CAT" }).click();
  await page.getByRole("radio", { name: "CAT", checked: true }).waitFor();
  expect(await rigctld.keyed()).toBe(false);
  await screenshot(page, "radio-settings");

  await page.getByRole("button", { name: /14\.230\.00/ }).click();
  await page.getByRole("button", { name: /^7\.171/ }).click();
  await page.getByRole("button", { name: "7.171.00 LSB" }).waitFor();
  expect(await rigctld.ask("f")).toBe("7171000");
  await page.getByLabel("Frequency, MHz").fill("7.058");
  await page.keyboard.press("Enter");
  await page.getByLabel("A name for this frequency").fill("Club net");
  await page.getByRole("button", { name: "Keep 7.058" }).click();
  await page.getByRole("button", { name: /^14\.233/ }).click();
  await page.getByRole("button", { name: "14.233.00 USB" }).waitFor();
  await page.getByRole("button", { name: "7.058 Club net · LSB" }).click();
  await page.getByRole("button", { name: "7.058.00 LSB" }).waitFor();
  await screenshot(page, "radio-tuning");
  await expectAccessible(page);
  await page.keyboard.press("Escape");

  await page.getByRole("button", { name: "Add a transverter" }).click();
  await page.getByRole("menuitem", { name: "10 m rig on 2 m" }).click();
  await page.getByRole("button", { name: "Add a step" }).click();
  await page.getByLabel("Step 1 port").fill("/dev/no-such-port");
  for (const label of ["Step 1 wait", "Drive limit"]) {
    await page.getByLabel(label).fill("five");
    await page.getByRole("button", { name: "Save" }).click();
    await page.getByText("Correct the field that is marked first.").waitFor();
    await screenshot(page, "radio-transverter");
    await page.getByLabel(label).fill("5");
  }
  await page.getByRole("button", { name: "Save" }).click();
  await page.getByRole("switch", { name: "10 m rig on 2 m" }).click();
  await rigctld.ask("F 29900000");
  await page.getByRole("button", { name: /145\.900\.00/ }).waitFor();
  expect(station.settings.get("radio").transverters).toMatchObject([
    { driveLimitPercent: 5, sequencer: [{ path: "/dev/no-such-port", settleMs: 5 }] },
  ]);
  await station.api.radio.setBeaconPicture(picturePart("robot-36"));
  await page.getByRole("switch", { name: "Beacon" }).click();
  await page.getByText("cannot hear").waitFor();
  await screenshot(page, "radio-standing");
});

test("the guide fills in a listed radio's sound card, and offers its port by name without opening it", async () => {
  const ports = ["Standard", "Enhanced"].map((which, index) => ({
    path: `/dev/no-such-port-${index}`,
    friendlyName: `Silicon Labs Dual CP2105 USB to UART Bridge: ${which} COM Port`,
  }));
  const list = vi.spyOn(SerialPort, "list").mockResolvedValue(ports);
  onTestFinished(() => list.mockRestore());
  const station = await openTestStation({ settings: { shell: { theme, guideSeen: false } } });
  station.audio.devices = async () => [{ name: "USB Audio CODEC", inputChannels: 2, outputChannels: 2 }];
  const page = await openStudio(await station.serve());
  await page.getByRole("button", { name: "Set up my station" }).click();
  await page.getByRole("tab", { name: "Radio" }).click();
  await page.getByRole("combobox", { name: "Radio" }).selectOption("Yaesu FT-991A");
  await page.getByText("031 CAT RATE 38400").waitFor();
  await page.getByText(/This may be the radio: .*Enhanced/).waitFor();
  await expect
    .poll(() => station.settings.all)
    .toMatchObject({
      receiving: { source: "sound-card", input: { deviceName: "USB Audio CODEC" } },
      radio: { rig: { path: "", rtsHigh: true }, ptt: { method: "cat" }, output: { deviceName: "USB Audio CODEC" } },
    });
  await screenshot(page, "guide-radio");
  await page.getByRole("button", { name: /^Use \/dev/ }).click();
  await expect.poll(() => station.settings.get("radio").rig.path).toBe(ports[1].path);
  await page.getByRole("tab", { name: "Check" }).click();
  await page.getByRole("button", { name: "Check my station" }).click();
  await page.getByRole("list", { name: "Links" }).getByText("There is no serial port").waitFor();
  await screenshot(page, "guide-check");
});

test("unkeys on Esc, on Stop, and when the window crashes or closes; and shows when it cannot", async () => {
  const rigctld = await startDummyRadio();
  const cable = await startTcpCable(rigctld.port);
  onTestFinished(cable.unplug);
  const station = await openTestStation({
    settings: { ...keyedByCat({ kind: "rigctld", port: cable.port }), shell: { theme } },
  });
  const url = await station.serve();
  const first = await openStudio(url);
  async function tune(page) {
    await until(() => station.states.radio.transmission.phase === "idle");
    if (!(await page.getByRole("dialog", { name: "Radio" }).isVisible()))
      await page.getByTitle("Frequency and mode").click();
    await page.getByRole("button", { name: "Tune", exact: true }).click();
  }
  async function onAir(page) {
    await tune(page);
    await page.getByText("ON AIR").waitFor();
    await until(rigctld.keyed);
  }

  await onAir(first);
  await screenshot(first, "radio-on-air");
  await first.getByLabel("Frequency, MHz").focus();
  await expectRelease(rigctld.keyed, () => first.keyboard.press("Escape"), { name: "Esc" });

  await onAir(first);
  await cable.unplug();
  await first.getByText("The radio may still be transmitting.").waitFor();
  await screenshot(first, "radio-stuck");
  await cable.plugIn();

  await rigctld.ask("F 14400000");
  await tune(first);
  await first.getByText("14.400 MHz is outside the amateur bands.").waitFor();
  expect(await rigctld.keyed()).toBe(false);
  await screenshot(first, "radio-out-of-band");
  await first.getByRole("button", { name: "Send anyway" }).click();
  await until(rigctld.keyed);
  await first.getByRole("button", { name: "Stop", exact: true }).first().click();
  await until(async () => !(await rigctld.keyed()));

  const second = await first.context().newPage();
  await second.goto(url);
  await onAir(second);
  await expectRelease(rigctld.keyed, () => second.close(), { name: "the window closes" });

  await onAir(first);
  const debug = await first.context().newCDPSession(first);
  await expectRelease(rigctld.keyed, () => void debug.send("Page.crash").catch(() => {}), {
    name: "the renderer crashes",
  });
});
