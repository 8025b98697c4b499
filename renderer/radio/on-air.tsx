export function OnAir() {
  return null;
}
