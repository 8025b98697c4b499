export { trainedNetwork as run } from "../../../core/sstv/receive/restore/learnt/trained.ts";
