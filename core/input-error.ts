/** A fault in what the user gave us. Its message is ready to show: it names the cause and the remedy. */
export class InputError extends Error {
  override name = "InputError";
}
