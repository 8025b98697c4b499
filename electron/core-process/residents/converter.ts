/** Stays in the core process and keeps its state between calls. It shares a thread with reception: be brief. */
export function createConverterResident(_emit: (event: never) => void) {
  return {};
}
