import { Plus } from "lucide-react";
import { useState } from "react";
import { isStale } from "../../../core/orbit/elements/elements.ts";
import type { Satellite } from "../../../core/radio/satellite-list.ts";
import { api, useLive, useSettings } from "../../station/api.ts";
import { useNow } from "../../station/clock.ts";
import { Badge, Button, classes, Switch } from "../../ui/index.ts";
import styles from "../satellites.module.css";
import { age, degrees } from "../words.ts";
import { AddSatellite } from "./add-satellite.tsx";
import { SatelliteEditor } from "./satellite-editor.tsx";

export function SatelliteList() {
  const [{ satellites, rules }] = useSettings("passes");
  const { elements } = useLive("passes", "outlook");
  const [dialog, setDialog] = useState<Satellite | "add" | null>(null);
  const nowMs = useNow(60_000);
  const close = () => setDialog(null);
  return (
    <>
      <table className="table" aria-label="Satellites">
        <thead>
          <tr>
            <th>Satellite</th>
            <th className="number">Elements</th>
            <th>Show</th>
          </tr>
        </thead>
        <tbody>
          {satellites.map((satellite) => {
            const { catalogNumber, name, shown } = satellite;
            const set = elements.find((each) => each.catalogNumber === catalogNumber);
            const rule = rules.find((each) => each.catalogNumber === catalogNumber);
            const stale = set && isStale(set, nowMs);
            return (
              <tr key={catalogNumber} className={styles.row}>
                <td className={styles.nameCell}>
                  <button
                    type="button"
                    className={styles.rowButton}
                    title={`Edit ${name}`}
                    onClick={() => setDialog(satellite)}
                  >
                    {name}
                  </button>{" "}
                  {rule && shown && <Badge tone="accent">Every pass over {degrees(rule.minPeakDeg)}</Badge>}
                </td>
                <td className={classes("number", stale ? styles.warn : "dim")}>
                  {set ? `${stale ? "stale, " : ""}${age(nowMs - set.epochMs)}` : "none"}
                </td>
                <td>
                  <Switch
                    aria-label={`Show ${name}`}
                    checked={shown}
                    onChange={(shown) => api.passes.saveSatellite({ ...satellite, shown })}
                  />
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      <div className={styles.listFoot}>
        <Button small icon={Plus} onClick={() => setDialog("add")}>
          Add a satellite…
        </Button>
      </div>
      {dialog === "add" && <AddSatellite onChoose={setDialog} onClose={close} />}
      {dialog && dialog !== "add" && <SatelliteEditor satellite={dialog} onClose={close} />}
    </>
  );
}
