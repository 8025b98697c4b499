export function OutgoingPanel() {
  return null;
}
