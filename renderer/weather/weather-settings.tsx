export function WeatherSettings() {
  return null;
}
