// What the server runs, what it refuses, and that it leaves nothing behind.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";

import {
  DEEP,
  descendantsOf,
  ENDLESS,
  HUNGRY,
  ROOT,
  run,
  send,
  SERVER,
  startServer,
  statusOf,
  TALKATIVE,
  until,
} from "./harness.mjs";

const SUM = { language: "l1", source: "\\a. \\b. + a b", argument: ["40", "2"] };

const scratch = mkdtempSync(join(tmpdir(), "playground-test-"));
const jobFolders = () => readdirSync(scratch).filter((name) => name.startsWith("l1c-playground-"));
let server;

before(async () => {
  server = await startServer(["--jobs=1", "--queue=1", "--seconds=20", "--host=class.test"], {
    TMPDIR: scratch,
  });
});
after(async () => {
  await server.stop();
  rmSync(scratch, { recursive: true });
});

/** Starts an endless program, and waits until the server says that it is in a state. */
async function occupy(on, state) {
  const controller = new AbortController();
  let heard = "";
  run(on, ENDLESS, { signal: controller.signal, onText: (text) => (heard = text) }).catch(
    () => undefined,
  );
  await until(() => heard.includes(state));
  return controller;
}

function compilerOf({ pid }) {
  return until(() => descendantsOf(pid).find((each) => statusOf(each, "Name") === "l1c"));
}

test("a program gets its arguments, its input and its strategy", async () => {
  assert.equal((await run(server, SUM)).output, "42\n");
  const echo = {
    language: "sasl-turner",
    source: "DEF same x = x ? same INTERACTIVE",
    input: "a+b &é\n",
  };
  assert.match((await run(server, echo)).output, /^a\+b &é\n/);
  const unused = { language: "l1", source: "(\\x. 1) (/ 1 0)" };
  assert.equal((await run(server, { ...unused, strategy: "lazy" })).output, "1\n");
  assert.match(
    (await run(server, unused)).errors,
    /^program\.l1:1:10: run-time error: division by zero/,
  );
});

test("a character is whole though a pipe has cut it in two", async () => {
  const source = "DEF euros 0 = () \n    euros n = %€ : euros (n - 1) ? euros 60000?";
  assert.equal(
    (await run(server, { language: "sasl-turner", source })).output.trim(),
    "€".repeat(60000),
  );
});

test("the catalogue has the compiler's languages, and the dialect of each example", async () => {
  const { languages, examples } = JSON.parse((await send(`${server.url}catalogue.json`)).text);
  assert.deepEqual(languages.find(({ name }) => name === "amaral").strategies, ["strict"]);
  assert.equal(examples.length, readdirSync(join(ROOT, "docs/examples")).length);
  assert.equal(examples.find(({ name }) => name === "triples.sasl").language, "sasl-turner");
});

test("it answers only to its own names and its own page", async () => {
  const codeFor = async (headers) => (await run(server, SUM, { headers })).code;
  assert.equal(await codeFor({ Host: "localhost:9", Origin: "http://localhost:9" }), 200);
  assert.equal(await codeFor({ Host: "[::1]" }), 200);
  assert.equal(await codeFor({ Host: "Class.test", Origin: "https://class.test" }), 200);
  for (const Host of [
    "other.test",
    "localhost.other.test",
    "127.0.0.1.other.test",
    "localhost:1@other.test",
  ]) {
    assert.equal(await codeFor({ Host }), 403, Host);
  }
  for (const Origin of ["http://other.test", "null", "http://127.0.0.1:1"]) {
    assert.equal(await codeFor({ Origin }), 403, Origin);
  }
  assert.equal((await send(server.url, { headers: { Host: "other.test" } })).code, 403);
});

test("it serves the page's files and no others", async () => {
  const page = await send(server.url);
  assert.match(page.text, /<title>l1c playground/);
  assert.match(page.headers["content-security-policy"], /default-src 'self'/);
  for (const path of ["..%2F..%2F..%2FCMakeCache.txt", "run", "nothing"]) {
    assert.equal((await send(server.url + path)).code, 404, path);
  }
});

test("options come from a fixed list", async () => {
  const wrong = [
    { action: "repl" },
    { language: "core" },
    { strategy: "lazy -o x" },
    { level: "2 -g" },
    { flags: "-g" },
    { argument: ["--max-time=999"] },
    { argument: ["--stacks=x"] },
    { argument: ["1\0"] },
    { argument: Array(101).fill("1") },
  ];
  for (const fields of wrong) {
    assert.equal((await run(server, { ...SUM, ...fields })).code, 400, JSON.stringify(fields));
  }
  assert.equal(
    (await send(`${server.url}run`, { method: "POST", body: "action=run&language=l1&source=%FF" }))
      .code,
    400,
  );
  // Any other word is only a value, to the compiler and to the program alike.
  for (const word of ["-o", "$(true); true"]) {
    const { status, errors } = await run(server, { ...SUM, argument: [word] });
    assert.equal(status, 2);
    assert.ok(errors.includes(`bad argument '${word}'`), errors);
  }
});

test("a request that is too large is refused before its body comes", async () => {
  const post = (headers) => send(`${server.url}run`, { method: "POST", headers });
  const { code, text } = await post({ "Content-Length": 10 ** 9 });
  assert.equal(code, 413);
  assert.match(text, /too large/);
  assert.equal((await post({ "Transfer-Encoding": "chunked" })).code, 411);
});

test("a program can name no file outside its folder", async () => {
  const outside = join(scratch, "outside.sasl");
  writeFileSync(outside, "DEF secret = 77?\n");
  const { status, output, errors } = await run(server, {
    language: "sasl-turner",
    source: `GET ${outside}\nsecret?`,
  });
  assert.deepEqual([status, output], [1, ""]);
  assert.match(errors, /--confine/);
});

test("the compiler runs with no network, none of the host's files, and limits", async () => {
  const running = await occupy(server, "running");
  const inside = `/proc/${await compilerOf(server)}`;
  for (const namespace of ["net", "pid", "mnt", "user", "ipc"]) {
    assert.notEqual(
      readlinkSync(`${inside}/ns/${namespace}`),
      readlinkSync(`/proc/self/ns/${namespace}`),
    );
  }
  const allowed = ["bin", "dev", "etc", "lib", "lib64", "proc", "program", "usr"];
  assert.deepEqual(
    readdirSync(`${inside}/root`).filter((name) => !allowed.includes(name)),
    [],
  );
  assert.deepEqual(readdirSync(`${inside}/root/bin`), ["l1c"]);
  assert.deepEqual(readdirSync(`${inside}/root/program`), ["program.l1"]);
  for (const folder of ["", "/program", "/dev"]) {
    assert.match(
      readFileSync(`${inside}/mounts`, "utf8"),
      new RegExp(` ${folder || "/"} \\S+ ro[, ]`),
    );
  }
  assert.match(
    readFileSync(`${inside}/limits`, "utf8"),
    new RegExp(`Max address space +${768 * 2 ** 20} `),
  );
  assert.equal(readFileSync(`${inside}/environ`, "utf8"), "PWD=/program\0");
  running.abort();
  await until(() => descendantsOf(server.pid).length === 0);
});

test("a full queue refuses at once, and a client that leaves gives up its place", async () => {
  const running = await occupy(server, "running");
  const waiting = await occupy(server, "waiting");
  const refused = await run(server, SUM);
  assert.equal(refused.code, 503);
  assert.match(refused.text, /busy/);
  assert.match(
    (await run(server, { ...SUM, action: "emit-core" })).output,
    /"add"/,
    "compiling has its own queue",
  );

  waiting.abort();
  running.abort();
  await until(async () => (await run(server, SUM)).output === "42\n");
  assert.deepEqual(descendantsOf(server.pid), []);
  assert.deepEqual(jobFolders(), []);
});

test("memory and output have limits", async () => {
  for (const [program, message] of [
    [HUNGRY, /out of memory/],
    [DEEP, /stack overflow/],
    [TALKATIVE, /too much output/],
  ]) {
    const { status, errors } = await run(server, program);
    assert.equal(status, 3);
    assert.match(errors, message);
  }
  assert.match((await run(server, { ...ENDLESS, action: "trace" })).reason, /more than 4 MB/);
});

test("time has a limit, also where the runtime is not there to keep it", async (context) => {
  const hasty = await startServer(["--seconds=1"]);
  context.after(() => hasty.stop());
  assert.match((await run(hasty, ENDLESS)).errors, /out of time/);

  await until(() => descendantsOf(hasty.pid).length === 0);
  const stuck = run(hasty, ENDLESS);
  process.kill(await compilerOf(hasty), "SIGSTOP");
  assert.match((await stuck).reason, /more than 4 seconds/);
  assert.deepEqual(descendantsOf(hasty.pid), []);
});

for (const signal of ["SIGINT", "SIGKILL"]) {
  test(`no program outlives a server that gets ${signal}`, async () => {
    const doomed = await startServer(["--seconds=100"], {
      TMPDIR: mkdtempSync(join(scratch, "doomed-")),
    });
    await occupy(doomed, "running");
    const compiler = await compilerOf(doomed);
    assert.equal(await doomed.stop(signal), signal === "SIGINT" ? 0 : null);
    await until(() => !existsSync(`/proc/${compiler}`));
  });
}

test("without the sandbox it serves this machine alone", async (context) => {
  const noBubblewrap = { PATH: scratch };
  // The second is an address for documentation, which no machine has.
  for (const option of ["--host=class.test", "--address=192.0.2.1"]) {
    const { status, stderr } = spawnSync(SERVER, ["--port=0", option], {
      env: noBubblewrap,
      timeout: 60_000,
    });
    assert.equal(status, 1);
    assert.match(String(stderr), /without a sandbox.*bubblewrap is not installed/);
  }
  const local = await startServer([], noBubblewrap);
  context.after(() => local.stop());
  assert.equal((await run(local, SUM)).output, "42\n");
  assert.match(local.errors(), /warning: programs will run without a sandbox/);
});
