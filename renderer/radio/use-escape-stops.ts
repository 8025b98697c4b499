import { useEffect, useRef } from "react";
import { api } from "../station/api.ts";
import { toast, useShortcut } from "../ui/index.ts";
import { PASS_ON } from "../ui/shortcuts.ts";

const openLayers = (): Element[] => [...document.querySelectorAll("[role=dialog], [role=menu]")];

/**
 * Esc stops the transmitter. Only a dialog or menu that was opened during the over takes it first, and only once:
 * nobody who shuts a dialog means to lose two minutes of picture.
 */
export function useEscapeStops(isSending: boolean, isUrgent: boolean): void {
  const known = useRef(new Set<Element>());
  useEffect(() => {
    known.current = new Set(isSending ? openLayers() : []);
  }, [isSending]);

  function onEscape() {
    const fresh = openLayers().filter((layer) => !known.current.has(layer));
    if (fresh.length === 0 || isUrgent) {
      return api.radio.stop().then(() => isUrgent || toast("Esc stopped the transmission."));
    }
    for (const layer of fresh) known.current.add(layer);
    toast("Still on the air. Press Esc again to stop.");
    return PASS_ON;
  }

  useShortcut("Escape", "Stop transmitting", onEscape, { enabled: isSending });
}
