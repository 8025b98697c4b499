import { expect, it } from "vitest";
import { TRANSVERTER_PRESETS } from "../../core/radio/transverter-presets.ts";
import { openTestStation } from "../support/station.ts";
import { openStudio } from "../support/studio.ts";

it("keeps both of two changes to a nested setting that are made before the station answers the first", async () => {
  const transverters = TRANSVERTER_PRESETS.slice(0, 2).map((each) => ({ ...each, switchedIn: true }));
  const station = await openTestStation({ settings: { radio: { transverters } } });
  const page = await openStudio(await station.serve(), { workspace: "converter?tool=camera" });
  await page.getByRole("button", { name: "More controls" }).click();
  const clickAtOnce = async (...controls) =>
    page.evaluate(
      (elements) => elements.map((element) => element.click()),
      await Promise.all(controls.map((control) => control.elementHandle())),
    );
  const named = (name) => page.getByRole("switch", { name, exact: true });

  const { capture } = station.settings.get("converter");
  await clickAtOnce(named("Crop to a subframe"), named("Record in colour"));
  await expect
    .poll(() => station.settings.get("converter").capture)
    .toEqual({ ...capture, colour: !capture.colour, subframe: expect.objectContaining({ width: 320 }) });

  await page.evaluate(() => location.assign("#/settings?section=radio"));
  await clickAtOnce(...transverters.map(({ name }) => named(name)));
  await expect
    .poll(() => station.settings.get("radio").transverters)
    .toEqual(transverters.map((each) => ({ ...each, switchedIn: false })));
});

it("still replaces a nested setting whole for a caller that sends no patch", async () => {
  const { api, settings } = await openTestStation();
  await api.shell.changeSettings({ section: "radio", changes: { ptt: { inverted: true } }, patch: true });
  await api.shell.changeSettings({ section: "radio", changes: { ptt: { otherLineHigh: true } } });
  expect(settings.get("radio").ptt).toMatchObject({ inverted: false, otherLineHigh: true });
});
