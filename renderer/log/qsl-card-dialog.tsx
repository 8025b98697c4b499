import { Download, Send } from "lucide-react";
import { useEffect, useState } from "react";
import type { Contact } from "../../core/logbook/contact.ts";
import type { StoredPicture } from "../../electron/store/picture-details.ts";
import { useSettings } from "../station/api.ts";
import { pictureUrl } from "../station/files.ts";
import { saveFile } from "../station/saving.ts";
import { utcMinute } from "../ui/format.ts";
import { Button, Callout, Dialog, Field, goTo, Select, TextInput, toastError } from "../ui/index.ts";
import styles from "./log.module.css";
import { CARD, type CardContent, drawCard, loadCardFonts } from "./qsl-card.ts";

async function cardPicture(picture: StoredPicture): Promise<CardContent["picture"]> {
  const image = Object.assign(new Image(), { src: pictureUrl(picture) });
  await image.decode();
  const caption = `${picture.kind === "sent" ? "My picture to you" : "Your picture, as received"} · ${picture.modeName}`;
  return { image, aspect: picture.aspect ?? picture.width / picture.height, caption };
}

export function QslCardDialog({
  contact,
  pictures,
  onClose,
}: {
  contact: Contact;
  pictures: StoredPicture[];
  onClose(): void;
}) {
  const { CALL, QSO_DATE, QSLMSG, STATION_CALLSIGN } = contact.fields;
  const [operator] = useSettings("operator");
  const [canvas, setCanvas] = useState<HTMLCanvasElement | null>(null);
  const [message, setMessage] = useState(QSLMSG ?? "Thank you for the contact. 73!");
  const [pictureId, setPictureId] = useState((pictures.find(({ kind }) => kind !== "sent") ?? pictures[0])?.id ?? "");
  const chosen = pictures.find(({ id }) => id === pictureId);

  useEffect(() => {
    let wanted = true;
    Promise.all([
      chosen && cardPicture(chosen),
      loadCardFonts([message, operator.name, operator.qth, contact.fields.MY_CITY].join("")),
    ]).then(([picture]) => {
      const pen = canvas?.getContext("2d");
      if (wanted && pen) drawCard(pen, { contact, operator, message, picture });
    }, toastError);
    return () => {
      wanted = false;
    };
  }, [canvas, contact, operator, message, chosen]);

  const name = `QSL-${CALL.replaceAll("/", "-")}-${QSO_DATE}.png`;
  const cardFile = () =>
    new Promise<File>((resolve) => canvas?.toBlob((blob) => blob && resolve(new File([blob], name))));
  const options = [
    ...pictures.map(({ id, kind, timeMs }) => ({
      value: id,
      label: `${kind === "sent" ? "Sent" : "Received"} at ${utcMinute(timeMs)}`,
    })),
    { value: "", label: "None" },
  ];
  async function compose(): Promise<void> {
    await (await import("../composer/outgoing.ts")).setOutgoingCard(await cardFile());
    goTo("studio");
  }
  const footer = (
    <>
      <Button icon={Send} onClick={compose}>
        Use as the outgoing picture
      </Button>
      <Button variant="primary" icon={Download} onClick={async () => saveFile(await cardFile(), name)}>
        Save as PNG
      </Button>
    </>
  );
  return (
    <Dialog title={`QSL card for ${CALL}`} onClose={onClose} footer={footer}>
      <div className="column">
        {!operator.callsign && !STATION_CALLSIGN && (
          <Callout tone="warn">Give your callsign in Settings, and the card will carry it.</Callout>
        )}
        <canvas ref={setCanvas} {...CARD} role="img" aria-label="The card" className={styles.card} />
        <div className="row">
          <Field label="Message" className="grow">
            <TextInput maxLength={80} value={message} onChange={setMessage} />
          </Field>
          {pictures.length > 0 && (
            <Field label="Picture">
              <Select value={pictureId} options={options} onChange={setPictureId} />
            </Field>
          )}
        </div>
      </div>
    </Dialog>
  );
}
