import { FolderOpen, Play, Square } from "lucide-react";
import { create } from "zustand";
import { STUDIO_VIEWS } from "../converter/studio-views.ts";
import { api, useLive } from "../station/api.ts";
import { Guard } from "../ui/guard.tsx";
import { Button, IconButton, Panel, Segmented, Select, toast, useShortcut } from "../ui/index.ts";
import { modeOptions } from "../ui/mode-options.ts";
import { openRecordings } from "./drops.ts";
import styles from "./incoming.module.css";
import { IncomingView } from "./incoming-view.tsx";

const VIEWS = [{ label: "Picture", View: IncomingView }, ...STUDIO_VIEWS];
const VIEW_OPTIONS = VIEWS.map(({ label }, value) => ({ label, value }));
const MODE_OPTIONS = modeOptions("Any mode");

const useChosenView = create(() => ({ index: 0 }));

function ReceiverControls() {
  const forcedModeId = useLive("receiving", "forcedModeId");
  const live = useLive("receiving", "live");
  const modeId = forcedModeId ?? live?.modeId;
  const arriving = live?.arriving ?? false;

  function startOrStop() {
    if (arriving) return api.receiving.stopNow();
    return modeId
      ? api.receiving.startNow(modeId)
      : toast("Pictures start by themselves. To force one, choose its mode first.");
  }

  useShortcut("Alt+S", "Force a picture to start, or cut it short", startOrStop);
  useShortcut("Ctrl+O", "Open a recording", openRecordings);
  return (
    <>
      <Select
        aria-label="Mode to listen for"
        className={styles.modeSelect}
        data-forced={forcedModeId ? "" : undefined}
        value={forcedModeId}
        options={MODE_OPTIONS}
        onChange={(id) => api.receiving.forceMode(id)}
      />
      <Button
        small
        className={styles.startButton}
        icon={arriving ? Square : Play}
        title={
          arriving
            ? "End this picture here, and keep it"
            : "Pictures start by themselves. This starts one now, in the chosen mode, for a signal too weak for that."
        }
        onClick={startOrStop}
      >
        {arriving ? "Cut short" : "Force start"}
      </Button>
      <IconButton small icon={FolderOpen} label="Open a recording" onClick={openRecordings} />
    </>
  );
}

export function IncomingPanel() {
  const { index } = useChosenView();
  const { View } = VIEWS[index];
  const actions = (
    <>
      <Segmented
        label="View"
        value={index}
        options={VIEW_OPTIONS}
        onChange={(index) => useChosenView.setState({ index })}
      />
      <ReceiverControls />
    </>
  );
  return (
    <Panel title="Receive" actions={actions} flush>
      <Guard key={index}>
        <View />
      </Guard>
    </Panel>
  );
}
