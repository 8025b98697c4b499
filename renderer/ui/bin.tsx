/** The log's bin and the archive's look alike. */
import { ArchiveRestore, Trash2 } from "lucide-react";
import { Button } from "./button.tsx";
import { EmptyState } from "./indicators.tsx";

export const BinButton = ({ binned, onClick }: { binned: boolean; onClick(): unknown }) => (
  <Button icon={binned ? ArchiveRestore : Trash2} onClick={onClick}>
    {binned ? "Put back" : "Move to bin"}
  </Button>
);

export const EmptyBin = ({ of }: { of: string }) => (
  <EmptyState icon={Trash2} title="The bin is empty">
    {of} that you delete wait here until you empty it.
  </EmptyState>
);
