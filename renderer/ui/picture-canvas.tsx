import { type ComponentProps, type CSSProperties, type ReactNode, useEffect, useRef } from "react";
import type { Picture } from "../../core/picture.ts";
import { classes } from "./classes.ts";
import styles from "./picture-canvas.module.css";
import { paint } from "./pixels.ts";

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
  useEffect(() => paint(canvas.current, picture), [picture]);
  return (
    <Screen aspect={aspect ?? picture.width / picture.height} className={className}>
      <canvas ref={canvas} role="img" aria-label={label} width={picture.width} height={picture.height} />
      {children}
    </Screen>
  );
}
