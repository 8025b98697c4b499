import { ChevronDown } from "lucide-react";
import { create } from "zustand";
import { scalePicture } from "../../../core/converter/video/pictures.ts";
import { scenePicture } from "../../../core/converter/video/scene.ts";
import { InputError } from "../../../core/input-error.ts";
import type { Picture } from "../../../core/picture.ts";
import { api } from "../../station/api.ts";
import { chooseFiles } from "../../station/files.ts";
import { Button, Menu, pixelsOf } from "../../ui/index.ts";
import { useCamera } from "./camera.ts";

const LONGEST_SIDE = 1024;

/** A picture to work on. `id` stands for its pixels among a query's inputs. */
export interface Source {
  id: number;
  name: string;
  picture: Picture;
}

let nextId = 1;
export const sourceOf = (name: string, picture: Picture): Source => ({ id: nextId++, name, picture });

export const sceneSource = (): Source =>
  sourceOf("Test scene", scenePicture({ width: 640, height: 480 }, 0, { pan: false, ball: true }));

const useChosen = create<{ source?: Source }>(() => ({}));
let firstSource: Source | undefined;

export const chooseScene = (): void => useChosen.setState({ source: undefined });

/** The picture that the still tools work on: the test scene, until another is chosen. */
export function useSource(): [Source, (source: Source) => void] {
  firstSource ??= sceneSource();
  return [useChosen(({ source }) => source) ?? firstSource, (source) => useChosen.setState({ source })];
}

async function fromFile(): Promise<Source | undefined> {
  const [file] = await chooseFiles({ accept: "image/*" });
  return file && sourceIn(file);
}

export const openSource = async (file: File) => useChosen.setState({ source: await sourceIn(file) });

async function sourceIn(file: File): Promise<Source> {
  const image = await createImageBitmap(file).catch((error) => {
    if (error.name !== "InvalidStateError") throw error;
    throw new InputError(`${file.name} is not a picture that can be opened here. Use PNG, JPEG, WebP, GIF or BMP.`);
  });
  return sourceOf(file.name, pixelsOf(image, image, LONGEST_SIDE));
}

async function newestInArchive(): Promise<Source> {
  const [newest] = await api.shell.recentPictures(1);
  if (!newest) throw new InputError("The archive has no pictures yet. Receive one, or open a file.");
  const { width, height, rgb } = await api.converter.archivedPixels(newest.id);
  const aspect = newest.aspect ?? width / height;
  const shownWidth = Math.round(Math.min(width, LONGEST_SIDE, LONGEST_SIDE * aspect));
  return sourceOf(
    newest.modeName,
    scalePicture({ width, height, rgb }, { width: shownWidth, height: Math.ceil(shownWidth / aspect) }),
  );
}

export function SourceMenu({ label, onChoose }: { label: string; onChoose(source: Source): void }) {
  const running = useCamera(({ sensor }) => sensor !== null);
  const choose = (get: () => Promise<Source | undefined> | Source | undefined) => async () => {
    const source = await get();
    if (source) onChoose(source);
  };
  const fromCamera = () => {
    const { sensor } = useCamera.getState();
    return sensor ? sourceOf("Camera", sensor) : undefined;
  };
  const items = [
    { label: "Open a file…", onSelect: choose(fromFile) },
    { label: "Take from the camera", disabled: !running, onSelect: choose(fromCamera) },
    { label: "Newest in the archive", onSelect: choose(newestInArchive) },
    { label: "Test scene", onSelect: choose(sceneSource) },
  ];
  const trigger = (
    <Button small icon={ChevronDown}>
      {label}
    </Button>
  );
  return <Menu trigger={trigger} items={items} />;
}
