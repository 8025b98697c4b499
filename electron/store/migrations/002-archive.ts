export const archive = "";
