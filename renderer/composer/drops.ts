import { type DropHandler, goTo } from "../ui/index.ts";
import { setOutgoingFiles } from "./outgoing.ts";

const PICTURE = /^(.PNG|ÿØÿ|GIF8|RIFF.{4}WEBP|II[*+]\0|MM\0[*+]|BM.{4}\0\0|.{4}ftyp(avif|hei|mif1))/s;

export const COMPOSER_DROPS: DropHandler[] = [
  {
    hint: "A picture becomes the outgoing one",
    accepts: ({ head }) => PICTURE.test(String.fromCharCode(...head.subarray(0, 16))),
    open(files) {
      goTo("studio");
      return setOutgoingFiles(files);
    },
  },
];
