import type { DongleOrder } from "./contract.ts";

export interface DongleSession {
  /** For Doppler: as often as once a second, and within 100 kHz of the frequency first asked for. */
  retune(frequencyHz: number): void;
  /** Of full scale. */
  levelDb(): number;
  /** True once the operator has stopped the dongle, or tuned it to something else. */
  wasTaken(): boolean;
  /** Resolves once the pictures received are stored. */
  stop(): Promise<void>;
}

/** What other features may ask of this one. */
export interface WeatherService {
  /** Whether the operator wants armed passes received by the dongle. */
  dongleChosen(): boolean;
  /** What the operator has started the dongle on, until they stop it. */
  operatorsDongle(): DongleOrder | undefined;
  /** Takes the dongle over. FM and SSB take the sound card's place as the decoders' input. */
  receive(order: DongleOrder): Promise<DongleSession>;
}
