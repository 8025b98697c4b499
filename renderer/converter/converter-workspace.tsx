export function ConverterWorkspace() {
  return null;
}
