import { BookPlus, Eraser } from "lucide-react";
import { type FormEvent, type KeyboardEvent, useEffect, useState } from "react";
import { typedBand } from "../../core/logbook/bands.ts";
import { linkFields } from "../../core/logbook/radio-link.ts";
import {
  abandonDraft,
  contactDraft,
  editDraft,
  isPracticeDraft,
  recallFrom,
  settleCall,
  typeCall,
  useContactDesk,
} from "../contact/contact-draft.ts";
import { useHeardPictures } from "../contact/contact-pictures.ts";
import type { EntryKey } from "../contact/draft-rules.ts";
import { focusTheirCall, theirCallInput } from "../contact/their-call.ts";
import { api, useLive } from "../station/api.ts";
import { useQuery } from "../station/use-query.ts";
import { Button, Field, IconButton, Panel, TextInput, toastError, useShortcut } from "../ui/index.ts";
import { CallLine } from "./call-line.tsx";
import styles from "./contact-panel.module.css";
import { logDraft } from "./log-draft.ts";

const TEXT_FIELDS = [
  { key: "rsvSent", label: "RSV sent", className: styles.report, maxLength: 6 },
  { key: "rsvReceived", label: "RSV rcvd", className: styles.report, maxLength: 6 },
  { key: "name", label: "Name", className: styles.words, maxLength: 100 },
  { key: "qth", label: "QTH", className: styles.words, maxLength: 200 },
  { key: "locator", label: "Locator", className: styles.code, maxLength: 8 },
  { key: "notes", label: "Notes", className: styles.notes, maxLength: 1000 },
] as const;

export function ContactPanel() {
  const { draft, megahertz } = useContactDesk();
  const [saving, setSaving] = useState(false);
  const { revision } = useLive("logbook", "status");
  const live = linkFields(useLive("radio", "rig"), useLive("passes", "current"));
  const link = draft.circumstances?.FREQ ? draft.circumstances : live;
  const band = link.BAND ?? typedBand(megahertz);
  useHeardPictures();
  const practice = isPracticeDraft(draft);

  const typed = { call: draft.call, locator: draft.locator, band, satellite: link.SAT_NAME ?? null };
  const ask = async () =>
    typed.call.length < 2 ? undefined : { call: typed.call, ...(await api.logbook.insight(typed)) };
  const { data: insight, error } = useQuery(ask, [typed, revision]);

  useEffect(() => {
    if ((insight?.call ?? draft.call) === draft.call) recallFrom(insight?.earlier ?? []);
  }, [insight, draft.call]);

  function submit(event: FormEvent): void {
    event.preventDefault();
    focusTheirCall();
    if (!draft.call || saving) return;
    setSaving(true);
    settleCall();
    logDraft(contactDraft(), practice)
      .catch(toastError)
      .finally(() => setSaving(false));
  }

  function clear(): void {
    abandonDraft();
    focusTheirCall();
  }

  function spaceMovesOn(event: KeyboardEvent<HTMLInputElement>): void {
    if (event.key !== " ") return;
    event.preventDefault();
    (event.currentTarget.form?.elements.namedItem("rsvSent") as HTMLInputElement | null)?.select();
  }

  const markIfRead = (key: EntryKey) =>
    draft.origins[key] === "read" && {
      "data-read": true,
      title: "Read from their picture. Type over it if it is wrong.",
    };

  useShortcut("Alt+KeyL", "Type their call", focusTheirCall);
  useShortcut("Alt+KeyW", "Clear the contact", clear);

  return (
    <Panel title="Contact" untitled flush>
      <form className={styles.form} onSubmit={submit}>
        <Field label="Their call" className={styles.call}>
          <TextInput
            ref={theirCallInput}
            maxLength={20}
            placeholder="Alt+L"
            value={draft.call}
            onChange={typeCall}
            onBlur={settleCall}
            {...markIfRead("call")}
            onKeyDown={spaceMovesOn}
          />
        </Field>
        {TEXT_FIELDS.map(({ key, label, className, maxLength }) => (
          <Field key={key} label={label} className={className}>
            <TextInput
              name={key}
              maxLength={maxLength}
              value={draft[key]}
              onChange={(value) => editDraft({ [key]: value })}
              {...markIfRead(key)}
            />
          </Field>
        ))}
        <Field label={["MHz", band, link.SAT_NAME].filter(Boolean).join(" · ")} className={styles.frequency}>
          <TextInput
            inputMode="decimal"
            maxLength={14}
            readOnly={Boolean(link.FREQ)}
            tabIndex={link.FREQ ? -1 : undefined}
            placeholder="No rig"
            value={link.FREQ ?? megahertz}
            onChange={(megahertz) => useContactDesk.setState({ megahertz })}
          />
        </Field>
        <Button type="submit" variant={draft.call ? "primary" : "plain"} icon={BookPlus} title="Enter">
          {saving ? "Logging…" : "Log"}
        </Button>
        <IconButton icon={Eraser} label="Clear the contact (Alt+W)" onClick={clear} />
      </form>
      <CallLine
        insight={draft.call ? insight : undefined}
        problem={error}
        band={link.SAT_NAME ? "satellite" : band}
        practice={practice}
      />
    </Panel>
  );
}
