import { Link2, Mail, Unlink, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Contact } from "../../core/logbook/contact.ts";
import type { Fields } from "../../core/logbook/fields.ts";
import { api, useLive } from "../station/api.ts";
import { useQuery } from "../station/use-query.ts";
import { BinButton } from "../ui/bin.tsx";
import { counted } from "../ui/format.ts";
import { Button, IconButton, Panel, Switch, toast } from "../ui/index.ts";
import { binContacts, QSL_SERVICES } from "./contact-actions.ts";
import { ContactForm, EntityChoice, OtherFields } from "./contact-form.tsx";
import styles from "./log.module.css";
import { PictureRow } from "./picture-row.tsx";
import { QslCardDialog } from "./qsl-card-dialog.tsx";

const NEARBY_MS = 30 * 60_000;
const DIRECTIONS = ["sent", "received"] as const;

function QslTable({
  cell,
}: {
  cell(bit: (typeof QSL_SERVICES)[number]["sent" | "received"], label: string): ReactNode;
}) {
  return (
    <table className={styles.qsl}>
      <thead>
        <tr>
          <th>QSL</th>
          {QSL_SERVICES.map(({ name }) => (
            <th key={name}>{name}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {DIRECTIONS.map((direction) => (
          <tr key={direction}>
            <th scope="row">{direction}</th>
            {QSL_SERVICES.map((service) => (
              <td key={service.name}>{cell(service[direction], `${service.name} ${direction}`)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Pictures from about the contact's time that are not linked to it. */
function NearbyPictures({ contact: { id, startedMs, pictureIds } }: { contact: Contact }) {
  const filter = { fromMs: startedMs - NEARBY_MS, untilMs: startedMs + NEARBY_MS, oldestFirst: true };
  const { data } = useQuery(() => api.archive.find({ filter, offset: 0, limit: 30 }), [filter]);
  const pictures = data?.pictures.filter((picture) => !pictureIds.includes(picture.id)) ?? [];
  if (pictures.length === 0) return null;
  const run = (pictureId: string) => api.logbook.link({ id, pictureIds: [pictureId], linked: true });
  return (
    <details className={styles.others}>
      <summary>Link a picture from that hour ({pictures.length})</summary>
      <PictureRow pictures={pictures} action={{ icon: Link2, label: "Link this picture", run }} />
    </details>
  );
}

interface DetailsProps {
  ids: number[];
  binned: boolean;
  onClose(): void;
}

const binButton = ({ ids, binned, onClose }: DetailsProps) => (
  <BinButton binned={binned} onClick={() => binContacts(ids, !binned).then(onClose)} />
);

function OneContact(props: DetailsProps) {
  const { revision } = useLive("logbook", "status");
  const { data } = useQuery(() => api.logbook.contact(props.ids[0]), [props.ids[0], revision]);
  const [makingCard, setMakingCard] = useState(false);
  if (!data) return null;
  const { contact, pictures } = data;
  const { id, fields, qsl } = contact;
  const change = (changes: Fields) => api.logbook.change({ id, changes });
  const unlink = (pictureId: string) => api.logbook.link({ id, pictureIds: [pictureId], linked: false });
  return (
    <div key={id} className={styles.details}>
      <div className="row">
        <Button icon={Mail} onClick={() => setMakingCard(true)}>
          QSL card…
        </Button>
        {binButton({ ...props, ids: [id] })}
      </div>
      <PictureRow pictures={pictures} action={{ icon: Unlink, label: "Unlink this picture", run: unlink }} />
      <QslTable
        cell={(bit, label) => (
          <Switch
            aria-label={label}
            checked={Boolean(qsl & bit)}
            onChange={(on) => api.logbook.markQsl({ ids: [id], bit, on })}
          />
        )}
      />
      <ContactForm fields={fields} onChange={change} />
      <EntityChoice contact={contact} onChange={change} />
      <NearbyPictures contact={contact} />
      <OtherFields fields={fields} onChange={change} />
      {makingCard && <QslCardDialog contact={contact} pictures={pictures} onClose={() => setMakingCard(false)} />}
    </div>
  );
}

function ManyContacts(props: DetailsProps) {
  const { ids } = props;
  return (
    <div className={styles.details}>
      <p className="dim">Mark all of them, with today's date:</p>
      <QslTable
        cell={(bit, label) => (
          <Button
            small
            aria-label={`Mark ${label}`}
            onClick={() =>
              api.logbook
                .markQsl({ ids, bit, on: true })
                .then(() => toast(`${counted(ids.length, "contact")} marked: ${label}.`))
            }
          >
            Mark
          </Button>
        )}
      />
      <div className="row">{binButton(props)}</div>
    </div>
  );
}

export function ContactDetails(props: DetailsProps) {
  const many = props.ids.length > 1;
  return (
    <Panel
      title={many ? counted(props.ids.length, "contact") : "Contact"}
      className={styles.side}
      actions={<IconButton icon={X} label="Select none" onClick={props.onClose} />}
    >
      {many ? <ManyContacts {...props} /> : <OneContact {...props} />}
    </Panel>
  );
}
