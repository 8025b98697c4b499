import { ChevronDown } from "lucide-react";
import { api, useSettings } from "../station/api.ts";
import { bindTo } from "../station/bindings.ts";
import { Button, Field, NumberInput, namedOptions, Popover, Select, Switch } from "../ui/index.ts";
import { armPass, PRIORITIES, USUAL_PRIORITY } from "./arming.ts";
import type { ShownPass } from "./view.ts";
import { degrees } from "./words.ts";

const USUAL_PEAK_DEG = 20;

/** The standing order for the satellite, and the priority of this one pass. */
export function ArmOptions({ shown: { pass, satellite, channel } }: { shown: ShownPass }) {
  const [{ rules }] = useSettings("passes");
  const { catalogNumber } = satellite;
  const rule = rules.find((each) => each.catalogNumber === catalogNumber);
  const newRule = { catalogNumber, channelId: channel.id, minPeakDeg: USUAL_PEAK_DEG, priority: USUAL_PRIORITY };
  const bind = bindTo(rule ?? newRule, (changes) => api.passes.setRule({ ...(rule ?? newRule), ...changes }));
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
