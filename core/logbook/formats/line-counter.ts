/** Gives the line number of each position in a text. Positions must be asked for in rising order. */
export function lineCounter(text: string): (position: number) => number {
  const lineEnd = text.includes("\n") ? "\n" : "\r";
  let line = 1;
  let next = text.indexOf(lineEnd);
  return (position) => {
    while (next !== -1 && next < position) {
      line++;
      next = text.indexOf(lineEnd, next + 1);
    }
    return line;
  };
}
