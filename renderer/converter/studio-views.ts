import type { ComponentType } from "react";

/** Views that can take the place of the incoming picture in the Studio. Wrap each in `lazy()`. */
export const STUDIO_VIEWS: { label: string; View: ComponentType }[] = [];
