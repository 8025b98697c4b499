import { SerialPort } from "serialport";
import { expect, onTestFinished, test, vi } from "vitest";
import { listSerialPorts } from "../../../drivers/link/serial-ports.ts";

const BRIDGE = { manufacturer: "Silicon Labs", vendorId: "10c4", productId: "ea70" };
const BY_ID = "usb-Silicon_Labs_CP2105_Dual_USB_to_UART_Bridge_Controller_0086A1B2";

test.each([
  [
    { ...BRIDGE, friendlyName: "Silicon Labs Dual CP2105 USB to UART Bridge: Enhanced COM Port (COM5)" },
    /Enhanced COM Port$/,
  ],
  [{ ...BRIDGE, pnpId: `${BY_ID}-if00-port0` }, /^Silicon Labs CP2105 .*: Enhanced port$/],
  [{ ...BRIDGE, pnpId: `${BY_ID}-if01-port0` }, /: Standard port$/],
  [{ manufacturer: "Icom Inc.", pnpId: "usb-Icom_Inc._IC-705_IC-705_12345678-if02" }, /IC-705.*interface 2$/],
  [{ manufacturer: "FTDI" }, /^FTDI$/],
  [{}, /^$/],
])("a port listed as %j is named %s", async (listed, name) => {
  const list = vi.spyOn(SerialPort, "list").mockResolvedValue([{ path: "port", ...listed }]);
  onTestFinished(() => list.mockRestore());
  expect(await listSerialPorts()).toEqual([{ path: "port", description: expect.stringMatching(name) }]);
});
