/** An 8-bit sRGB picture, three bytes a pixel, row after row. */
export interface Picture {
  width: number;
  height: number;
  rgb: Uint8Array;
}

export function blankPicture(width: number, height: number): Picture {
  return { width, height, rgb: new Uint8Array(width * height * 3) };
}
