import type { Alert } from "./contract.ts";

export interface AlertsService {
  /**
   * Shows it in every studio, notifies the system and sounds the chime, as the settings say. It stays until it is
   * dismissed or withdrawn, or until `untilMs`.
   */
  raise(alert: Omit<Alert, "timeMs">, untilMs?: number): void;
  withdraw(key: string): void;
}
