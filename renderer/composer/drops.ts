import { TEMPLATE_FORMAT } from "../../core/compose/template-file.ts";
import { hasPictureContent } from "../../core/picture-kinds.ts";
import { type DropHandler, goTo } from "../ui/index.ts";
import { setOutgoingFiles } from "./outgoing.ts";
import { importTemplates } from "./template-files.ts";

export const COMPOSER_DROPS: DropHandler[] = [
  {
    hint: "Templates are added to yours",
    // Without its zero bytes, UTF-16 text can be searched like any other.
    accepts: ({ name, head }) =>
      /\.(template\.json|mtm)$/i.test(name) || String.fromCharCode(...head.filter(Boolean)).includes(TEMPLATE_FORMAT),
    open(files) {
      goTo("studio");
      return importTemplates(files);
    },
  },
  {
    hint: "A picture becomes the outgoing one",
    accepts: ({ head }) => hasPictureContent(head),
    open(files) {
      goTo("studio");
      return setOutgoingFiles(files);
    },
  },
];
