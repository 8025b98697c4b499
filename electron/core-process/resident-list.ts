/** Each is loaded and created at its first call. */
export const RESIDENTS = {
  converter: async () => (await import("./residents/converter.ts")).createConverterResident,
};

export type ResidentName = keyof typeof RESIDENTS;
type Factory<Name extends ResidentName> = Awaited<ReturnType<(typeof RESIDENTS)[Name]>>;
export type MethodsOf<Name extends ResidentName> = ReturnType<Factory<Name>>;
export type ToldBy<Name extends ResidentName> =
  Factory<Name> extends (emit: (event: infer Event) => void) => unknown ? Event : never;
