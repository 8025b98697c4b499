import type { ReactNode } from "react";
import styles from "./composer.module.css";

/** A small picture with its name under it, to choose by. */
export function Tile({
  name,
  chosen,
  onClick,
  children,
}: {
  name: string;
  chosen?: boolean;
  onClick(): void;
  children: ReactNode;
}) {
  return (
    <button type="button" className={styles.tile} title={name} aria-current={chosen} onClick={onClick}>
      {children}
      <span className="truncate">{name}</span>
    </button>
  );
}

export function TileImage({ url }: { url?: string }) {
  return (
    <span className={styles.thumbnail}>
      <img src={url} alt="" loading="lazy" />
    </span>
  );
}
