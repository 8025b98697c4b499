import { Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import type { Channel, Satellite } from "../../../core/radio/satellite-list.ts";
import { api, useSettings } from "../../station/api.ts";
import { CancelOr } from "../../ui/dialog.tsx";
import { utcDate } from "../../ui/format.ts";
import { Button, Callout, Dialog, Field, IconButton, Tabs, TextInput, toastWithUndo } from "../../ui/index.ts";
import { useSave } from "../../ui/use-save.ts";
import { ChannelFields, newChannel } from "./channel-fields.tsx";
import styles from "./list.module.css";

export function SatelliteEditor({ satellite, onClose }: { satellite: Satellite; onClose(): void }) {
  const [{ satellites }] = useSettings("passes");
  const [draft, setDraft] = useState(satellite);
  const [channelId, setChannelId] = useState(satellite.channels[0].id);
  const { save, refusal } = useSave(
    () => api.passes.saveSatellite({ ...draft, checkedOn: utcDate(Date.now()) }),
    onClose,
  );
  const channel = draft.channels.find(({ id }) => id === channelId) ?? draft.channels[0];
  const setChannels = (edit: (channels: Channel[]) => Channel[]) =>
    setDraft((now) => ({ ...now, channels: edit(now.channels) }));

  function addChannel() {
    const added = newChannel();
    setChannels((channels) => [...channels, added]);
    setChannelId(added.id);
  }

  async function remove() {
    await api.passes.removeSatellite(satellite.catalogNumber);
    toastWithUndo(`${satellite.name} was removed.`, () => api.passes.saveSatellite(satellite));
    onClose();
  }

  const footer = (
    <>
      {satellites.some(({ catalogNumber }) => catalogNumber === satellite.catalogNumber) && (
        <Button variant="quiet" icon={Trash2} className={styles.leftmost} onClick={remove}>
          Remove satellite
        </Button>
      )}
      <CancelOr onCancel={onClose} onClick={save}>
        Save
      </CancelOr>
    </>
  );
  const channelActions = (
    <>
      <IconButton icon={Plus} label="Add a channel" onClick={addChannel} />
      <IconButton
        icon={Trash2}
        label="Remove this channel"
        disabled={draft.channels.length === 1}
        onClick={() => setChannels((channels) => channels.filter(({ id }) => id !== channel.id))}
      />
    </>
  );
  return (
    <Dialog title={`${satellite.name} (${satellite.catalogNumber})`} onClose={onClose} footer={footer}>
      <div className={styles.fields}>
        <Field label="Name">
          <TextInput value={draft.name} maxLength={60} onChange={(name) => setDraft({ ...draft, name })} />
        </Field>
        <Field label="Name in the log">
          <TextInput
            value={draft.logName}
            placeholder={draft.name}
            maxLength={30}
            onChange={(logName) => setDraft({ ...draft, logName })}
          />
        </Field>
        <Field label="Last checked">
          <TextInput value={satellite.checkedOn} readOnly title="Saving dates the entry today" />
        </Field>
      </div>
      <Tabs
        label="Channels"
        value={channel.id}
        onChange={setChannelId}
        tabs={draft.channels.map(({ id, name }) => ({ id, label: name || "Unnamed" }))}
        actions={channelActions}
      >
        <ChannelFields
          key={channel.id}
          channel={channel}
          onChange={(changes) =>
            setChannels((channels) => channels.map((each) => (each.id === channel.id ? { ...each, ...changes } : each)))
          }
        />
      </Tabs>
      {refusal && <Callout tone="danger">{refusal}</Callout>}
    </Dialog>
  );
}
