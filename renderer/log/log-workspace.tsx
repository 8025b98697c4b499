export function LogWorkspace() {
  return null;
}
