/** The WebAssembly decoders print a line for every frame that they cannot read, and have no switch for that. */
export function quietly<Result>(work: () => Result): Result {
  const { error } = console;
  console.error = () => {};
  try {
    return work();
  } finally {
    console.error = error;
  }
}
