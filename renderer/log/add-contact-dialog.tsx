import { type FormEvent, useState } from "react";
import { typedBand } from "../../core/logbook/bands.ts";
import { type Fields, readableDate, readableTime } from "../../core/logbook/fields.ts";
import { typedField } from "../../core/logbook/typed-fields.ts";
import { api } from "../station/api.ts";
import { stationNow } from "../station/clock.ts";
import { problemOf } from "../station/faults.ts";
import { useQuery } from "../station/use-query.ts";
import { Button, Callout, Dialog, toastWithUndo } from "../ui/index.ts";
import { ContactForm, readableField } from "./contact-form.tsx";

/** For a contact made away from the Studio, or copied from a paper log. */
export function AddContactDialog({ onClose }: { onClose(): void }) {
  const { data: now } = useQuery(() => api.logbook.circumstances());
  const [typed, setTyped] = useState<Fields>({});
  const [problem, setProblem] = useState<string>();
  /** By field. */
  const [refusals, setRefusals] = useState<Fields>({});
  const fieldsAt = ({ QSO_DATE, TIME_ON, ...station }: Fields = {}): Fields => ({
    ...station,
    QSO_DATE: readableDate(QSO_DATE),
    TIME_ON: readableTime(TIME_ON?.slice(0, 4)),
    ...typed,
  });
  const fields = fieldsAt(now);

  function change(changes: Fields): void {
    const band: Fields = "FREQ" in changes ? { BAND: typedBand(changes.FREQ) } : {};
    // Choosing another band takes away a frequency that is not on it.
    const offBand = changes.BAND && typedBand(fields.FREQ ?? "") !== changes.BAND;
    // Not on leaving the field: the button would move from under the click.
    setProblem(undefined);
    setRefusals(Object.fromEntries(Object.entries(refusals).filter(([name]) => !(name in changes))));
    setTyped({ ...typed, ...changes, ...band, ...(offBand && { FREQ: "" }) });
  }

  /** Shows what was typed as it was understood. */
  function settle(name: string): void {
    const text = typed[name]?.trim();
    try {
      if (text) setTyped({ ...typed, [name]: readableField(name, typedField(name, text, stationNow())) });
    } catch (error) {
      setRefusals({ ...refusals, [name]: problemOf(error) });
    }
  }

  async function add(event: FormEvent): Promise<void> {
    event.preventDefault();
    try {
      // A quick typist can be done before the time has come from the station.
      const whole = fieldsAt(now ?? (await api.logbook.circumstances()));
      const added = await api.logbook.add({ fields: whole, pictureIds: [] });
      toastWithUndo(`${added.fields.CALL} is in the log.`, () =>
        api.logbook.setBinned({ ids: [added.id], binned: true }),
      );
      onClose();
    } catch (error) {
      setProblem(problemOf(error));
    }
  }

  const problems = [...new Set([...Object.values(refusals), ...(problem ? [problem] : [])])];
  const footer = (
    <Button type="submit" form="new-contact" variant="primary">
      Add to the log
    </Button>
  );
  return (
    <Dialog title="Add a contact" size="small" onClose={onClose} footer={footer}>
      <form id="new-contact" className="column" onSubmit={add}>
        <ContactForm fields={fields} onChange={change} onLeave={settle} refused={Object.keys(refusals)} />
        {problems.map((text) => (
          <Callout key={text} tone="danger">
            {text}
          </Callout>
        ))}
      </form>
    </Dialog>
  );
}
