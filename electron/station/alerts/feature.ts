import { messageOf } from "../../../core/fault.ts";
import type { Feature, FeatureContext } from "../feature.ts";
import { Chime } from "./chime.ts";
import type { Alert } from "./contract.ts";
import type { AlertsService } from "./service.ts";

const MOST_WAITING = 20;

export function createAlerts(context: FeatureContext<"alerts">): Feature<"alerts"> {
  const { clock, settings, host } = context;
  const chime = new Chime(context);
  /** By key, the oldest first. `end` undoes whatever else shows or awaits it. */
  const waiting = new Map<string, { alert: Alert; end(): void }>();
  let lastProblem = "";

  const publish = () => context.publish("waiting", [...waiting.values()].map(({ alert }) => alert).reverse());

  function withdraw(key: string): void {
    waiting.get(key)?.end();
    if (waiting.delete(key)) publish();
  }

  const show: AlertsService["raise"] = (given, untilMs) => {
    const alert = { ...given, timeMs: clock.now() };
    withdraw(alert.key);
    const cancelExpiry =
      untilMs === undefined ? undefined : clock.after(untilMs - alert.timeMs, () => withdraw(alert.key));
    const takeDown = settings.get("alerts").notifications
      ? host.showNotification?.(alert, () => context.emit("clicked", alert))
      : undefined;
    function end(): void {
      cancelExpiry?.();
      takeDown?.();
    }
    waiting.set(alert.key, { alert, end });
    for (const key of [...waiting.keys()].slice(0, -MOST_WAITING)) withdraw(key);
    publish();
    context.emit("raised", alert);
  };

  function tellOnce(error: unknown): void {
    if (messageOf(error) !== lastProblem) context.notify("warning", messageOf(error));
    lastProblem = messageOf(error);
  }

  function withdrawAll(): void {
    for (const key of [...waiting.keys()]) withdraw(key);
  }

  return {
    calls: {
      dismiss: (key) => (key === null ? withdrawAll() : withdraw(key)),
      speakers: () => chime.speakers(),
      test() {
        show({ key: "test", title: "A sample alert", text: "This is how an alert looks." }, clock.now() + 15_000);
        return chime.play();
      },
    },
    service: {
      raise(alert, untilMs) {
        show(alert, untilMs);
        chime.play().catch(tellOnce);
      },
      withdraw,
    },
    start() {
      context.services.radio.onTransmit(() => {
        if (settings.get("alerts").listensOnly) settings.update("alerts", { listensOnly: false });
      });
    },
    stop() {
      withdrawAll();
      return chime.settled();
    },
  };
}
