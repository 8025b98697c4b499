/** A template as a file to pass on: JSON, with its pictures inside it in Base64. */
import { z } from "zod";
import { decodeText } from "../decode-text.ts";
import { InputError } from "../input-error.ts";
import { LONGEST_TEXT, MOST_LAYERS, type Template, template } from "./template.ts";

export const TEMPLATE_FORMAT = "afterglow-template";
export const LARGEST_TEMPLATE_FILE_MB = 32;
const VERSION = 1;
/** Lists, objects and their members. A file of millions would take gigabytes to parse. */
const MOST_PARTS = MOST_LAYERS * (LONGEST_TEXT + 50);
const REMEDY = "Ask for it to be exported again.";

const contents = template.omit({ id: true }).extend({ pictures: z.record(z.string(), z.string()).default({}) });
export type TemplateFile = z.output<typeof contents>;

export const stockIdsIn = ({ layers }: Pick<Template, "layers">): string[] => [
  ...new Set(layers.flatMap((layer) => (layer.kind === "picture" ? layer.stockId : []))),
];

export const writeTemplateFile = ({ name, layers, pictures }: TemplateFile): string =>
  `${JSON.stringify({ format: TEMPLATE_FORMAT, version: VERSION, name, layers, pictures }, null, 2)}\n`;

function hasTooManyParts(text: string): boolean {
  let count = 0;
  for (const _ of text.matchAll(/[[{,]/g)) if (++count > MOST_PARTS) return true;
  return false;
}

/** What stands round the braces, such as a forum's code marks, is passed over. */
function jsonIn(fileName: string, text: string) {
  try {
    return JSON.parse(
      text.slice(0, text.lastIndexOf("}") + 1).replace(/^[^{]+/, (lead) => lead.replace(/[^\n]/g, " ")),
    );
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new InputError(`${fileName} is damaged or cut short (${error.message}). ${REMEDY}`);
  }
}

function placeOf([field, index, property]: PropertyKey[]): string {
  if (field !== "layers" || typeof index !== "number") return `its "${String(field)}"`;
  return `${property ? `"${String(property)}" of ` : ""}layer ${index + 1}`;
}

export function parseTemplateFile(fileName: string, bytes: Uint8Array): TemplateFile {
  const { text } = decodeText(bytes);
  if (!text.includes(TEMPLATE_FORMAT)) {
    throw new InputError(
      `${fileName} is not an Afterglow template. Choose a file that was exported from the template editor.`,
    );
  }
  const json = hasTooManyParts(text) ? undefined : jsonIn(fileName, text);
  if (json?.format !== TEMPLATE_FORMAT) throw new InputError(`${fileName} is damaged or cut short. ${REMEDY}`);
  if (json.version > VERSION) throw new InputError(`${fileName} is from a newer Afterglow. Update yours to open it.`);
  const { data, error } = contents.safeParse(json);
  if (error) {
    const [{ path, message }] = error.issues;
    throw new InputError(`${fileName} has a fault in ${placeOf(path)} (${message}). Correct that, or export it again.`);
  }
  if (stockIdsIn(data).some((id) => !Object.hasOwn(data.pictures, id))) {
    throw new InputError(`${fileName} lacks one of its pictures. ${REMEDY}`);
  }
  return data;
}
