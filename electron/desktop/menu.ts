import { app, Menu, type MenuItemConstructorOptions, shell } from "electron";
import { programPath } from "../../drivers/process/child.ts";
import type { Station } from "../station/station.ts";

export function installMenu({ folder, services, notify }: Station): void {
  // Linux has no other source for these.
  app.setAboutPanelOptions({
    applicationName: app.name,
    applicationVersion: app.getVersion(),
    copyright: "© The Afterglow contributors. MIT licence.",
    iconPath: programPath("icon.png"),
  });
  async function openFolder(): Promise<void> {
    const failure = await shell.openPath(folder);
    if (failure) notify("error", `The file manager did not open (${failure}). The station's folder is ${folder}.`);
  }
  const isMac = process.platform === "darwin";
  const template: MenuItemConstructorOptions[] = [
    ...(isMac ? [{ role: "appMenu" } as const] : []),
    {
      label: "Station",
      submenu: [
        // It works whatever state the page is in.
        { label: "Stop transmitting", click: () => services.radio.stop() },
        { label: "Open the station's folder", click: openFolder },
        { type: "separator" },
        { role: isMac ? "close" : "quit" },
      ],
    },
    { role: "editMenu" },
    { role: "viewMenu" },
    { role: "windowMenu" },
    ...(isMac ? [] : [{ role: "help", submenu: [{ role: "about" }] } satisfies MenuItemConstructorOptions]),
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
