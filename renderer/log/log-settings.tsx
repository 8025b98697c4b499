export function LogSettings() {
  return null;
}
