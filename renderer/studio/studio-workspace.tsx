import { OutgoingPanel } from "../composer/outgoing-panel.tsx";
import { StockStrip } from "../composer/stock-strip.tsx";
import { ContactPanel } from "../log/contact-panel.tsx";
import { Guard } from "../ui/guard.tsx";
import { IncomingPanel } from "./incoming-panel.tsx";
import { RecentStrip } from "./recent-strip.tsx";
import { SignalPanel } from "./signal-panel.tsx";
import styles from "./studio.module.css";

const PARTS = {
  incoming: IncomingPanel,
  signal: SignalPanel,
  outgoing: OutgoingPanel,
  contact: ContactPanel,
  recent: RecentStrip,
  stock: StockStrip,
};

export function StudioWorkspace() {
  return (
    <div className={styles.studio}>
      {Object.entries(PARTS).map(([area, Part]) => (
        <div key={area} className={styles.area} style={{ gridArea: area }}>
          <Guard>
            <Part />
          </Guard>
        </div>
      ))}
    </div>
  );
}
