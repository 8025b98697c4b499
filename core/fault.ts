import { InputError } from "./input-error.ts";

/** An error in a form that crosses a process or a socket. */
export interface Fault {
  message: string;
  /** True when the message was written for the operator. */
  input: boolean;
  stack?: string;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const toFault = (error: unknown): Fault => ({
  message: messageOf(error),
  input: error instanceof InputError,
  stack: error instanceof Error ? error.stack : undefined,
});

export function fromFault({ message, input, stack }: Fault): Error {
  const error = input ? new InputError(message) : new Error(message);
  if (stack) error.stack = stack;
  return error;
}
