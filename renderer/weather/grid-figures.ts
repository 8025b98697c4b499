import { gridFigures, PENS } from "../../core/weather/map/overlay.ts";
import type { WeatherMap } from "../../core/weather/map/projection.ts";
import { canvasOf, newCanvas, pictureOn } from "../ui/index.ts";

/** Of the map's height or its width, whichever limits it on a screen, so that they can be read when it fits. */
const FIGURE_SHARE = { ofHeight: 1 / 48, ofWidth: 1 / 75 };

/** The latitudes down the left edge and the longitudes along the top, in the picture, so that they are saved with it. */
export function withGridFigures(map: WeatherMap, stepDeg: number): WeatherMap {
  const { width, height } = map.picture;
  const sizePx = Math.round(Math.max(11, height * FIGURE_SHARE.ofHeight, width * FIGURE_SHARE.ofWidth));
  const pen = newCanvas(map.picture);
  pen.drawImage(canvasOf(map.picture), 0, 0);
  Object.assign(pen, {
    font: `500 ${sizePx}px "Inter Variable", sans-serif`,
    textBaseline: "top",
    lineJoin: "round",
    lineWidth: sizePx / 4,
    strokeStyle: "#000",
    fillStyle: `rgb(${PENS.grid.colour})`,
  });
  for (const { text, x, y } of gridFigures(map, stepDeg, { width: 3.6 * sizePx, height: 1.3 * sizePx })) {
    pen.strokeText(text, x + sizePx / 4, y + sizePx / 4);
    pen.fillText(text, x + sizePx / 4, y + sizePx / 4);
  }
  return { ...map, picture: pictureOn(pen) };
}
