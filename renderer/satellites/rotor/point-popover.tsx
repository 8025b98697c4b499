import { useState } from "react";
import { api } from "../../station/api.ts";
import { bindTo } from "../../station/bindings.ts";
import { Button, Field, NumberInput, Popover, requireAcceptedFields } from "../../ui/index.ts";

export function PointPopover() {
  const [goal, setGoal] = useState({ azimuthDeg: 180, elevationDeg: 0 });
  const bind = bindTo(goal, (changes) => setGoal({ ...goal, ...changes }));

  async function go() {
    requireAcceptedFields();
    await api.passes.pointRotor(goal);
  }

  return (
    <Popover
      label="Point the rotor"
      trigger={
        <Button small variant="quiet">
          Point…
        </Button>
      }
    >
      <Field label="Azimuth">
        <NumberInput {...bind.committed("azimuthDeg")} min={-360} max={720} unit="°" />
      </Field>
      <Field label="Elevation">
        <NumberInput {...bind.committed("elevationDeg")} min={-20} max={200} unit="°" />
      </Field>
      <Button variant="primary" onClick={go}>
        Go
      </Button>
    </Popover>
  );
}
