import { type ComponentProps, type CSSProperties, type ReactNode, useEffect, useRef } from "react";
import type { Picture } from "../../core/picture.ts";
import { classes } from "./classes.ts";
import styles from "./picture-canvas.module.css";

export function toImageData({ width, height, rgb }: Picture): ImageData {
  const image = new ImageData(width, height);
  const { data } = image;
  for (let from = 0, to = 0; from < rgb.length; from += 3, to += 4) {
    data[to] = rgb[from];
    data[to + 1] = rgb[from + 1];
    data[to + 2] = rgb[from + 2];
    data[to + 3] = 255;
  }
  return image;
}

export function fromImageData({ width, height, data }: ImageData): Picture {
  const rgb = new Uint8Array(width * height * 3);
  for (let from = 0, to = 0; to < rgb.length; from += 4, to += 3) {
    rgb[to] = data[from];
    rgb[to + 1] = data[from + 1];
    rgb[to + 2] = data[from + 2];
  }
  return { width, height, rgb };
}

/** A dark screen that fills the space it is given, with the largest box of this aspect centred in it. */
export function Screen({ aspect, className, children, ...rest }: { aspect: number } & ComponentProps<"div">) {
  return (
    <div className={classes(styles.screen, className)} {...rest}>
      <div className={styles.raster} style={{ "--aspect": aspect } as CSSProperties}>
        {children}
      </div>
    </div>
  );
}

interface PictureCanvasProps {
  picture: Picture;
  label: string;
  /** Width over height on screen, if the pixels are not square. */
  aspect?: number;
  className?: string;
  /** Laid over the picture; position it absolutely. */
  children?: ReactNode;
}

/** Shows a `Picture` as large as its space allows. It needs a parent with a height, or a flex column. */
export function PictureCanvas({ picture, label, aspect, className, children }: PictureCanvasProps) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => canvas.current?.getContext("2d")?.putImageData(toImageData(picture), 0, 0), [picture]);
  return (
    <Screen aspect={aspect ?? picture.width / picture.height} className={className}>
      <canvas ref={canvas} role="img" aria-label={label} width={picture.width} height={picture.height} />
      {children}
    </Screen>
  );
}
