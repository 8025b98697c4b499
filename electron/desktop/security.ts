/** Electron's security checklist, in one place. */
import { app, protocol, session, shell, type WebPreferences } from "electron";
import { programPath } from "../../drivers/process/child.ts";
import type { Station } from "../station/station.ts";
import { answerRequest, refusal } from "../station/web-routes.ts";

const SCHEME = "afterglow";
export const STUDIO_URL = `${SCHEME}://studio/`;

export const isStudio = (url: string | undefined): boolean => `${url}/`.startsWith(STUDIO_URL);

export const WEB_PREFERENCES: WebPreferences = {
  preload: programPath("preload.cjs"),
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  // The spell checker would download dictionaries unasked.
  spellcheck: false,
  // A covered window may still be feeding the camera to a transmission.
  backgroundThrottling: false,
};

/** The webcam, the second display's full screen, and pasting or copying a picture. */
const PERMISSIONS = new Set([
  "media",
  "fullscreen",
  "window-management",
  "clipboard-read",
  "clipboard-sanitized-write",
]);

/** Must run before the app is ready. */
export function registerScheme(): void {
  const privileges = { standard: true, secure: true, supportFetchAPI: true, stream: true, codeCache: true };
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges }]);
}

export function serveStudio(station: Station): void {
  protocol.handle(SCHEME, (request) =>
    isStudio(request.url) ? answerRequest(station, request) : refusal(404, "There is no such page."),
  );
}

export function lockDown(): void {
  const isAllowed = (permission: string, url: string) => PERMISSIONS.has(permission) && isStudio(url);
  session.defaultSession.setPermissionRequestHandler((_, permission, grant, { requestingUrl }) =>
    grant(isAllowed(permission, requestingUrl)),
  );
  session.defaultSession.setPermissionCheckHandler((_, permission, origin) => isAllowed(permission, origin));

  app.on("web-contents-created", (_, contents) => {
    contents.on("will-attach-webview", (event) => event.preventDefault());
    contents.on("will-navigate", (event) => {
      if (!isStudio(event.url)) event.preventDefault();
    });
    contents.setWindowOpenHandler(({ url }) => {
      if (url.startsWith("https://")) void shell.openExternal(url);
      if (!isStudio(url)) return { action: "deny" };
      const overrideBrowserWindowOptions = {
        autoHideMenuBar: true,
        backgroundColor: "#000",
        webPreferences: WEB_PREFERENCES,
      };
      return { action: "allow", overrideBrowserWindowOptions };
    });
  });
}
