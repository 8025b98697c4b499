import { InputError } from "../../../core/input-error.ts";

/** The input was sound, but held nothing of the kind that was asked for. */
export class NothingFound extends InputError {}
