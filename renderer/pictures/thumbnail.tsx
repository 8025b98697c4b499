import type { StoredPicture } from "../../electron/store/picture-details.ts";
import { pictureUrl } from "../station/files.ts";
import styles from "./thumbnail.module.css";

/** An SSTV picture is smaller than the work of making a thumbnail of it. */
const LARGEST_SHOWN_WHOLE = 320 * 256;

/** A picture at its true shape, as large as fits in a dark 4:3 frame. */
export function Thumbnail({ picture }: { picture: StoredPicture }) {
  const aspect = picture.aspect ?? picture.width / picture.height;
  const view = picture.width * picture.height > LARGEST_SHOWN_WHOLE ? "thumbnail" : undefined;
  return (
    <span className={styles.thumbnail}>
      <img
        src={pictureUrl(picture, view)}
        alt=""
        loading="lazy"
        decoding="async"
        style={{ width: `${Math.min(100, aspect * 75)}%`, height: `${Math.min(100, 400 / 3 / aspect)}%` }}
      />
    </span>
  );
}
