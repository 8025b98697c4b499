/** Every IPC channel there is. */
export const CHANNELS = {
  connect: "afterglow:connect",
  toStation: "afterglow:to-station",
  toStudio: "afterglow:to-studio",
};
