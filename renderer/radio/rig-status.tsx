export function RigStatus() {
  return null;
}
