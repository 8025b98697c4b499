/** Electron's security checklist, in one place. */
import { app, protocol, session, systemPreferences, type WebPreferences } from "electron";
import { programPath } from "../../drivers/process/child.ts";
import type { Station } from "../station/station.ts";
import { answerRequest, refusal } from "../station/web-routes.ts";

const SCHEME = "afterglow";
export const STUDIO_URL = `${SCHEME}://studio/`;

export const isStudio = (url: string | undefined): boolean => `${url}/`.startsWith(STUDIO_URL);

export const WEB_PREFERENCES: WebPreferences = {
  preload: programPath("preload.cjs"),
  // Not app.enableSandbox(): it strips the --no-sandbox that an AppImage adds where the kernel allows no sandbox.
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  // The spell checker would download dictionaries unasked.
  spellcheck: false,
  // A covered window may still be feeding the camera to a transmission.
  backgroundThrottling: false,
};

/** The webcam, the monitor window's full screen, copying, and the names of fonts. Sound never goes through the page. */
const PERMISSIONS = new Set(["media", "fullscreen", "clipboard-sanitized-write", "local-fonts"]);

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
  session.defaultSession.setPermissionRequestHandler((_, permission, grant, details) => {
    const wantsSound = "mediaTypes" in details && details.mediaTypes?.includes("audio");
    if (wantsSound || !isAllowed(permission, details.requestingUrl)) return grant(false);
    if (permission !== "media" || process.platform !== "darwin") return grant(true);
    void systemPreferences.askForMediaAccess("camera").then(grant);
  });
  session.defaultSession.setPermissionCheckHandler(
    (_, permission, origin, { mediaType }) => mediaType !== "audio" && isAllowed(permission, origin),
  );

  app.on("web-contents-created", (_, contents) => {
    contents.on("will-attach-webview", (event) => event.preventDefault());
    contents.on("will-navigate", (event) => {
      if (!isStudio(event.url)) event.preventDefault();
    });
    contents.setWindowOpenHandler(({ url }) => {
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
