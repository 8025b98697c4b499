import { InputError } from "../../core/input-error.ts";

/** `unreachable`: no connection. `silent`: connected, but no answer. `refused`: it answered, and the answer is no. */
export type DeviceFault = "unreachable" | "silent" | "refused";

/** A radio, rotor or port did not do as asked. The message is ready to show. */
export class DeviceError extends InputError {
  constructor(
    readonly fault: DeviceFault,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** Another process holds the port. */
export class PortInUse extends DeviceError {}

export const isRefusal = (error: unknown): boolean => error instanceof DeviceError && error.fault === "refused";

/** The answer, or `fallback` if the device says that it cannot do this. Other failures still throw. */
export async function unlessRefused<T, F>(answer: Promise<T>, fallback: F): Promise<T | F> {
  try {
    return await answer;
  } catch (error) {
    if (isRefusal(error)) return fallback;
    throw error;
  }
}
