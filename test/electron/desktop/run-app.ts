/** Runs dist/desktop.js as Electron would, on the stand-in. The parent is its page, and may run code beside it. */
// AFTERGLOW_PACKAGE names a packed app to run in place of the checkout's.
import { registerHooks } from "node:module";
import * as electron from "./stand-in.ts";

const standIn = new URL("./stand-in.ts", import.meta.url).href;
registerHooks({ resolve: (name, context, next) => next(name === "electron" ? standIn : name, context) });

process.on("message", async ({ toStation, source, argument }) => {
  const [window] = electron.world.windows;
  if (toStation) window.webContents.page.afterglow.send(toStation);
  else process.send({ result: await new Function(`return ${source}`)()({ ...electron, window }, argument) });
});
process.on("disconnect", () => process.exit(1));

Object.assign(process, { defaultApp: true });
await import(`${process.env.AFTERGLOW_PACKAGE ?? "../../.."}/dist/desktop.js`);
electron.becomeReady();
