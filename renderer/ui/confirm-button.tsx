import type { LucideIcon } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "./button.tsx";
import { CancelOr, Dialog } from "./dialog.tsx";

interface ConfirmProps {
  label: string;
  icon?: LucideIcon;
  disabled?: boolean;
  question: string;
  /** The words on the button that goes ahead. */
  answer: string;
  onConfirm(): unknown;
  /** What will happen. */
  children: ReactNode;
}

/** For the few acts that a toast's Undo cannot take back. */
export function ConfirmButton({ label, icon, disabled, question, answer, onConfirm, children }: ConfirmProps) {
  const [asking, setAsking] = useState(false);
  const close = () => setAsking(false);
  function confirm() {
    close();
    return onConfirm();
  }
  const footer = (
    <CancelOr onCancel={close} variant="danger" onClick={confirm}>
      {answer}
    </CancelOr>
  );
  return (
    <>
      <Button icon={icon} disabled={disabled} onClick={() => setAsking(true)}>
        {label}
      </Button>
      {asking && (
        <Dialog title={question} size="small" onClose={close} footer={footer}>
          <p>{children}</p>
        </Dialog>
      )}
    </>
  );
}
