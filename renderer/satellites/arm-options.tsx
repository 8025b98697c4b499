import { ChevronDown } from "lucide-react";
import { USUAL_PRIORITY } from "../../core/orbit/schedule.ts";
import { alarmsEveryPass, GOOD_PEAK_DEG } from "../../core/orbit/worth.ts";
import { api, useSettings } from "../station/api.ts";
import { bindTo } from "../station/bindings.ts";
import { Button, Field, NumberInput, namedOptions, Popover, Select, Switch } from "../ui/index.ts";
import { setAlarm } from "./alarm-button.tsx";
import { armPass, PRIORITIES } from "./arming.ts";
import type { ShownPass } from "./view.ts";
import { degrees } from "./words.ts";

/** The standing order for the satellite, and the priority of this one pass. */
export function ArmOptions({ shown: { pass, satellite, channel } }: { shown: ShownPass }) {
  const [{ rules, alarms }] = useSettings("passes");
  const { catalogNumber } = satellite;
  const rule = rules.find((each) => each.catalogNumber === catalogNumber);
  const newRule = { catalogNumber, channelId: channel.id, minPeakDeg: GOOD_PEAK_DEG, priority: USUAL_PRIORITY };
  const bind = bindTo(rule ?? newRule, (changes) => api.passes.setRule({ catalogNumber, ...changes }));
  const trigger = (
    <Button>
      {rule ? `Every pass over ${degrees(rule.minPeakDeg)}` : "Every pass"}
      <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <Popover label="Arming" trigger={trigger}>
      <Switch
        label={`Arm every good pass of ${satellite.name}`}
        checked={rule !== undefined}
        onChange={(on) => (on ? api.passes.setRule(newRule) : api.passes.clearRule(catalogNumber))}
      />
      {rule && (
        <>
          <Field label="That peaks above">
            <NumberInput {...bind.committed("minPeakDeg")} min={0} max={90} unit="°" />
          </Field>
          <Field label="On">
            <Select {...bind.value("channelId")} options={namedOptions(satellite.channels)} />
          </Field>
          <Field label="Priority in a clash">
            <Select {...bind.value("priority")} options={PRIORITIES} />
          </Field>
        </>
      )}
      <Switch
        label={`Alarm before every pass over ${degrees(GOOD_PEAK_DEG)}`}
        checked={alarmsEveryPass(alarms, catalogNumber)}
        onChange={(on) => setAlarm({ catalogNumber, on })}
      />
      {pass.booking && (
        <Field label="Priority of this one pass">
          <Select
            value={pass.booking.priority}
            options={PRIORITIES}
            onChange={(priority) => armPass(pass, true, { priority })}
          />
        </Field>
      )}
    </Popover>
  );
}
