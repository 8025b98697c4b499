import { QSL } from "../../core/logbook/confirmations.ts";
import type { Contact } from "../../core/logbook/contact.ts";
import { readableDate, readableTime } from "../../core/logbook/fields.ts";

/** The usual card, 140 by 90 mm, at ten pixels to the millimetre. */
export const CARD = { width: 1400, height: 900 };

const MARGIN = 56;
const STRIP_TOP = 640;
const INK = { night: "#0b0e13", dusk: "#1d2b45", paper: "#f6f1e7", amber: "#f5b43c", faint: "#5b6472" };
const [SANS, MONO] = ['"Inter Variable"', '"JetBrains Mono Variable"'];

export interface CardContent {
  contact: Contact;
  operator: { callsign: string; name: string; qth: string; locator: string };
  message: string;
  picture?: { image: CanvasImageSource; aspect: number; caption: string };
}

export const loadCardFonts = (text: string) =>
  Promise.all([SANS, MONO].map((font) => document.fonts.load(`700 40px ${font}`, `A${text}`)));

/** Writes a line, smaller than asked if that is what it takes to fit. */
function write(
  pen: CanvasRenderingContext2D,
  text: string,
  [x, y, room]: number[],
  [weight, size, family]: [number, number, string],
  colour: string,
): void {
  pen.font = `${weight} ${size}px ${family}`;
  pen.font = `${weight} ${Math.min(size, (size * room) / pen.measureText(text).width)}px ${family}`;
  pen.fillStyle = colour;
  pen.fillText(text, x, y);
}

function drawSky(pen: CanvasRenderingContext2D): void {
  const sky = pen.createLinearGradient(0, 0, 0, STRIP_TOP);
  sky.addColorStop(0, INK.night);
  sky.addColorStop(1, INK.dusk);
  pen.fillStyle = sky;
  pen.fillRect(0, 0, CARD.width, STRIP_TOP);
  // Scan lines that glow towards the horizon.
  pen.fillStyle = INK.amber;
  for (let y = STRIP_TOP - 8; y > STRIP_TOP - 240; y -= 12) {
    pen.globalAlpha = 0.3 * ((y - STRIP_TOP + 240) / 240) ** 2;
    pen.fillRect(0, y, CARD.width, 4);
  }
  pen.globalAlpha = 1;
}

/** Gives the picture's left edge. */
function drawPicture(
  pen: CanvasRenderingContext2D,
  { image, aspect, caption }: NonNullable<CardContent["picture"]>,
): number {
  const width = Math.min(620, 490 * aspect);
  const left = CARD.width - MARGIN - width;
  pen.fillStyle = INK.paper;
  pen.fillRect(left - 6, MARGIN - 6, width + 12, width / aspect + 12);
  pen.imageSmoothingQuality = "high";
  pen.drawImage(image, left, MARGIN, width, width / aspect);
  write(pen, caption, [left, MARGIN + width / aspect + 50, width], [500, 30, SANS], INK.paper);
  return left;
}

function drawStrip(pen: CanvasRenderingContext2D, { fields, band, qsl }: Contact, message: string): void {
  pen.fillStyle = INK.paper;
  pen.fillRect(0, STRIP_TOP, CARD.width, CARD.height - STRIP_TOP);
  const cells: [label: string, value: string | undefined, width: number][] = [
    ["CONFIRMING QSO WITH", fields.CALL, 335],
    ["DATE", readableDate(fields.QSO_DATE), 320],
    ["UTC", readableTime(fields.TIME_ON?.slice(0, 4)), 175],
    [fields.FREQ ? "MHz" : "BAND", fields.FREQ ? Number(fields.FREQ).toFixed(3) : band, 210],
    ["2-WAY", fields.MODE, 160],
    [fields.MODE === "SSTV" ? "RSV" : "RST", fields.RST_SENT, 120],
  ];
  let x = MARGIN;
  for (const [label, value, width] of cells) {
    write(pen, label, [x, STRIP_TOP + 58, width - 24], [600, 24, SANS], INK.faint);
    write(pen, value || "–", [x, STRIP_TOP + 124, width - 24], [700, 46, MONO], INK.night);
    x += width;
  }
  const closing = [fields.SAT_NAME && `Via ${fields.SAT_NAME}`, message, qsl & QSL.card ? "TNX QSL" : "PSE QSL"];
  pen.fillRect(MARGIN, STRIP_TOP + 156, CARD.width - 2 * MARGIN, 2);
  write(
    pen,
    closing.filter(Boolean).join("  ·  "),
    [MARGIN, STRIP_TOP + 218, CARD.width - 2 * MARGIN],
    [500, 38, SANS],
    INK.night,
  );
}

export function drawCard(pen: CanvasRenderingContext2D, { contact, operator, message, picture }: CardContent): void {
  const { STATION_CALLSIGN = operator.callsign, MY_GRIDSQUARE = operator.locator } = contact.fields;
  drawSky(pen);
  const room = (picture ? drawPicture(pen, picture) : CARD.width) - 2 * MARGIN;
  write(pen, STATION_CALLSIGN, [MARGIN, 270, room], [700, picture ? 190 : 250, MONO], INK.amber);
  // A contact made from another square was not made from the present QTH.
  const atHome = !operator.locator || MY_GRIDSQUARE.slice(0, 4).toUpperCase() === operator.locator.slice(0, 4);
  const lines = [
    operator.name,
    contact.fields.MY_CITY ?? (atHome ? operator.qth : ""),
    MY_GRIDSQUARE && `Locator ${MY_GRIDSQUARE}`,
  ].filter(Boolean);
  lines.forEach((line, row) => {
    write(pen, line, [MARGIN + 6, 366 + 66 * row, room], [500, 48, SANS], INK.paper);
  });
  drawStrip(pen, contact, message);
}
