import { useEffect, useEffectEvent } from "react";

/** Takes pictures that are pasted. Text goes where it would have gone, even if a picture of it comes too. */
export function usePastedPictures(enabled: boolean, take: (files: File[]) => unknown): void {
  const onPaste = useEffectEvent((event: ClipboardEvent) => {
    const files = [...(event.clipboardData?.files ?? [])].filter(({ type }) => type.startsWith("image/"));
    const typing = event.target instanceof Element && event.target.closest("input, textarea");
    if (!enabled || files.length === 0 || (typing && event.clipboardData?.types.includes("text/plain"))) return;
    event.preventDefault();
    take(files);
  });
  useEffect(() => {
    window.addEventListener("paste", onPaste);
    return () => window.removeEventListener("paste", onPaste);
  }, []);
}
