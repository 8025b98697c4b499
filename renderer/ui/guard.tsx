import { CircleAlert } from "lucide-react";
import { Component, type ReactNode, Suspense } from "react";
import { messageOf } from "../../core/fault.ts";
import { reportFault } from "../station/faults.ts";
import { Button } from "./button.tsx";
import { EmptyState } from "./indicators.tsx";

/** Waits for a lazy part, and keeps a fault in one part from taking the rest down, Stop above all. */
export class Guard extends Component<{ children: ReactNode }, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { fault: messageOf(error) };
  }

  override componentDidCatch(error: unknown) {
    reportFault(error);
  }

  override render() {
    if (this.state.fault === undefined) return <Suspense>{this.props.children}</Suspense>;
    const reload = <Button onClick={() => location.reload()}>Reload the studio</Button>;
    return (
      <EmptyState icon={CircleAlert} title="This part of the studio met a fault" actions={reload}>
        The station is still running, and nothing is lost. {this.state.fault}
      </EmptyState>
    );
  }
}
