interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

interface Labelled {
  x: number;
  y: number;
  radius: number;
  /** Of its label; 0 for a dot that has none. */
  width: number;
}

const LABEL_HEIGHT = 13;
const GAP = 3;

const overlap = (a: Box, b: Box) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** Beside the dot if there is room, and else at a corner, above or below. */
function placesFor({ x, y, radius, width }: Labelled): Box[] {
  const reach = radius + GAP;
  const [right, left, middle] = [x + reach, x - reach - width, x - width / 2];
  const [level, above, below] = [y - LABEL_HEIGHT / 2, y - reach - LABEL_HEIGHT, y + reach];
  return [level, above, below].flatMap((top) =>
    (top === level ? [right, left] : [middle, right, left]).map((start) => ({
      x: start,
      y: top,
      width,
      height: LABEL_HEIGHT,
    })),
  );
}

/** A box for each label, on the map and clear of every dot and of the labels before it. Undefined where there is no room. */
export function placeLabels(dots: Labelled[], map: { width: number; height: number }): (Box | undefined)[] {
  const taken = dots.map(({ x, y, radius }) => ({
    x: x - radius,
    y: y - radius,
    width: 2 * radius,
    height: 2 * radius,
  }));
  const isOnMap = ({ x, y, width, height }: Box) =>
    x >= 0 && y >= 0 && x + width <= map.width && y + height <= map.height;
  return dots.map((dot) => {
    const box = placesFor(dot).find(
      (each) => dot.width > 0 && isOnMap(each) && !taken.some((other) => overlap(each, other)),
    );
    if (box) taken.push(box);
    return box;
  });
}
