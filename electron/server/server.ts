import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { hostname } from "node:os";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { WebSocketServer } from "ws";
import { hasCode, messageOf } from "../../core/fault.ts";
import { InputError } from "../../core/input-error.ts";
import { CALL_LIMITS } from "../../core/wire-format.ts";
import type { Station } from "../station/station.ts";
import { answerRequest, refusal } from "../station/web-routes.ts";
import { type AdmissionRules, admit, cookieName, isLoopback } from "./admission.ts";
import { connectSocket } from "./studio-socket.ts";

export interface ServeOptions extends AdmissionRules {
  address: string;
  port: number;
  remoteTransmit: boolean;
}

export interface StudioServer {
  /** With the token. */
  url: string;
  close(): Promise<void>;
}

const BROWSER_LEFT = ["ERR_STREAM_PREMATURE_CLOSE", "ERR_STREAM_UNABLE_TO_PIPE", "ECONNRESET", "EPIPE"];
const COOKIE_SECONDS = 365 * 24 * 3600;
/** At Node's five seconds, a busy computer closes a connection just as the next upload is sent on it. */
const KEEP_ALIVE_MS = 120_000;

/** Swaps the token in the address for a cookie, so that it stays out of the history and out of scripts' reach. */
function signIn(request: IncomingMessage, token: string): Response {
  const cookie = `${cookieName(request)}=${token}; Path=/; Max-Age=${COOKIE_SECONDS}; HttpOnly; SameSite=Lax`;
  return new Response(null, { status: 303, headers: { Location: "/", "Set-Cookie": cookie } });
}

async function answer(station: Station, request: IncomingMessage, options: ServeOptions): Promise<Response> {
  const url = admit(request, options);
  if (!(url instanceof URL)) return refusal(url.status, url.text);
  if (url.pathname === "/" && url.searchParams.has("token")) return signIn(request, options.token);
  if (request.method !== "GET" && request.method !== "POST") return refusal(405, "That method is not allowed here.");
  const body = request.method === "POST" ? { body: Readable.toWeb(request) as ReadableStream, duplex: "half" } : {};
  const headers = { "Content-Length": request.headers["content-length"] ?? "0" };
  return answerRequest(station, new Request(url, { method: request.method, headers, ...body }));
}

async function send(response: Response, to: ServerResponse): Promise<void> {
  to.writeHead(response.status, Object.fromEntries(response.headers));
  await pipeline((response.body ?? []) as AsyncIterable<Uint8Array>, to);
}

/** A proxy on this computer passes on requests from anywhere, so the name used counts as well as the peer. */
const isRemote = ({ socket, headers }: IncomingMessage, url: URL): boolean =>
  !isLoopback(socket.remoteAddress) ||
  !isLoopback(url.hostname.replace(/^\[|\]$/g, "")) ||
  "x-forwarded-for" in headers ||
  "forwarded" in headers;

function urlOf({ address, port }: AddressInfo, token: string): string {
  const name =
    address === "0.0.0.0" || address === "::" ? hostname() : address.includes(":") ? `[${address}]` : address;
  return `http://${name}:${port}/?token=${token}`;
}

/** Serves a station's studio to browsers. */
export async function serveStudio(station: Station, options: ServeOptions): Promise<StudioServer> {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: CALL_LIMITS.bytes });
  const hangUp = (stream: { destroy(): void }) => (error: unknown) => {
    if (!hasCode(error, ...BROWSER_LEFT)) station.journal.error("A browser's request failed", error);
    stream.destroy();
  };
  // No limit on a request's time: a recording of several gigabytes may come over Wi-Fi.
  const server = createServer({ requestTimeout: 0, keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    answer(station, request, options)
      .then((reply) => send(reply, response))
      .catch(hangUp(response));
  });
  server.on("upgrade", (request, socket, head) => {
    socket.on("error", hangUp(socket));
    const url = admit(request, options);
    if (!(url instanceof URL) || url.pathname !== "/api") {
      socket.end(`HTTP/1.1 ${url instanceof URL ? 404 : url.status} Refused\r\nConnection: close\r\n\r\n`, () =>
        socket.destroy(),
      );
      return;
    }
    const remote = isRemote(request, url);
    const peer = { remote, mayTransmit: !remote || options.remoteTransmit };
    sockets.handleUpgrade(request, socket, head, (opened) => connectSocket(opened, station, peer));
  });

  await once(server.listen(options.port, options.address), "listening").catch((error) => {
    const cause = error.code === "EADDRINUSE" ? "another program has that port" : messageOf(error);
    throw new InputError(
      `Afterglow cannot listen on ${options.address}:${options.port}: ${cause}. Choose another with --port or --listen.`,
    );
  });
  return {
    url: urlOf(server.address() as AddressInfo, options.token),
    async close() {
      for (const socket of sockets.clients) socket.terminate();
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await closed;
    },
  };
}
