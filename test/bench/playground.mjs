// Fifty clients ask a playground with its default limits at once, on loopback. Some
// of their programs never end, and some take all the memory that they can. This
// reports how long each sort waited for its answer, and what was left behind.
//
//     tools/dev test-playground && node test/bench/playground.mjs

import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import {
  DEEP,
  descendantsOf,
  ENDLESS,
  example,
  HUNGRY,
  run,
  startServer,
  statusOf,
  TALKATIVE,
} from "../playground/harness.mjs";

const QUEENS = { language: "sasl-typed", source: example("queens.sasl"), argument: ["8"] };

/** For each sort: how many clients, what they ask, and what the answer must hold. */
const SORTS = {
  "eight queens": [24, QUEENS, /^92\n$/],
  "live errors": [10, { ...QUEENS, action: "analyse" }, /publishDiagnostics/],
  "an endless loop": [6, ENDLESS, /out of time/],
  "all the heap": [4, HUNGRY, /out of memory|out of time/],
  "all the stack": [3, DEEP, /stack overflow/],
  "endless output": [3, TALKATIVE, /too much output/],
};

const residentMegabytes = (pid) => Number(statusOf(pid, "VmRSS") ?? 0) / 1024;

const scratch = mkdtempSync(join(tmpdir(), "playground-bench-"));
const server = await startServer([], { TMPDIR: scratch });
let peak = 0;
const sampler = setInterval(() => {
  const sizes = [server.pid, ...descendantsOf(server.pid)].map(residentMegabytes);
  peak = Math.max(
    peak,
    sizes.reduce((sum, size) => sum + size),
  );
}, 200);

// Each sort is spread evenly over the order of arrival.
const clients = Object.entries(SORTS)
  .flatMap(([sort, [count]]) =>
    Array.from({ length: count }, (_, index) => ({ sort, place: (index + 0.5) / count })),
  )
  .sort((a, b) => a.place - b.place);
const start = performance.now();
const answers = await Promise.all(
  clients.map(async ({ sort }) => {
    const [, fields, expected] = SORTS[sort];
    const { output, errors } = await run(server, fields);
    return {
      sort,
      isRight: expected.test(`${output}${errors}`),
      seconds: (performance.now() - start) / 1000,
    };
  }),
);
clearInterval(sampler);

console.log(
  "| clients | ask for | right answers | median | slowest |\n| --- | --- | --- | --- | --- |",
);
for (const [sort, [count]] of Object.entries(SORTS)) {
  const own = answers
    .filter((answer) => answer.sort === sort)
    .sort((a, b) => a.seconds - b.seconds);
  const times = [own[Math.floor(count / 2)], own.at(-1)].map(
    ({ seconds }) => `${seconds.toFixed(1)} s`,
  );
  console.log(
    `| ${[count, sort, own.filter(({ isRight }) => isRight).length, ...times].join(" | ")} |`,
  );
}
const left = { processes: descendantsOf(server.pid).length, folders: readdirSync(scratch).length };
console.log(
  `peak memory: ${peak.toFixed(0)} MB; left behind: ${left.processes} processes, ${left.folders} folders`,
);

await server.stop();
rmSync(scratch, { recursive: true });
process.exitCode =
  answers.every(({ isRight }) => isRight) && left.processes + left.folders === 0 ? 0 : 1;
