/** What other features may ask of this one. */
export type WeatherService = Record<string, never>;
