// Starts servers and a browser for the playground's tests. Everything listens on
// loopback, on a port that the system chooses.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { request } from "node:http";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const SERVER = join(ROOT, "build/bin/l1c-playground");

/** Programs that pass each limit. */
export const ENDLESS = { language: "l1", source: "letrec up = \\n. up (- 1 n) in up 0" };
export const DEEP = {
  language: "l1",
  source: "letrec down = \\n. / 1 (down (+ n 1)) in down 0",
  level: "0",
};
export const HUNGRY = {
  language: "sasl-lazy",
  source: "def l = iterate (plus 1) 0 . length l + hd l",
  level: "0",
};
export const TALKATIVE = { language: "sasl-lazy", source: "def ones = 1 : ones . ones" };

export async function startServer(options = [], environment = {}) {
  const child = spawn(SERVER, ["--port=0", ...options], {
    env: { ...process.env, ...environment },
  });
  let errors = "";
  child.stderr.on("data", (bytes) => (errors += bytes));
  const closed = once(child, "close");
  const [greeting] = await Promise.race([once(child.stdout, "data"), closed]);
  const url = /http:\S+/.exec(greeting)?.[0];
  if (!url) {
    throw new Error(`the server did not start: ${errors}`);
  }
  return {
    url,
    pid: child.pid,
    errors: () => errors,
    async stop(signal = "SIGTERM") {
      child.kill(signal);
      const [status] = await closed;
      return status;
    },
  };
}

/** Unlike fetch(), this sends the headers as they are given. */
export function send(url, { method = "GET", headers = {}, body, signal, onText } = {}) {
  return new Promise((resolve, reject) => {
    const outgoing = request(url, { method, headers, signal, agent: false }, (response) => {
      let text = "";
      response.setEncoding("utf8");
      response.on("data", (more) => {
        text += more;
        onText?.(text);
      });
      response.on("error", reject);
      response.on("end", () =>
        resolve({ code: response.statusCode, headers: response.headers, text }),
      );
    });
    outgoing.on("error", reject);
    outgoing.end(body);
  });
}

/** Posts a form. The result has each stream's text, and the fields of the last message. */
export async function run(server, { argument = [], ...fields }, options = {}) {
  const form = new URLSearchParams({ action: "run", ...fields });
  argument.forEach((word) => form.append("argument", word));
  const reply = await send(`${server.url}run`, {
    method: "POST",
    body: form.toString(),
    ...options,
  });
  if (reply.code !== 200) {
    return reply;
  }
  const messages = reply.text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
  const streams = { output: "", errors: "", stacks: "", chart: "" };
  for (const { stream, text } of messages.filter((message) => message.stream)) {
    streams[stream] += text;
  }
  return { code: 200, ...streams, ...messages.at(-1) };
}

/** One field of what the kernel says of a process, or nothing if that has ended. */
export function statusOf(pid, field) {
  try {
    return new RegExp(`^${field}:\\s*(\\S+)`, "m").exec(
      readFileSync(`/proc/${pid}/status`, "utf8"),
    )?.[1];
  } catch {
    return undefined;
  }
}

/** The processes below one, zombies included. */
export function descendantsOf(ancestor) {
  const all = readdirSync("/proc").filter((name) => /^\d+$/.test(name));
  const parents = new Map(all.map((pid) => [Number(pid), Number(statusOf(pid, "PPid"))]));
  const below = (parent) =>
    [...parents].filter(([, of]) => of === parent).flatMap(([pid]) => [pid, ...below(pid)]);
  return below(ancestor);
}

/** Gives the first true value of a condition. */
export async function until(condition) {
  for (let tries = 0; tries < 1000; tries += 1) {
    const value = await condition();
    if (value) {
      return value;
    }
    await sleep(20);
  }
  throw new Error(`never came true: ${condition}`);
}

export function startBrowser() {
  const { chromium } = createRequire(join(ROOT, "tools/playground/"))("playwright-core");
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

export function linkTo(server, fields) {
  return `${server.url}#${new URLSearchParams(fields)}`;
}

export function example(name) {
  return readFileSync(join(ROOT, "docs/examples", name), "utf8");
}
