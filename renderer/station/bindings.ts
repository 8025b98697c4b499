type Nullable<Values> = { [Key in keyof Values]: null extends Values[Key] ? Key : never }[keyof Values];

/** The props that tie a control to one field of `values`: `<Switch {...bind.flag("fskId")} />`. */
export function bindTo<Values>(values: Values, change: (changes: NoInfer<Partial<Values>>) => unknown) {
  const set = (key: keyof Values, value: unknown) => change({ [key]: value } as Partial<Values>);
  const setter =
    <Key extends keyof Values>(key: Key) =>
    (value: Values[Key]) =>
      set(key, value);
  const committed = <Key extends keyof Values>(key: Key) => ({ value: values[key], onCommit: setter(key) });
  return {
    flag: <Key extends keyof Values>(key: Key) => ({ checked: values[key], onChange: setter(key) }),
    /** Stored at each change. */
    value: <Key extends keyof Values>(key: Key) => ({ value: values[key], onChange: setter(key) }),
    /** Stored on Enter or on leaving. */
    committed,
    /** The same, and null when it is emptied. */
    clearable: <Key extends Nullable<Values>>(key: Key) => ({ ...committed(key), onClear: () => set(key, null) }),
  };
}

export type Bindings<Values> = ReturnType<typeof bindTo<Values>>;
