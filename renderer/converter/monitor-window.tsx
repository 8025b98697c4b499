export function MonitorWindow() {
  return null;
}
