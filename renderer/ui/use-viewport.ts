import { useEffect, useState } from "react";

/** Where a scrolling element is scrolled to and how large it is, for lists that draw only what is in view. */
export function useViewport() {
  const [element, ref] = useState<HTMLElement | null>(null);
  const [view, setView] = useState({ top: 0, width: 0, height: 0 });

  useEffect(() => {
    if (!element) return;
    const measure = () => setView({ top: element.scrollTop, width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener("scroll", measure, { passive: true });
    return () => {
      observer.disconnect();
      element.removeEventListener("scroll", measure);
    };
  }, [element]);

  /** Scrolls as little as brings the stretch from `top` to `bottom` into view. */
  function reveal(top: number, bottom: number): void {
    if (element) element.scrollTop = Math.min(top, Math.max(element.scrollTop, bottom - element.clientHeight));
  }

  return { ...view, ref, reveal };
}
