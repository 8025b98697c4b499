import { messageOf } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import type { Contact } from "../../../core/logbook/contact.ts";
import {
  contactChoices,
  contactsById,
  countContacts,
  findContactIds,
  findContacts,
} from "../../store/log/find-contacts.ts";
import type { FeatureContext, Handlers } from "../feature.ts";
import { circumstances } from "./circumstances.ts";
import { forwardContact } from "./forward.ts";
import { callInsight, picturesOf } from "./insight.ts";
import type { LogKeeper } from "./log-keeper.ts";

/** More contacts than this are changed in a worker. */
const FEW = 200;

export function contactCalls(context: FeatureContext<"logbook">, log: LogKeeper) {
  const { pictures, clock, settings, notify, journal } = context;

  function requireReal(pictureIds: string[]): void {
    if (pictureIds.some((id) => pictures.get(id)?.source === "simulated")) {
      throw new InputError("That picture is from the simulated band, and nothing simulated enters the log.");
    }
  }

  /** So that the archive finds a contact's pictures by its call. */
  function nameUnnamedPictures(call: string, pictureIds: string[]): void {
    for (const id of pictureIds.filter((id) => pictures.get(id)?.callsign === null)) {
      pictures.update(id, { callsign: call }).catch((error) => journal.error(`Picture ${id} was not named`, error));
    }
  }

  function afterLogging(contact: Contact): void {
    const { CALL } = contact.fields;
    context.emit("logged", contact);
    nameUnnamedPictures(CALL, contact.pictureIds);
    forwardContact(contact.fields, settings.get("logbook"), clock.now()).catch((error) =>
      notify(
        "warning",
        `${CALL} is in the log, but was not handed to the other logger (${messageOf(error)}). Check its address in Settings.`,
      ),
    );
  }

  return {
    find: ({ query, offset, limit }) => findContacts(log.db, query, offset, limit),
    findIds: ({ query, offset, limit }) => findContactIds(log.db, query, offset, limit).ids,
    choices: () => ({ ...contactChoices(log.db), binned: countContacts(log.db, { binned: true }) }),
    contact(id) {
      const [contact] = contactsById(log.db, [id]);
      return contact ? { contact, pictures: picturesOf(context, [contact]) } : null;
    },
    circumstances: () => circumstances(context),
    insight: (typed) => callInsight(context, log, typed),
    async add({ fields, pictureIds }) {
      requireReal(pictureIds);
      const id = await log.edit((editor) => editor.add(fields, pictureIds, clock.now()));
      const [contact] = contactsById(log.db, [id]);
      afterLogging(contact);
      return contact;
    },
    change: ({ id, changes }) => log.edit((editor) => editor.change(id, changes, clock.now())),
    async link({ id, pictureIds, linked }) {
      const [contact] = contactsById(log.db, [id]);
      if (!contact) throw new InputError("That contact is no longer in the log.");
      requireReal(pictureIds);
      await log.edit((editor) => editor.link(id, pictureIds, linked));
      if (linked) nameUnnamedPictures(contact.fields.CALL, pictureIds);
    },
    markQsl: ({ ids, bit, on }) =>
      ids.length > FEW
        ? log.task("Marking contacts", "markQsl", { ids, bit, on })
        : log.edit((editor) => editor.markQsl(ids, bit, on, clock.now())),
    setBinned: ({ ids, binned }) =>
      ids.length > FEW
        ? log.task("Moving contacts", "setBinned", { ids, binned })
        : log.edit((editor) => editor.setBinned(ids, binned ? clock.now() : null)),
    emptyBin: async () => (await log.task("Emptying the log's bin", "emptyBin", null)) ?? 0,
    contactsOfPicture(pictureId) {
      if (!log.isOpen) return [];
      const linked = log.db.prepare<[string], number>("SELECT contact_id FROM contact_pictures WHERE picture_id = ?");
      return contactsById(log.db, linked.pluck().all(pictureId)).filter((contact) => !contact.binned);
    },
  } satisfies Partial<Handlers<"logbook">>;
}
