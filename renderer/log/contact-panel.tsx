import { BookPlus, Eraser } from "lucide-react";
import { type FormEvent, type KeyboardEvent, useEffect, useRef, useState } from "react";
import { InputError } from "../../core/input-error.ts";
import { typedBand } from "../../core/logbook/bands.ts";
import { type Fields, startedAtMs } from "../../core/logbook/fields.ts";
import { linkFields } from "../../core/logbook/radio-link.ts";
import { normalizeLocator } from "../../core/orbit/locator.ts";
import { api, useLive } from "../station/api.ts";
import { useQuery } from "../station/use-query.ts";
import {
  Button,
  Field,
  IconButton,
  Panel,
  TextInput,
  toast,
  toastError,
  toastWithUndo,
  useShortcut,
} from "../ui/index.ts";
import { CallLine } from "./call-line.tsx";
import {
  abandonDraft,
  type ContactDraft,
  clearDraft,
  editDraft,
  picturesOfDraft,
  recallFrom,
  useContactDraft,
} from "./contact-draft.ts";
import styles from "./contact-panel.module.css";

const TEXT_FIELDS = [
  { key: "rsvSent", label: "RSV sent", className: styles.report, maxLength: 6 },
  { key: "rsvReceived", label: "RSV rcvd", className: styles.report, maxLength: 6 },
  { key: "name", label: "Name", className: styles.words, maxLength: 100 },
  { key: "qth", label: "QTH", className: styles.words, maxLength: 200 },
  { key: "locator", label: "Locator", className: styles.code, maxLength: 8 },
  { key: "notes", label: "Notes", className: styles.notes, maxLength: 1000 },
] as const;

/** Fields that have stood longer than this were left over from another day's operating. */
const LONGEST_CONTACT_MS = 3 * 3_600_000;
const LINK_FIELDS = /^(FREQ|BAND|SAT_NAME|PROP_MODE)/;

async function fieldsOf(draft: ContactDraft): Promise<Fields> {
  const now = await api.logbook.circumstances();
  const noted = draft.circumstances ?? now;
  const began = startedAtMs(now) - startedAtMs(noted) > LONGEST_CONTACT_MS ? now : noted;
  // A rig that was not answering when the contact began may be by now.
  const link = began.FREQ ? {} : Object.fromEntries(Object.entries(now).filter(([name]) => LINK_FIELDS.test(name)));
  const locator = draft.locator.trim() && normalizeLocator(draft.locator);
  if (locator === null)
    throw new InputError("A locator has 4, 6 or 8 characters, such as JN58td. Correct it or leave it out.");
  const fields: Fields = {
    CALL: draft.call,
    ...began,
    ...link,
    QSO_DATE_OFF: now.QSO_DATE,
    TIME_OFF: now.TIME_ON,
    RST_SENT: draft.rsvSent,
    RST_RCVD: draft.rsvReceived,
    NAME: draft.name,
    QTH: draft.qth,
    GRIDSQUARE: locator,
    COMMENT: draft.notes,
  };
  if (fields.FREQ || !draft.megahertz.trim()) return fields;
  if (!typedBand(draft.megahertz))
    throw new InputError(`${draft.megahertz} MHz is in no amateur band. Write it like 14.230.`);
  return { ...fields, FREQ: draft.megahertz };
}

async function logDraft(draft: ContactDraft, practice: boolean): Promise<void> {
  const fields = await fieldsOf(draft);
  if (practice) {
    clearDraft();
    toast(
      `That was a practice contact, so ${draft.call} is not in your log. Choose a sound card in Settings to log real ones.`,
    );
    return;
  }
  const { id, band } = await api.logbook.add({
    fields,
    pictureIds: picturesOfDraft(draft).map((picture) => picture.id),
  });
  // Behind an import the log can take a while to answer, and the next contact may have begun.
  if (useContactDraft.getState().call === draft.call) clearDraft();
  toastWithUndo(`${draft.call} is in the log${band ? `, on ${band}` : ", without a band"}.`, async () => {
    await api.logbook.setBinned({ ids: [id], binned: true });
    if (!useContactDraft.getState().call) useContactDraft.setState(draft);
  });
}

export function ContactPanel() {
  const draft = useContactDraft();
  const callInput = useRef<HTMLInputElement>(null);
  const [saving, setSaving] = useState(false);
  const { revision } = useLive("logbook", "status");
  const live = linkFields(useLive("radio", "rig"), useLive("passes", "current"));
  const link = draft.circumstances?.FREQ ? draft.circumstances : live;
  const band = link.BAND ?? typedBand(draft.megahertz);
  const onSimulatedBand = useLive("receiving", "input").source === "simulated";
  const practice = onSimulatedBand || picturesOfDraft(draft).some(({ source }) => source === "simulated");

  const typed = { call: draft.call, locator: draft.locator, band, satellite: link.SAT_NAME ?? null };
  const ask = async () =>
    typed.call.length < 2 ? undefined : { call: typed.call, ...(await api.logbook.insight(typed)) };
  const { data: insight, error } = useQuery(ask, [typed, revision]);

  useEffect(() => {
    if ((insight?.call ?? draft.call) === draft.call) recallFrom(insight?.earlier ?? []);
  }, [insight, draft.call]);

  function submit(event: FormEvent): void {
    event.preventDefault();
    callInput.current?.focus();
    if (!draft.call || saving) return;
    setSaving(true);
    logDraft(draft, practice)
      .catch(toastError)
      .finally(() => setSaving(false));
  }

  function clear(): void {
    abandonDraft();
    callInput.current?.focus();
  }

  function spaceMovesOn(event: KeyboardEvent<HTMLInputElement>): void {
    if (event.key !== " ") return;
    event.preventDefault();
    (event.currentTarget.form?.elements.namedItem("rsvSent") as HTMLInputElement | null)?.select();
  }

  useShortcut("Alt+KeyL", "Type their call", () => callInput.current?.select());
  useShortcut("Alt+KeyW", "Clear the contact", clear);

  return (
    <Panel title="Contact" untitled flush>
      <form className={styles.form} onSubmit={submit}>
        <Field label="Their call" className={styles.call}>
          <TextInput
            ref={callInput}
            maxLength={20}
            placeholder="Alt+L"
            value={draft.call}
            onChange={(call) => editDraft({ call })}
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
            value={link.FREQ ?? draft.megahertz}
            onChange={(megahertz) => editDraft({ megahertz })}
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
