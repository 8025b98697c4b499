export function SatellitesSettings() {
  return null;
}
