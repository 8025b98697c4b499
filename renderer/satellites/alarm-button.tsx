import { Bell, BellRing } from "lucide-react";
import type { Pass } from "../../core/orbit/passes.ts";
import { type Alarm, hasAlarm } from "../../core/orbit/worth.ts";
import { api, currentSettings, useSettings } from "../station/api.ts";
import { counted } from "../ui/format.ts";
import { Button, goTo, toast, useShortcut } from "../ui/index.ts";

export async function setAlarm(alarm: Alarm): Promise<void> {
  await api.passes.setAlarm(alarm);
  if (!alarm.on || currentSettings().alerts.speaker !== null) return;
  const action = { label: "Choose one", run: () => goTo("settings", { section: "alerts" }) };
  toast("The alarm will be shown, but not heard: no speaker is chosen for alerts.", { action });
}

export function AlarmButton({ pass }: { pass: Pass }) {
  const [{ alarms, alarmMinutes }] = useSettings("passes");
  const on = hasAlarm(pass, alarms);
  const toggle = () => setAlarm({ catalogNumber: pass.catalogNumber, peakMs: pass.peakMs, on: !on });
  useShortcut("L", "Set or clear the pass's alarm", toggle);
  return (
    <Button
      icon={on ? BellRing : Bell}
      aria-pressed={on}
      title={`Alert me ${counted(alarmMinutes, "minute")} before it rises`}
      onClick={toggle}
    >
      Alarm
    </Button>
  );
}
