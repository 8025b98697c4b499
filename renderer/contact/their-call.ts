import { createRef } from "react";

/** The Studio's callsign field, which other panels send the operator to. */
export const theirCallInput = createRef<HTMLInputElement>();

export const focusTheirCall = (): void => theirCallInput.current?.select();
