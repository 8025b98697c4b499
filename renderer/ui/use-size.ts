import { useCallback, useState } from "react";

/** A ref for an element, and its size in pixels: for drawings whose text must not scale with them. */
export function useSize() {
  const [size, setSize] = useState({ width: 0, height: 0 });
  const ref = useCallback((element: Element) => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: contentRect.width, height: contentRect.height }),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [ref as (element: Element | null) => void, size] as const;
}
