export const passes = "";
