/** Other people's programs that Afterglow starts, and how to get each on each system. */
export const PROGRAMS = {
  rigctld: {
    use: "control any radio that Hamlib knows",
    linux: "Install Hamlib (apt install libhamlib-utils)",
    darwin: "Install Hamlib (brew install hamlib)",
    win32: "Install Hamlib from hamlib.github.io",
  },
  rtl_tcp: {
    use: "receive with a dongle",
    linux: "Install rtl-sdr (apt install rtl-sdr)",
    darwin: "Install rtl-sdr (brew install librtlsdr)",
    win32: "Unzip rtl-sdr for Windows from osmocom.org into C:\\rtl-sdr",
  },
  ffmpeg: {
    use: "convert video that is not Y4M",
    linux: "Install it (apt install ffmpeg)",
    darwin: "Install it (brew install ffmpeg)",
    win32: "Install it (winget install Gyan.FFmpeg)",
  },
};

export type ProgramName = keyof typeof PROGRAMS;
export const PROGRAM_NAMES = Object.keys(PROGRAMS) as ProgramName[];

/** Where each is: its folder or its file. Empty leaves it to be searched for. */
export type ProgramPlaces = Partial<Record<ProgramName, string>>;

export const isProgramName = (name: string): name is ProgramName => Object.hasOwn(PROGRAMS, name);

/** The environment variable that gives its place, such as AFTERGLOW_RTL_TCP. */
export const placeVariable = (name: ProgramName): string => `AFTERGLOW_${name.toUpperCase()}`;

export function howToGet(name: ProgramName): string {
  const { platform } = process;
  const install = PROGRAMS[name][platform === "win32" || platform === "darwin" ? platform : "linux"];
  return `${install}, or give its place in Settings under Helper programs or in ${placeVariable(name)}.`;
}
