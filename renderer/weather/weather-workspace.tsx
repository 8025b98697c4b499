export function WeatherWorkspace() {
  return null;
}
