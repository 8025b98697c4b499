export function ComposerSettings() {
  return null;
}
