import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { blankPicture } from "../../../core/picture.ts";
import { CALL_LIMITS, toWire } from "../../../core/wire-format.ts";
import { connectOverSocket } from "../../support/client.ts";
import { expectRelease, keyedByCat, startDummyRadio, startSoundServer, until } from "../../support/on-air.ts";
import { openTestStation, startStation } from "../../support/station.ts";

async function served(options) {
  const station = await openTestStation();
  const url = await station.serve(options);
  const { port, searchParams } = new URL(url);
  const signedIn = { Authorization: `Bearer ${searchParams.get("token")}` };
  /** Unlike fetch, this sends the path and the headers exactly as given. */
  async function ask(path, headers = signedIn, { method = "GET", body } = {}) {
    const sent = request({ host: "127.0.0.1", port, path, headers, method, agent: false }).end(body);
    const [response] = await once(sent, "response");
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }
  return { station, url, port, signedIn, ask };
}

/** What a proxy on this computer adds for a visitor from elsewhere. */
const FROM_ELSEWHERE = { headers: { "X-Forwarded-For": "192.0.2.1" } };

describe("the served studio", () => {
  it("refuses a missing or wrong token, for pages, pictures and the socket", async () => {
    const { station, url, ask } = await served();
    const { id } = await station.pictures.add(blankPicture(8, 8), {
      kind: "sstv",
      source: "radio",
      timeMs: 0,
      modeName: "Test",
    });
    for (const path of ["/", "/?token=", "/?token=wrong", `/pictures/${id}`])
      expect((await ask(path, {})).status).toBe(401);
    expect((await ask(`/pictures/${id}`)).headers["content-type"]).toBe("image/png");
    await expect(connectOverSocket(`${url}x`)).rejects.toThrow("401");
  });

  it("swaps the token for a cookie that scripts cannot read", async () => {
    const { url, ask } = await served();
    const { status, headers } = await ask(`/${new URL(url).search}`, {});
    expect([status, headers.location]).toEqual([303, "/"]);
    expect(headers["set-cookie"][0]).toContain("HttpOnly");
    const page = await ask("/", { Cookie: `other=1; ${headers["set-cookie"][0].split(";")[0]}` });
    expect(page.body).toContain("<title>Afterglow</title>");
    expect(page.headers["content-security-policy"]).toContain("default-src 'self'");
  });

  it("refuses a foreign Origin, even with the token, and another port counts as foreign", async () => {
    const { url, port, signedIn, ask } = await served();
    for (const origin of ["https://example.com", "null", "http://127.0.0.1:1"]) {
      await expect(connectOverSocket(url, { origin })).rejects.toThrow("403");
      expect((await ask("/uploads?name=a", { ...signedIn, Origin: origin }, { method: "POST" })).status).toBe(403);
    }
    await connectOverSocket(url, { origin: `http://127.0.0.1:${port}` });
  });

  it("refuses a foreign Host unless it has been allowed", async () => {
    const { port, signedIn, ask } = await served({ allowedHosts: ["Shack.example"] });
    const statusAs = async (name) => (await ask("/", { ...signedIn, Host: `${name}:${port}` })).status;
    expect(await statusAs("example.com")).toBe(403);
    expect(await statusAs("localhost.example.com")).toBe(403);
    expect(await statusAs("example.com@localhost")).toBe(400);
    expect(await statusAs("shack.example")).toBe(200);
  });

  it("serves nothing outside the studio and the archive", async () => {
    const { ask } = await served();
    const escapes = ["../", "%2e%2e/", "..%2f", "..\\", "%252e%252e/", "assets/../../", "/"];
    for (const area of ["/", "/pictures/", "/downloads/", "/assets/"]) {
      for (const path of escapes.flatMap((up) => [`${up}afterglow.js`, `${up}${up}settings.json`])) {
        expect((await ask(area + path)).status, area + path).toBe(404);
      }
    }
  });

  it("keeps an upload inside its own folder whatever its name, and refuses one past the limit at once", async () => {
    const { station, signedIn, ask } = await served();
    for (const name of ["../../settings.json", "..", "", "Ø".repeat(300), "a\0b"]) {
      const { body: id } = await ask(`/uploads?${new URLSearchParams({ name })}`, signedIn, {
        method: "POST",
        body: "x",
      });
      const [file] = readdirSync(join(station.folder, "transfers", id));
      expect(readFileSync(join(station.folder, "transfers", id, file), "utf8")).toBe("x");
    }
    const huge = { ...signedIn, "Content-Length": 17 * 2 ** 30 };
    expect((await ask("/uploads?name=big.wav", huge, { method: "POST" })).status).toBe(413);
  });

  it.each([
    ["an oversized message", () => Buffer.alloc(CALL_LIMITS.bytes + 1), 1009],
    ["text", () => "hello", 1007],
    ["a message that is not a call", () => toWire({ id: "one" }), 1007],
    ["an array that claims four billion members", () => Buffer.from("9affffffff", "hex"), 1007],
    ["endless nesting", () => Buffer.alloc(1e6, 0x81), 1007],
  ])("hangs up on %s, and goes on serving", async (_, message, code) => {
    const { url } = await served();
    const { socket } = await connectOverSocket(url);
    socket.send(message());
    expect((await once(socket, "close"))[0]).toBe(code);
    expect(await (await connectOverSocket(url)).api.shell.recentPictures(1)).toEqual([]);
  });

  it("answers unknown calls and bad input with an error", async () => {
    const { api } = await openTestStation();
    await expect(api.shell.constructor()).rejects.toThrow("does not answer");
    await expect(api.shell.changeSettings({ section: "__proto__", changes: {} })).rejects.toThrow("no such settings");
    const refusesBadMode = fc.asyncProperty(
      fc.anything().filter((input) => input !== null),
      async (input) => {
        await expect(api.receiving.forceMode(input)).rejects.toMatchObject({ name: "InputError" });
      },
    );
    await fc.assert(refusesBadMode, { seed: 1 });
  });
});

describe("a remote studio", () => {
  it("may watch and stop, but not transmit or change the radio", async () => {
    const { url } = await served();
    const { api } = await connectOverSocket(url, FROM_ELSEWHERE);
    await api.radio.stop();
    const guarded = {
      radio: ["send", "tune", "testPtt", "sendAnyway", "setFrequency", "setMode", "setBeaconPicture", "beaconLastSent"],
      composing: ["send"],
      converter: ["send", "sendLive"],
      logbook: ["stageRestore"],
    };
    for (const [feature, names] of Object.entries(guarded)) {
      for (const name of names) await expect(api[feature][name](), name).rejects.toThrow("--remote-transmit");
    }
    for (const section of ["radio", "passes", "weather"]) {
      await expect(api.shell.changeSettings({ section, changes: {} })).rejects.toThrow("--remote-transmit");
    }
  });

  it("still may not when the station listens beyond loopback: that is a second choice", async () => {
    const { url } = await startStation({ args: ["--listen", "0.0.0.0", "--allow-host", "shack.example"] });
    const { api } = await connectOverSocket(url, { headers: { Host: "shack.example" } });
    await expect(api.radio.tune()).rejects.toThrow("--remote-transmit");
  });

  it("may with --remote-transmit, and the radio is unkeyed when it falls off the network", async () => {
    const [{ port, keyed }, pulse] = await Promise.all([startDummyRadio(), startSoundServer()]);
    const settings = keyedByCat(
      { kind: "rigctld", port },
      { output: { deviceName: pulse.deviceName, channel: "both" } },
    );
    const { url } = await startStation({ settings, env: pulse.env, args: ["--remote-transmit"] });
    const { api, states, socket } = await connectOverSocket(url, FROM_ELSEWHERE);
    void api.radio.tune();
    await until(() => states.radio.transmission.phase === "sending");
    await expectRelease(keyed, () => socket.pause(), { limitMs: 6000 });
  });
});

describe("afterglow serve", () => {
  it("listens on loopback, refuses a second station in its folder, and keeps its token", async () => {
    const first = await startStation();
    expect(new URL(first.url).hostname).toBe("127.0.0.1");
    await expect(startStation({ folder: first.folder })).rejects.toThrow("exited with 2");
    expect(await first.stop()).toBe(0);
    expect(existsSync(join(first.folder, "station.sqlite-wal"))).toBe(false);
    const second = await startStation({ folder: first.folder });
    expect(new URL(second.url).search).toBe(new URL(first.url).search);
  });

  it.each(["--listen", "--data"])(
    "refuses an empty %s, rather than take every network or this folder",
    async (flag) => {
      await expect(startStation({ args: [flag, ""] })).rejects.toThrow("exited with 2");
    },
  );
});
