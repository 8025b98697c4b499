import { useState } from "react";
import { api } from "../../station/api.ts";
import { Button, Field, NumberInput, Popover, requireAcceptedFields } from "../../ui/index.ts";

export function PointPopover() {
  const [goal, setGoal] = useState({ azimuthDeg: 180, elevationDeg: 0 });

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
        <NumberInput
          value={goal.azimuthDeg}
          min={-360}
          max={720}
          unit="°"
          onCommit={(azimuthDeg) => setGoal({ ...goal, azimuthDeg })}
        />
      </Field>
      <Field label="Elevation">
        <NumberInput
          value={goal.elevationDeg}
          min={-20}
          max={200}
          unit="°"
          onCommit={(elevationDeg) => setGoal({ ...goal, elevationDeg })}
        />
      </Field>
      <Button variant="primary" onClick={go}>
        Go
      </Button>
    </Popover>
  );
}
