import { useLive, useSettings } from "../station/api.ts";
import { Button, Field, Panel, TextInput } from "../ui/index.ts";
import styles from "./satellites.module.css";

export function GettingStarted({ onLoadElements }: { onLoadElements(): void }) {
  const { place, elements, ready } = useLive("passes", "outlook");
  const [{ locator }, change] = useSettings("operator");
  if (!ready) return null;
  return (
    <Panel title={place && elements.length > 0 ? "No passes this week" : "Set up passes"}>
      <div className={styles.steps}>
        <Field label="Your locator" hint="Such as FN31pr, or coordinates in Settings.">
          <TextInput className="mono" value={locator} onCommit={(locator) => change({ locator })} />
        </Field>
        <Field
          label="Orbital elements"
          hint={
            elements.length > 0
              ? `Loaded for ${elements.length} of your satellites.`
              : "From CelesTrak, a file, or pasted text."
          }
        >
          <Button variant={elements.length > 0 ? "plain" : "primary"} onClick={onLoadElements}>
            Load elements…
          </Button>
        </Field>
      </div>
      {place && elements.length > 0 && (
        <p className="dim">
          None of the satellites shown rises here. Show more under Satellites, load newer elements, or lower the minimum
          elevation in Settings.
        </p>
      )}
    </Panel>
  );
}
