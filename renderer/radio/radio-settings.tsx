export function RadioSettings() {
  return null;
}
