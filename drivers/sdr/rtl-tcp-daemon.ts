import { Daemon } from "../process/daemon.ts";

export const rtlTcpDaemon = (program = "rtl_tcp"): Daemon =>
  new Daemon({
    program,
    argumentsFor: ({ host, port }) => ["-a", host, "-p", String(port)],
    complaints: {
      ended: "rtl_tcp found no dongle that it could use. Plug one in, and close other programs that hold it.",
      silent: "rtl_tcp started, but never came to answer. Unplug the dongle and try again.",
    },
  });
