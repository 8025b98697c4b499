/** A picture for other programs: at its true shape, on the clipboard or as JPEG, with or without a caption. */
import { InputError } from "../../core/input-error.ts";
import { nameForCopy } from "../../core/picture-file-name.ts";
import { senderOf } from "../../core/reading/reading.ts";
import type { StoredPicture } from "../../electron/store/picture-details.ts";
import { currentSettings } from "../station/api.ts";
import { megahertz, utcDate, utcMinute } from "../ui/format.ts";
import { type Canvas, newCanvas, toast } from "../ui/index.ts";

const JPEG = { type: "image/jpeg", quality: 0.92 };
/** A narrower picture is enlarged, so that its caption can be read. */
const LEAST_CAPTIONED_PX = 640;
const FONT = '"Inter Variable", sans-serif';

const joined = (...parts: unknown[]) => parts.filter(Boolean).join("  ·  ");

function captionOf(picture: StoredPicture): [title: string, details: string] {
  const { kind, source, satellite, modeName, frequencyHz, timeMs } = picture;
  const { callsign, locator } = currentSettings().operator;
  const call = senderOf(picture);
  const role = kind === "sent" ? "Sent by" : source === "radio" && "Received by";
  return [
    joined(source === "simulated" && "Simulated", call && (kind === "sent" ? `To ${call}` : call), satellite, modeName),
    joined(
      `${utcDate(timeMs)} ${utcMinute(timeMs)} UTC`,
      frequencyHz && megahertz(frequencyHz),
      role && callsign && `${role} ${callsign} ${locator}`.trim(),
    ),
  ];
}

async function writeCaption(pen: Canvas, lines: string[], topPx: number, linePx: number): Promise<void> {
  await document.fonts.load(`16px ${FONT}`, lines.join(""));
  pen.textBaseline = "middle";
  lines.forEach((line, row) => {
    pen.font = `${row === 0 ? 600 : 400} ${linePx * (row === 0 ? 0.75 : 0.62)}px ${FONT}`;
    pen.fillStyle = row === 0 ? "#f5b43c" : "#e4e9f0";
    pen.fillText(line, linePx / 2, topPx + linePx * (0.8 + row), pen.canvas.width - linePx);
  });
}

async function drawn(picture: StoredPicture, url: string, captioned: boolean): Promise<OffscreenCanvas> {
  const response = await fetch(url);
  if (!response.ok) throw new InputError(await response.text());
  const image = await createImageBitmap(await response.blob());
  const aspect = picture.aspect ?? image.width / image.height;
  const ownWidth = Math.round(Math.max(image.width, image.height * aspect));
  const width = ownWidth * (captioned ? Math.ceil(LEAST_CAPTIONED_PX / ownWidth) : 1);
  const height = Math.round(width / aspect);
  const linePx = captioned ? Math.round(width / 28) : 0;
  const pen = newCanvas({ width, height: height + Math.round(2.6 * linePx) });
  pen.fillStyle = "#0b0e13";
  pen.fillRect(0, 0, width, pen.canvas.height);
  pen.drawImage(image, 0, 0, width, height);
  image.close();
  if (captioned) await writeCaption(pen, captionOf(picture), height, linePx);
  return pen.canvas;
}

export async function jpegOf(picture: StoredPicture, url: string, captioned: boolean): Promise<File> {
  const blob = await (await drawn(picture, url, captioned)).convertToBlob(JPEG);
  return new File([blob], nameForCopy(picture).replace(/png$/, "jpg"));
}

export const copyPicture = (picture: StoredPicture, url: string): Promise<void> =>
  copyPng(() => drawn(picture, url, false).then((canvas) => canvas.convertToBlob()));

export async function copyPng(draw: () => Promise<Blob>): Promise<void> {
  if (!navigator.clipboard)
    throw new InputError("A browser lets only a secure page copy. Right-click the picture, and copy it from there.");
  // Safari wants the item made at once, with its content to follow.
  const png = draw();
  await Promise.all([png, navigator.clipboard.write([new ClipboardItem({ "image/png": png })])]);
  toast("The picture is on the clipboard.");
}
