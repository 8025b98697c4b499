/** A character generator of five dots by seven. Each entry is a character, then its rows from the top in base 32. */
const GLYPHS = `
  AEHHVHHH BUHHUHHU CEHGGGHE DUHHHHHU EVGGUGGV FVGGUGGG GEHGNHHF HHHHVHHH IE44444E J72222IC KHIKOKIH LGGGGGGV
  MHRLLHHH NHHPLJHH OEHHHHHE PUHHUGGG QEHHHLID RUHHUKIH SFGGE11U TV444444 UHHHHHHE VHHHHHA4 WHHHLLRH XHHA4AHH
  YHHA4444 ZV1248GV 0EHJLPHE 14C4444E 2EH168GV 3U11E11U 426AIV22 5VGU11HE 668GUHHE 7V124888 8EHHEHHE 9EHHF12C
  .00000CC ,0000C48 ?EH12404 !4444404 /11248GG -000V000 +044V440 =00V0V00 :0CC0CC0 ;0CC0C48 '4480000 "AAA0000
  (2488842 )8422248 *04LEL40 #AAVAVAA @EHNLNGE &CIK8LID %OP248J3 <248G842 >8421248 _000000V $4FKE5U4 °CIIC000`;

export const LETTER_WIDTH = 5;
export const LETTER_HEIGHT = 7;

const ROWS = new Map(
  GLYPHS.trim()
    .split(/\s+/)
    .map((entry) => [entry[0], [...entry.slice(1)].map((row) => Number.parseInt(row, 32))]),
);

export const hasLetter = (character: string): boolean => ROWS.has(character);

/** False outside the letter, and all over a space. */
export const hasDot = (character: string, column: number, row: number): boolean =>
  column >= 0 && column < LETTER_WIDTH && (((ROWS.get(character)?.[row] ?? 0) << column) & 16) !== 0;
