import { expect, it } from "vitest";
import { describeOnElectron, desktop } from "../support/hosts.ts";
import { startSoundServer } from "../support/on-air.ts";
import { screenshot } from "../support/studio.ts";

describeOnElectron("with no naudiodon, the desktop app", () => {
  it("sends, hears, and tells of lost samples in the status bar and in Diagnostics", async () => {
    const pulse = await startSoundServer();
    const card = { deviceName: pulse.deviceName, channel: "left" };
    const station = await desktop.start({
      env: { ...pulse.env, AFTERGLOW_SOUND: "system" },
      settings: {
        operator: { callsign: "N0CALL" },
        receiving: { source: "sound-card", input: card },
        radio: { output: card, listenWhileSending: true },
      },
    });
    await expect.poll(() => station.states.receiving.input.health).toBe("listening");
    expect(await station.api.radio.send({ parts: [{ kind: "tone", hz: 1500, seconds: 2 }] })).toBe("sent");
    const peaksDb = station.eventsOf("receiving", "meter").map(({ peakDb }) => peakDb);
    // The level's −6 dB, and the modulator's headroom.
    expect(Math.max(...peaksDb)).toBeCloseTo(-9, 0);

    await pulse.deafen(300);
    const { page } = station;
    await page.getByText(/^\d+ gaps?$/).waitFor();
    await page.getByTitle("Choose the input").click();
    await page.getByText("The input has lost sound").waitFor();
    await screenshot(page, "input-gaps");
    await page.keyboard.press("Escape");

    await station.openStudio({ workspace: "settings?section=diagnostics" });
    await page.getByText("ALSA, called directly").waitFor();
    await page.getByText(/^Samples were lost on the sound input "pulse". That was at/).waitFor();
    await screenshot(page, "diagnostics-sound");
  });
});
