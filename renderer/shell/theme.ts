import { useLayoutEffect } from "react";
import { useSettings } from "../station/api.ts";
import { useMediaQuery } from "../ui/use-media-query.ts";

export function useTheme(): void {
  const [{ theme }] = useSettings("shell");
  const ofSystem = useMediaQuery("(prefers-color-scheme: light)") ? "light" : "dark";
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme === "system" ? ofSystem : theme;
  }, [theme, ofSystem]);
}
