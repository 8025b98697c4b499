import { useLayoutEffect } from "react";
import { useSettings } from "../station/api.ts";

export function useTheme(): void {
  const [{ theme }] = useSettings("shell");
  useLayoutEffect(() => {
    const prefersLight = matchMedia("(prefers-color-scheme: light)");
    const apply = () => {
      const ofSystem = prefersLight.matches ? "light" : "dark";
      document.documentElement.dataset.theme = theme === "system" ? ofSystem : theme;
    };
    apply();
    prefersLight.addEventListener("change", apply);
    return () => prefersLight.removeEventListener("change", apply);
  }, [theme]);
}
