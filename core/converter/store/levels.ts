/** Lines pass through the coders at 12 bits, the deepest that the store holds. */
export const WHITE_LEVEL = 4095;

export const levelOfByte = (byte: number): number => (byte << 4) | (byte >> 4);

export const byteOfLevel = (level: number): number => (level * 4081 + 32768) >> 16;
