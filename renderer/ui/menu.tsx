import type { LucideIcon } from "lucide-react";
import { DropdownMenu, Popover as RadixPopover } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import styles from "./surfaces.module.css";

export interface MenuItem {
  label: string;
  icon?: LucideIcon;
  disabled?: boolean;
  onSelect(): unknown;
}

/** `trigger` is a `Button` or an `IconButton`. */
export function Menu({ trigger, items }: { trigger: ReactElement; items: readonly MenuItem[] }) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className={styles.menu} sideOffset={4} align="start" collisionPadding={8}>
          {items.map(({ label, icon: Icon, disabled, onSelect }) => (
            <DropdownMenu.Item key={label} className={styles.menuItem} disabled={disabled} onSelect={() => onSelect()}>
              {Icon && <Icon aria-hidden />}
              {label}
            </DropdownMenu.Item>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface PopoverProps {
  trigger: ReactElement;
  label: string;
  side?: "top" | "right" | "bottom" | "left";
  /** For one that something besides its trigger can open. */
  open?: boolean;
  onOpenChange?(open: boolean): void;
  /** Places the focus, which otherwise goes to the first control. */
  onOpened?(): void;
  children: ReactNode;
}

export function Popover({ trigger, label, side, open, onOpenChange, onOpened, children }: PopoverProps) {
  return (
    <RadixPopover.Root open={open} onOpenChange={onOpenChange}>
      <RadixPopover.Trigger asChild>{trigger}</RadixPopover.Trigger>
      <RadixPopover.Portal>
        <RadixPopover.Content
          aria-label={label}
          side={side}
          onOpenAutoFocus={
            onOpened &&
            ((event) => {
              event.preventDefault();
              onOpened();
            })
          }
          className={styles.popover}
          sideOffset={6}
          collisionPadding={8}
        >
          {children}
        </RadixPopover.Content>
      </RadixPopover.Portal>
    </RadixPopover.Root>
  );
}
