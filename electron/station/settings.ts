import { isDeepStrictEqual } from "node:util";
import type { z } from "zod";
import { Emitter } from "../../core/emitter.ts";
import { readSettingsFile, type SettingsFile, writeSettingsFile } from "../store/settings-file.ts";
import { validated } from "./api/validated.ts";
import { type AllSettings, CONTRACTS, type FeatureName, type SettingsOf } from "./contract-list.ts";

/** Every feature's settings, validated by its contract and kept in the station's folder. */
export class Settings {
  readonly changed = new Emitter<FeatureName>();
  /** What was wrong with the file when it was read. */
  readonly problems: string[];
  readonly all: AllSettings;
  /** Only what has been set, and whatever a newer release wrote: defaults stay out of the file. */
  private stored: SettingsFile;

  constructor(private readonly folder: string) {
    ({ sections: this.stored, problems: this.problems } = readSettingsFile(folder));
    const sections = Object.entries(CONTRACTS).map(([name, { settings }]) => [name, this.salvage(name, settings)]);
    this.all = Object.fromEntries(sections);
  }

  get<Name extends FeatureName>(section: Name): SettingsOf<Name> {
    return this.all[section] as SettingsOf<Name>;
  }

  /** Replaces the named fields. They are on disk when this returns. */
  update<Name extends FeatureName>(section: Name, changes: Partial<SettingsOf<Name>>): void {
    const next = validated(CONTRACTS[section].settings as z.ZodObject, { ...this.get(section), ...changes });
    if (isDeepStrictEqual(next, this.get(section))) return;
    const changed = Object.fromEntries(Object.entries(next).filter(([key]) => key in changes));
    const stored = { ...this.stored, [section]: { ...this.stored[section], ...changed } };
    writeSettingsFile(this.folder, stored);
    this.stored = stored;
    Object.assign(this.all, { [section]: next });
    this.changed.emit(section);
  }

  /** Calls back after each change to a section. Returns a function that stops it. */
  watch<Name extends FeatureName>(
    section: Name,
    onChange: (now: SettingsOf<Name>, before: SettingsOf<Name>) => void,
  ): () => void {
    let latest = this.get(section);
    return this.changed.subscribe((name) => {
      if (name !== section) return;
      const before = latest;
      latest = this.get(section);
      onChange(latest, before);
    });
  }

  /** One bad field costs that field alone, but the whole of it: half a PTT wiring could key a radio. */
  private salvage(name: string, schema: z.ZodObject): unknown {
    const fields = { ...this.stored[name] };
    for (const { path, message } of schema.safeParse(fields).error?.issues ?? []) {
      const lost = path.length > 1 ? `all of ${name}.${String(path[0])} is at its default` : "its default is used";
      this.problems.push(`${[name, ...path].join(".")} in settings.json is not valid, so ${lost}. ${message}`);
      delete fields[String(path[0])];
    }
    return schema.safeParse(fields).data ?? schema.parse({});
  }
}
