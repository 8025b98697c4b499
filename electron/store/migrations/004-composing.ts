export const composing = "";
