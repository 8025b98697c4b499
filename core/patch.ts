/** Only what changes, at any depth. A list is replaced by a list, or patched by index. */
export type Patch<Value> = Value extends readonly (infer Item)[]
  ? Value | Record<number, Patch<Item>>
  : Value extends object
    ? { [Key in keyof Value]?: Patch<Value[Key]> }
    : Value;

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

/** The fields that the patch names, each whole. */
export const patchedFields = (value: Record<string, unknown>, patch: object): Record<string, unknown> =>
  Object.fromEntries(Object.entries(patch).map(([key, change]) => [key, patched(value[key], change)]));

function patched(value: unknown, patch: unknown): unknown {
  if (!isObject(value) || !isObject(patch) || Array.isArray(patch)) return patch;
  if (Array.isArray(value)) return value.map((item, index) => (index in patch ? patched(item, patch[index]) : item));
  return { ...value, ...patchedFields(value, patch) };
}
