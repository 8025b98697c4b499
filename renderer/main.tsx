import { followStationClock } from "./station/clock.ts";
import "@fontsource-variable/inter";
import "@fontsource-variable/jetbrains-mono";
import "./ui/tokens.css";
import "./ui/base.css";
import { createRoot } from "react-dom/client";
import { App } from "./shell/app.tsx";
import { connect } from "./station/connection.ts";
import { toastError } from "./ui/toasts.ts";

// An error that nobody catches is shown and logged, so no click can fail in silence.
// An event with no error is a notice from the browser, such as that a resize took two frames.
window.addEventListener("error", ({ error }) => error && toastError(error));
window.addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  toastError(event.reason);
});

followStationClock();
connect();
createRoot(document.getElementById("root") as HTMLElement).render(<App />);
