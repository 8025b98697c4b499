export const METHODS = ["cadence", "blend", "motion"] as const;
export type Method = (typeof METHODS)[number];
