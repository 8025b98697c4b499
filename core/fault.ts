import { InputError } from "./input-error.ts";

/** An error in a form that crosses a process or a socket. */
export interface Fault {
  message: string;
  /** True when the message was written for the operator. */
  input: boolean;
  cancelled?: boolean;
  stack?: string;
}

/** Work that was told to stop has stopped. It is named as an aborted signal's reason is. */
export class Cancelled extends Error {
  override name = "AbortError";
  override message = "Cancelled.";
}

export const isCancelled = (error: unknown): boolean => error instanceof Error && error.name === "AbortError";

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

const MOST_CAUSES = 5;

/** For the log: the message, the stack and whatever caused it. */
export function detailsOf(error: unknown, causesLeft = MOST_CAUSES): string {
  if (!(error instanceof Error)) return String(error);
  // Firefox and Safari leave the message out of the stack.
  const own = error.stack?.includes(error.message) ? error.stack : `${error}\n${error.stack ?? ""}`;
  return error.cause === undefined || causesLeft === 0
    ? own
    : `${own}\nCause: ${detailsOf(error.cause, causesLeft - 1)}`;
}

export const toFault = (error: unknown): Fault => ({
  message: messageOf(error),
  input: error instanceof InputError,
  cancelled: isCancelled(error),
  stack: error instanceof Error ? detailsOf(error) : undefined,
});

export function fromFault({ message, input, cancelled, stack }: Fault): Error {
  if (cancelled) return new Cancelled();
  const error = input ? new InputError(message) : new Error(message);
  if (stack) error.stack = stack;
  return error;
}

/** Whether it is a system's error with one of these codes, such as ENOENT. */
export const hasCode = (error: unknown, ...codes: string[]): boolean =>
  error instanceof Error && "code" in error && codes.includes(String(error.code));

/** The codes, or the class, of the one error that is no fault where it is caught. */
export type Expected = string | string[] | (abstract new (...args: never[]) => Error);

const isExpected = (error: unknown, expected: Expected): boolean =>
  typeof expected === "function" ? error instanceof expected : hasCode(error, ...[expected].flat());

/** `await stat(path).catch(expecting("ENOENT"))` is undefined for a missing file. Any other error is thrown on. */
export const expecting =
  (expected: Expected) =>
  (error: unknown): undefined => {
    if (!isExpected(error, expected)) throw error;
  };

/** `expecting` for work that is not a promise. */
export function attempt<Result>(work: () => Result, expected: Expected): Result | undefined {
  try {
    return work();
  } catch (error) {
    return expecting(expected)(error);
  }
}
