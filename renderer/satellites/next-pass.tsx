export function NextPass() {
  return null;
}
