/** A sentence on one file that the system would not give, for work that goes on without it. Other errors are thrown on. */
export function cannotBeRead(name: string, error: unknown): string {
  if (!(error instanceof Error && "syscall" in error && "code" in error)) throw error;
  return `${name} cannot be read (${error.code}). Check the file and its permissions.`;
}
