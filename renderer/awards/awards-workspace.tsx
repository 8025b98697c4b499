export function AwardsWorkspace() {
  return null;
}
