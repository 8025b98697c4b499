export function InputStatus() {
  return null;
}
