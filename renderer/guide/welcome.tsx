import { useSettings } from "../station/api.ts";
import { Button } from "../ui/index.ts";
import { openGuide } from "../ui/open-guide.ts";
import styles from "./guide.module.css";

/** The invitation to the guide. It covers nothing, so the first picture paints in full view. */
export function Welcome() {
  const [{ guideSeen }, change] = useSettings("shell");
  const [{ source }] = useSettings("receiving");
  if (guideSeen) return null;
  return (
    <div className={styles.welcome}>
      <p>
        <strong>Welcome to Afterglow</strong>
        {source === "simulated" && "This is a simulated band. "}Your own radio takes five minutes to set up.
      </p>
      <Button variant="quiet" onClick={() => change({ guideSeen: true })}>
        Skip
      </Button>
      <Button variant="primary" onClick={openGuide}>
        Set up my station
      </Button>
    </div>
  );
}
