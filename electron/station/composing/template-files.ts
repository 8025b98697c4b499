import { randomUUID } from "node:crypto";
import { readFile, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { LONGEST_NAME, type Template } from "../../../core/compose/template.ts";
import {
  LARGEST_TEMPLATE_FILE_MB,
  parseTemplateFile,
  stockIdsIn,
  writeTemplateFile,
} from "../../../core/compose/template-file.ts";
import { InputError } from "../../../core/input-error.ts";
import type { Stock } from "../../store/composer/stock.ts";
import type { TransferredFile } from "../../store/transfers.ts";

function requireWithinLimit(name: string, bytes: number): void {
  if (bytes <= LARGEST_TEMPLATE_FILE_MB * 1e6) return;
  throw new InputError(
    `${name} is over ${LARGEST_TEMPLATE_FILE_MB} MB, the limit of a template file. Use fewer or smaller pictures in it.`,
  );
}

export function templateFileOf(template: Template, stock: Stock): string {
  const pictures = stockIdsIn(template).map((id) => [id, Buffer.from(stock.png(id)).toString("base64")]);
  const text = writeTemplateFile({ ...template, pictures: Object.fromEntries(pictures) });
  requireWithinLimit(template.name, Buffer.byteLength(text));
  return text;
}

function unusedName(wanted: string, others: Template[]): string {
  let name = wanted;
  for (let number = 2; others.some((other) => other.name === name); number++) {
    name = `${wanted.slice(0, LONGEST_NAME - 1 - String(number).length)} ${number}`;
  }
  return name;
}

/** Its pictures are read as any picture file is, and no id in it is trusted. */
export async function readTemplateFile(
  { path, name }: TransferredFile,
  others: Template[],
  addToStock: (path: string, name: string) => Promise<string>,
): Promise<Template> {
  requireWithinLimit(name, (await stat(path)).size);
  const file = parseTemplateFile(name, await readFile(path));
  const stockIds = new Map<string, string>();
  for (const id of stockIdsIn(file)) {
    const picturePath = join(dirname(path), randomUUID());
    await writeFile(picturePath, file.pictures[id], "base64");
    stockIds.set(id, await addToStock(picturePath, `A picture in ${name}`));
  }
  const layers = file.layers.map((layer, index) => ({
    ...layer,
    id: `layer-${index}`,
    ...(layer.kind === "picture" && { stockId: stockIds.get(layer.stockId) as string }),
  }));
  return { id: randomUUID(), name: unusedName(file.name, others), layers };
}
