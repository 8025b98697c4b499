import { create } from "zustand";
import { type Coding, codingName } from "../../../core/converter/store/line-coding.ts";
import { api } from "../../station/api.ts";
import { counted } from "../../ui/format.ts";
import { Badge, classes, Panel } from "../../ui/index.ts";
import styles from "../converter.module.css";
import { CodingField, ErrorRateField } from "../parts/controls.tsx";
import { PicturePanel } from "../parts/picture-panel.tsx";
import { SourceMenu, useSource } from "../parts/picture-source.tsx";
import { useWork } from "../parts/use-work.ts";

const useStore = create<{ coding: Coding; errorRate: number }>(() => ({
  coding: { kind: "delta", bits: 3 },
  errorRate: 1e-3,
}));

export function StoreTool() {
  const { coding, errorRate } = useStore();
  const [{ id, name, picture }, choose] = useSource();
  const { value, error } = useWork(
    () => api.converter.throughStore({ picture, coding, errorRate }),
    [id, coding, errorRate],
  );
  const kilobytes = (bytes: number) => `${Math.round(bytes / 1000)} kB`;
  const coded = value && `${kilobytes(value.bytes)}, with ${counted(value.bitsFlipped, "bit")} wrong. `;
  const damage =
    coding.kind === "delta"
      ? "A wrong bit leaves a streak, which the next update word or line ends."
      : "A wrong bit spoils one pixel.";
  return (
    <>
      <Panel
        title="Frame store coding"
        className={styles.fixed}
        actions={<SourceMenu label={name} onChoose={choose} />}
      >
        <div className={classes(styles.fields, styles.wide)}>
          <CodingField value={coding} onChange={(to) => useStore.setState({ coding: to })} />
          <ErrorRateField value={errorRate} onChange={(to) => useStore.setState({ errorRate: to })} />
        </div>
      </Panel>
      <div className={styles.abreast}>
        <PicturePanel
          title="Written"
          result={{ picture, title: name }}
          caption={`${kilobytes(picture.rgb.length)} at 8 bits a sample.`}
        />
        <PicturePanel
          title="Read back"
          result={value && { picture: value.picture, title: `Frame store, ${codingName(coding)}` }}
          waiting={error}
          badge={value && <Badge title="PSNR against what was written">{value.psnrDb.toFixed(1)} dB</Badge>}
          caption={`${coded ?? ""}${damage}`}
        />
      </div>
    </>
  );
}
