export function ArchiveWorkspace() {
  return null;
}
