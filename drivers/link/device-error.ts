import { InputError } from "../../core/input-error.ts";

/** `unreachable`: no connection. `silent`: connected, but no answer. `refused`: it answered, and the answer is no. */
export type DeviceFault = "unreachable" | "silent" | "refused";

/** A radio, rotor or port did not do as asked. The message is ready to show. */
export class DeviceError extends InputError {
  readonly fault: DeviceFault;

  constructor(fault: DeviceFault, message: string) {
    super(message);
    this.fault = fault;
  }
}

export const isRefusal = (error: unknown): boolean => error instanceof DeviceError && error.fault === "refused";
