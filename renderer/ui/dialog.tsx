import { X } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import { type ComponentProps, type ReactNode, useState } from "react";
import { Button, IconButton } from "./button.tsx";
import { classes } from "./classes.ts";
import styles from "./surfaces.module.css";

interface DialogProps {
  title: string;
  onClose(): void;
  size?: "small" | "medium" | "large" | "full";
  /** Buttons, the main one last. */
  footer?: ReactNode;
  children: ReactNode;
}

/** Open while it is mounted. The status bar stays uncovered, so Stop is always within reach. */
export function Dialog({ title, onClose, size = "medium", footer, children }: DialogProps) {
  const [opener] = useState(document.activeElement);
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className={styles.overlay}>
          <Radix.Content
            className={classes(styles.dialog, styles[size])}
            aria-describedby={undefined}
            onInteractOutside={(event) => event.preventDefault()}
            onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
          >
            <Radix.Title className={styles.dialogTitle}>{title}</Radix.Title>
            <div className={styles.dialogBody}>{children}</div>
            {footer && <div className={styles.dialogFoot}>{footer}</div>}
            <IconButton icon={X} label="Close" className={styles.dialogClose} onClick={onClose} />
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}

/** A footer of Cancel and the main button. */
export const CancelOr = ({ onCancel, ...main }: { onCancel(): void } & ComponentProps<typeof Button>) => (
  <>
    <Button onClick={onCancel}>Cancel</Button>
    <Button variant="primary" {...main} />
  </>
);
