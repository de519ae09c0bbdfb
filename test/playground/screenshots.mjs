// Takes a picture of each view, on a projector and on a small laptop, for people to
// look at. docs/playground.png is graph-laptop.png.
//
//     node test/playground/screenshots.mjs FOLDER [NAME...]

import { join } from "node:path";

import { example, linkTo, startBrowser, startServer } from "./harness.mjs";

const SCREENS = { projector: { width: 1920, height: 1080 }, laptop: { width: 1280, height: 680 } };

const MEAN = `def upto a b = if a > b then nil else a : upto (a + 1) b
def add s l = if l = nil or s < 0 then s else add (s + hd l) (tl l)
def count n l = if l = nil or n < 0 then n else count (n + 1) (tl l)
def mean l = div (add 0 l) (count 0 l)
. mean (upto 1 1000000)`;

const SCENES = {
  output: { language: "sasl-typed", source: example("queens.sasl"), arguments: "8" },
  error: { language: "l1", source: "letrec sum = \\n. n + sum (- n 1) in\nsum tota" },
  failure: {
    language: "sasl-lazy",
    source: "def average l = div (sum l) (length l)\n. map average [[7,9], nil]",
  },
  stages: { view: "stages", language: "l1", source: example("tutorial.l1") },
  graph: { view: "graph", language: "sasl-lazy", source: example("cycle.sasl"), step: 43 },
  sharing: { view: "graph", language: "l1", source: example("sharing.l1"), step: 10 },
  stream: {
    view: "graph",
    language: "sasl-lazy",
    source: example("streams.sasl"),
    arguments: "5",
    step: 260,
  },
  steps: { view: "steps", language: "l1", source: example("factorial.l1"), arguments: "2" },
  proof: { view: "proof", language: "reynolds", source: example("factorial.rey") },
  profile: { view: "profile", language: "sasl-lazy", source: MEAN },
};

const [folder, ...chosen] = process.argv.slice(2);
const server = await startServer();
const browser = await startBrowser();
try {
  for (const [screen, viewport] of Object.entries(SCREENS)) {
    for (const name of chosen.length > 0 ? chosen : Object.keys(SCENES)) {
      const page = await browser.newPage({ viewport });
      page.on("pageerror", (error) => console.error(error));
      await page.goto(linkTo(server, SCENES[name]));
      await page.waitForSelector("[data-state=done], [data-state=failed]");
      if (name === "stages") {
        await page.locator(".cm-line").nth(1).hover();
      }
      if (SCENES[name].step) {
        await page.waitForSelector(".canvas[data-step]");
      }
      // The highlighting comes, and the graph's boxes come to rest.
      await page.waitForTimeout(1500);
      await page.screenshot({ path: join(folder, `${name}-${screen}.png`) });
      await page.close();
    }
  }
} finally {
  await browser.close();
  await server.stop();
}
