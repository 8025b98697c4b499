/** A port as serialport lists it. Windows alone gives `friendlyName`. */
interface ListedPort {
  friendlyName?: string;
  manufacturer?: string;
  pnpId?: string;
  vendorId?: string;
  productId?: string;
}

/** Linux's name under /dev/serial/by-id: maker, product, serial number, interface. */
const BY_ID = /^usb-(?<device>.+)-if(?<number>[\da-f]{2})/;
/** The two-port bridge in Yaesu's radios, with the names that their manuals use. */
const CP2105 = { usbId: "10c4:ea70", ports: ["Enhanced", "Standard"] };

/** A name that tells one of a radio's ports from the other. */
export function friendlyName({ friendlyName, manufacturer, pnpId, vendorId, productId }: ListedPort): string {
  if (friendlyName) return friendlyName.replace(/ *\(COM\d+\)$/, "");
  const byId = BY_ID.exec(pnpId ?? "")?.groups;
  if (!byId) return manufacturer ?? "";
  // The serial number stays, because Icom puts the radio's name there.
  const device = byId.device.replace(/_+/g, " ").trim();
  const index = Number.parseInt(byId.number, 16);
  if (`${vendorId}:${productId}`.toLowerCase() === CP2105.usbId) return `${device}: ${CP2105.ports[index]} port`;
  return index > 0 ? `${device}: interface ${index}` : device;
}
