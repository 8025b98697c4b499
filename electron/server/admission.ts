import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";
import { hostname } from "node:os";

export interface AdmissionRules {
  token: string;
  /** Names besides this computer's own by which the station may be addressed. */
  allowedHosts: string[];
}

export interface Refusal {
  status: number;
  text: string;
}

const digest = (text: string) => createHash("sha256").update(text).digest();

/** Cookies ignore the port, so the name carries it: two stations on one computer do not evict each other. */
export const cookieName = (request: IncomingMessage): string => `afterglow-${request.socket.localPort}`;

export const isLoopback = (address = ""): boolean => /^(::1|(::ffff:)?127\.\d+\.\d+\.\d+|localhost)$/.test(address);

/** DNS rebinding needs a name that a stranger controls, so an address in figures is always safe. */
function isOurName(name: string, { allowedHosts }: AdmissionRules): boolean {
  const ours = ["localhost", hostname(), `${hostname()}.local`, ...allowedHosts].map((each) => each.toLowerCase());
  return isIP(name.replace(/^\[|\]$/g, "")) !== 0 || ours.includes(name);
}

function offeredTokens(request: IncomingMessage, url: URL): string[] {
  const cookie = new RegExp(`(?:^|; *)${cookieName(request)}=([^;]*)`).exec(request.headers.cookie ?? "");
  const bearer = /^Bearer (.+)$/.exec(request.headers.authorization ?? "");
  return [url.searchParams.get("token"), cookie?.[1], bearer?.[1]].filter((token) => typeof token === "string");
}

/** Whoever gets past this can key a transmitter. Gives the request's address, or why it is refused. */
export function admit(request: IncomingMessage, rules: AdmissionRules): URL | Refusal {
  const { host, origin } = request.headers;
  const url =
    request.url?.startsWith("/") && /^[\w.:[\]-]+$/.test(host ?? "") && URL.parse(`http://${host}${request.url}`);
  if (!url) return { status: 400, text: "The request is malformed." };
  if (!isOurName(url.hostname, rules)) {
    return { status: 403, text: "The station does not answer to that name. Allow it with --allow-host." };
  }
  if (origin !== undefined && URL.parse(origin)?.host !== url.host) {
    return { status: 403, text: "Another site may not use the station." };
  }
  if (!offeredTokens(request, url).some((token) => timingSafeEqual(digest(token), digest(rules.token)))) {
    return { status: 401, text: "Open the whole address that Afterglow printed when it started, with its token." };
  }
  return url;
}
