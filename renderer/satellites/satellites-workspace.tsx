export function SatellitesWorkspace() {
  return null;
}
