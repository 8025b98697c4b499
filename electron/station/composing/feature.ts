import { programme } from "../../../core/compose/composition.ts";
import { STARTER_TEMPLATES } from "../../../core/compose/starter-templates.ts";
import { type Template, template } from "../../../core/compose/template.ts";
import { InputError } from "../../../core/input-error.ts";
import { Documents } from "../../store/composer/documents.ts";
import { Stock } from "../../store/composer/stock.ts";
import type { StoredPicture } from "../../store/picture-details.ts";
import type { Feature, FeatureContext } from "../feature.ts";
import { exportWav, partsOf } from "./programme-audio.ts";
import { readTemplateFile, templateFileOf } from "./template-files.ts";

/** Twice the widest mode, which leaves room to crop. */
const STOCK_SIDE = 1600;
const THUMBNAIL_SIDE = 200;
const HEARD_COUNT = 8;
const LOOK_BACK = 32;

export function createComposing(context: FeatureContext<"composing">): Feature<"composing"> {
  const { database, pictures, transfers, settings, clock, publish, emit } = context;
  const templates = new Documents(database, "template", template);
  const programmes = new Documents(database, "programme", programme);
  const stock = new Stock(database);

  const publishing =
    <Input>(change: (input: Input) => void) =>
    (input: Input): void => {
      change(input);
      publish("templates", templates.all());
      publish("programmes", programmes.all());
    };

  const saveTemplate = publishing((changed: Template) => templates.save(changed));

  async function addToStock(path: string, name: string): Promise<string> {
    const { loadPictureForStudio } = await import("../../media/picture-file.ts");
    return stock.add(name, await loadPictureForStudio(path, name, STOCK_SIDE, THUMBNAIL_SIDE));
  }

  let heard: StoredPicture[] = [];
  function hear(newest: StoredPicture[], withoutId?: string): void {
    const all = [...newest, ...heard.filter(({ id }) => id !== withoutId)];
    // Counted apart, so that rehearsals cannot push out the picture that is being answered.
    const left = { real: HEARD_COUNT, simulated: HEARD_COUNT };
    heard = all
      .filter(({ kind, binnedMs }) => kind === "sstv" && binnedMs === null)
      .filter(({ source }) => left[source === "simulated" ? source : "real"]-- > 0);
    publish("heard", heard);
  }

  /** A picture is also saved when it is restored or starred, which does not make it the last one received. */
  function onSaved(saved: StoredPicture): void {
    heard = heard.map((picture) => (picture.id === saved.id ? saved : picture));
    const [newest] = pictures.recent(1);
    hear(newest?.id === saved.id && !heard.includes(saved) ? [saved] : []);
  }

  database.transaction(
    publishing<void>(() => {
      for (const starter of STARTER_TEMPLATES) templates.offer(starter);
      stock.sweep(JSON.stringify(settings.get("composing").draft));
    }),
  )();
  hear(pictures.recent(LOOK_BACK));
  pictures.saved.subscribe(onSaved);
  pictures.removed.subscribe((id) => hear([], id));

  return {
    calls: {
      saveTemplate,
      deleteTemplate: publishing((id) => templates.remove(id)),
      exportTemplate(id) {
        const chosen = templates.all().find((each) => each.id === id);
        if (!chosen) throw new InputError("That template has been deleted.");
        return transfers.offer(`${chosen.name}.template.json`, templateFileOf(chosen, stock));
      },
      async importTemplate(id) {
        const others = templates.all();
        const read = await readTemplateFile(transfers.uploaded(id), others, addToStock).finally(() =>
          transfers.discard(id),
        );
        saveTemplate(read);
        return read;
      },
      saveProgramme: publishing((changed) => programmes.save(changed)),
      deleteProgramme: publishing((id) => programmes.remove(id)),
      stockUpload(id) {
        const { path, name } = transfers.uploaded(id);
        return addToStock(path, name).finally(() => transfers.discard(id));
      },
      stockFromArchive(id) {
        const { callsign, modeName } = pictures.require(id);
        return addToStock(pictures.pathOf(id), callsign ?? modeName);
      },
      shelve({ id, shelved }) {
        stock.shelve(id, shelved ? clock.now() : null);
        emit("shelfChanged", undefined);
      },
      shelf: () => stock.shelf(),
      stockPng: (id) => stock.png(id),
      send: (order, client) =>
        context.services.radio.send({ parts: partsOf(order), label: order.name, to: order.to }, client),
      exportWav: (order) => exportWav(context, order),
    },
  };
}
