import { useState } from "react";
import { problemOf } from "../station/faults.ts";
import { requireAcceptedFields } from "./inputs.tsx";

/** A dialog's Save. It closes once `store` has succeeded, and otherwise stays open with the refusal. */
export function useSave(store: () => Promise<unknown>, onClose: () => void) {
  const [refusal, setRefusal] = useState<string>();

  async function save(): Promise<void> {
    try {
      requireAcceptedFields();
      await store();
      onClose();
    } catch (error) {
      setRefusal(problemOf(error));
    }
  }

  return { save, refusal };
}
