import { useState } from "react";
import { requireAcceptedFields } from "./inputs.tsx";
import { problemOf } from "./problem-of.ts";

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
