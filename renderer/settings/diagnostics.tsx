import { ClipboardCopy, RefreshCw } from "lucide-react";
import { api, useMayTransmit, useSettings } from "../station/api.ts";
import { useQuery } from "../station/use-query.ts";
import { Badge, Button, Callout, Facts, Progress, Setting, SettingGroup, TextInput, toast } from "../ui/index.ts";
import styles from "./settings.module.css";

const BADGES = {
  good: <Badge tone="good">Good</Badge>,
  note: <Badge>Note</Badge>,
  problem: <Badge tone="danger">Problem</Badge>,
};

const PROGRAMS = [
  { name: "rigctld", hint: "From Hamlib, to control a radio." },
  { name: "rtl_tcp", hint: "From rtl-sdr, to receive with a dongle." },
  { name: "ffmpeg", hint: "To convert video." },
] as const;

function HelperPrograms({ onChanged }: { onChanged(): void }) {
  const [places, change] = useSettings("programs");
  const mayChange = useMayTransmit();
  return (
    <SettingGroup title="Helper programs">
      {PROGRAMS.map(({ name, hint }) => (
        <Setting key={name} label={name} hint={`${hint} Its file or folder.`} keywords="path place">
          <TextInput
            value={places[name]}
            placeholder="Search the usual places"
            disabled={!mayChange}
            onCommit={(place) => change({ [name]: place }).then(onChanged)}
          />
        </Setting>
      ))}
    </SettingGroup>
  );
}

export function Diagnostics() {
  const { data, error, reload } = useQuery(() => api.shell.diagnose());
  if (error) return <Callout tone="danger">{error}</Callout>;
  if (!data) return <Progress label="Checking the station" value={null} />;
  const copy = () =>
    navigator.clipboard.writeText(JSON.stringify(data, null, 2)).then(() => toast("The report is on the clipboard."));
  return (
    <>
      <SettingGroup title="Devices and checks">
        {data.checks.map(({ name, state, finding }) => (
          <div key={name + finding} className={styles.check}>
            <span>{name}</span>
            <span className="dim">{finding}</span>
            {BADGES[state]}
          </div>
        ))}
        <div className="row">
          <Button icon={RefreshCw} onClick={reload}>
            Check again
          </Button>
          {navigator.clipboard && (
            <Button icon={ClipboardCopy} onClick={copy}>
              Copy the report
            </Button>
          )}
        </div>
      </SettingGroup>
      <HelperPrograms onChanged={reload} />
      <SettingGroup title="Recent errors">
        {data.recentErrors.length === 0 && <p className="dim">None.</p>}
        {data.recentErrors.map(({ time, text }) => (
          <div key={time + text} className={styles.check}>
            <time className="dim">{time.slice(5, 19).replace("T", " ")}</time>
            <span>{text.split("\n")[0]}</span>
          </div>
        ))}
      </SettingGroup>
      <SettingGroup title="Versions">
        <Facts rows={Object.entries(data.versions)} />
      </SettingGroup>
    </>
  );
}
