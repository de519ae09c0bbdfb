// Drives the page in headless Chromium, as a student would.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";

import {
  descendantsOf,
  ENDLESS,
  example,
  linkTo,
  startBrowser,
  startServer,
  until,
} from "./harness.mjs";

let server;
let browser;

before(async () => {
  server = await startServer(["--seconds=60"]);
  browser = await startBrowser();
});
after(async () => {
  await browser.close();
  await server.stop();
});

/** A test that is given a page. It fails if a script throws, or asks another host for anything. */
function pageTest(name, fields, body) {
  test(name, async (context) => {
    const page = await browser.newPage({ viewport: { width: 1280, height: 680 } });
    context.after(() => page.close());
    const faults = [];
    page.on("pageerror", (error) => faults.push(error));
    page.on("dialog", (dialog) => faults.push(dialog.message()));
    page.on(
      "request",
      (request) => request.url().startsWith(server.url) || faults.push(request.url()),
    );
    await page.goto(linkTo(server, fields));
    await body(page);
    assert.deepEqual(faults, []);
  });
}

const textOf = (page, selector) => page.locator(selector).textContent();
const textsOf = (page, selector) => page.locator(selector).allTextContents();
const reach = (page, state) => page.waitForSelector(`#workbench[data-state=${state}]`);

async function type(page, source) {
  await page.locator(".cm-content").click();
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(source);
}

async function openTab(page, name) {
  await page.getByRole("tab", { name }).click();
  await reach(page, "done");
}

/** Presses a key in the graph, and waits until the step that it leads to is drawn. */
async function stepTo(page, key, step) {
  await page.locator(".canvas").press(key);
  await page.waitForSelector(`.canvas[data-step="${step}"]`);
}

function arrowsOf(page) {
  return page
    .locator(".canvas .arrow")
    .evaluateAll((all) => all.map(({ dataset }) => [dataset.from, dataset.to]));
}

pageTest("a program is typed and run, by keyboard", { language: "l1" }, async (page) => {
  await type(page, "\\a. \\b. * a b");
  await page.getByLabel("Arguments").fill("6 7");
  await page.keyboard.press("Control+Enter");
  await reach(page, "done");
  assert.equal(await textOf(page, ".output"), "42\n");

  await page.getByRole("tab", { name: "Output" }).press("ArrowRight");
  assert.equal(await textOf(page, "[role=tab]:focus"), "Stages");
  await page.waitForSelector(".listing .is-keyword");
});

pageTest("every example prints what its comment says", {}, async (page) => {
  await reach(page, "done");
  const names = await textsOf(page, "#example optgroup option");
  assert.ok(names.length > 10);
  for (const name of names) {
    await page.getByLabel("Example").selectOption(name);
    await reach(page, "done");
    const expected = /prints: (.*)/.exec(example(name))[1].replaceAll("\\n", "\n");
    assert.equal(await textOf(page, ".output"), `${expected}\n`, name);
  }
});

pageTest(
  "words are coloured, and errors are marked as they are typed",
  { language: "l1" },
  async (page) => {
    await type(page, "-- 😀\nlet 𝑥total = 1 in + 𝑥total 𝑥tota");
    await page.waitForSelector("#problems .error:has-text('not defined')");
    assert.match(await textOf(page, "#problems"), /Line 2.*did you mean '𝑥total'/s);
    assert.equal((await textsOf(page, ".cm-lintRange-error")).join(""), "𝑥tota");
    assert.deepEqual(await textsOf(page, ".cm-content .is-keyword"), ["let", "in"]);
    assert.deepEqual(await textsOf(page, ".cm-content .is-comment"), ["-- 😀"]);

    await page.keyboard.type("l");
    await page.waitForSelector("#problems li", { state: "detached" });
  },
);

pageTest(
  "pointing at a name shows its type",
  { language: "reynolds", source: "let small = \\n. n < 3 in small 1" },
  async (page) => {
    await page.locator(".cm-content span", { hasText: "small" }).last().hover();
    assert.match(await textOf(page, ".description"), /Int -> Bool/);
  },
);

pageTest(
  "a run-time error is shown",
  { language: "l1", source: "let f = \\n. / 1 n in + 1 (f 0)" },
  async (page) => {
    await reach(page, "failed");
    assert.match(
      await textOf(page, "#messages"),
      /^program\.l1:1:13: run-time error: division by zero/,
    );
  },
);

const STALLS = {
  language: "sasl-lazy",
  source: "def spin n = if n < 0 then 0 else spin (1 - n) . [1, 2, spin 0]",
  level: "0",
};

pageTest("output streams, and Stop ends the program", STALLS, async (page) => {
  await page.waitForSelector(".output:has-text('[1,2,')");
  assert.equal(await textOf(page, "#status"), "Running…");
  await page.getByRole("button", { name: "Stop" }).click();
  assert.equal(await textOf(page, "#status"), "Stopped.");
  await until(() => descendantsOf(server.pid).length === 0);
});

const LISTS = { language: "sasl-lazy", source: "def all a b c = [a, b, c] . all" };

pageTest(
  "an argument may hold spaces",
  { ...LISTS, arguments: `[1, [2, 3]]  "a ] b" '[4, 5]'` },
  async (page) => {
    await reach(page, "done");
    assert.equal(await textOf(page, ".output"), '[[1,[2,3]],"a ] b",[4,5]]\n');
  },
);

pageTest(
  "a refusal is shown",
  { language: "l1", source: "1", arguments: "--max-heap=9G" },
  async (page) => {
    await reach(page, "failed");
    assert.match(await textOf(page, "#status"), /no option '--max-heap=9G'/);
  },
);

const SQUARE = {
  view: "stages",
  language: "l1",
  source: "let square = \\x.\n  * x x in\nsquare 7",
};

pageTest("pointing at a line lights its code in each stage", SQUARE, async (page) => {
  await reach(page, "done");
  await page.locator(".cm-line").nth(1).hover();
  const litIn = async (name) =>
    (await page.getByRole("region", { name }).locator(".lit").allTextContents()).join("\n");
  const product = {
    Core: /mul x x/,
    Supercombinators: /mul x x/,
    "G-code": /prim mul/,
    "LLVM IR": /@gm\.mul/,
    Assembly: /l1c_mul/,
  };
  for (const [stage, code] of Object.entries(product)) {
    assert.match(await litIn(stage), code);
    assert.doesNotMatch(await litIn(stage), /square 7/);
  }

  await page.getByRole("region", { name: "G-code" }).getByText("call @square").hover();
  assert.equal(await textOf(page, ".cm-line.lit"), "square 7");

  await page.locator(".cm-content").press("ArrowDown");
  assert.match(await litIn("Core"), /mul x x/, "the cursor points too");

  await page.getByLabel("Level").selectOption("2");
  await page.getByRole("region", { name: "Core" }).getByText("return 49").waitFor();
});

const SHARING = {
  view: "graph",
  language: "l1",
  strategy: "lazy",
  source: "let add = \\a. \\b. + a b in\nlet s = * 2 3 in add s s",
};

pageTest("a thunk is built, shared, black-holed and updated, and back", SHARING, async (page) => {
  await page.waitForSelector(".canvas[data-step]");
  const lit = async () => (await textsOf(page, ".cm-content .current")).join("");
  const kind = () => page.locator("[data-id=t1]").getAttribute("class");

  await stepTo(page, "ArrowRight", 2);
  assert.match(await textOf(page, ".caption"), /^Build the thunk t1/);
  assert.deepEqual([await kind(), await lit()], ["box thunk current", "* 2 3"]);

  await stepTo(page, "ArrowRight", 3);
  assert.equal(await lit(), "add s s");
  assert.deepEqual(
    (await arrowsOf(page)).map(([, to]) => to),
    ["t1", "t1"],
  );

  await stepTo(page, "ArrowRight", 4);
  await stepTo(page, "ArrowRight", 5);
  assert.deepEqual([await kind(), await lit()], ["box black-hole current", "* 2 3"]);
  assert.deepEqual(await textsOf(page, ".box.frame .title"), ["add", "update frame"]);

  await stepTo(page, "ArrowRight", 6);
  assert.deepEqual(
    [await kind(), await textOf(page, "[data-id=t1] .value")],
    ["box indirection current", "6"],
  );

  await stepTo(page, "ArrowRight", 7);
  assert.match(await textOf(page, ".caption"), /t1 is needed again. Its value is there already: 6/);
  assert.equal(await lit(), "b");

  await stepTo(page, "End", 9);
  assert.equal(await textOf(page, ".printed code"), "12");
  await stepTo(page, "Home", 1);
  assert.equal(await page.locator("[data-id=t1]").count(), 0);

  await page.getByRole("slider").fill("3");
  await stepTo(page, "ArrowDown", 7);
  await page.getByRole("button", { name: "Back" }).click();
  await stepTo(page, "ArrowLeft", 5);
  assert.equal(await kind(), "box black-hole current");
});

pageTest(
  "a cyclic list is a cycle",
  { view: "graph", language: "sasl-lazy", source: "def ones = 1 : ones . hd (tl ones)", step: 6 },
  async (page) => {
    await page.waitForSelector('.canvas[data-step="6"]');
    const inHeap = (await arrowsOf(page)).filter(([from]) => !from.startsWith("frame"));
    assert.deepEqual(inHeap.sort(), [
      ["o1", "t1"],
      ["t1", "o1"],
    ]);
  },
);

const LIST = { view: "graph", language: "sasl-lazy", source: "[1, 2, 1 + 2]" };

pageTest("the finished start of the result is left out until the end", LIST, async (page) => {
  await page.waitForSelector(".canvas[data-step]");
  await stepTo(page, "End", 9);
  assert.equal(await page.locator(".box.cell").count(), 3);
  await stepTo(page, "ArrowLeft", 8);
  assert.equal(await textOf(page, ".box.result .name"), "after 2");
  assert.equal(await page.locator(".box.cell").count(), 1);
});

pageTest(
  "the graph of an endless program has its first steps",
  { ...ENDLESS, view: "graph" },
  async (page) => {
    await reach(page, "stopped");
    assert.match(await textOf(page, "#status"), /its first \d+ steps/);
    await stepTo(page, "ArrowRight", 2);
    assert.match(await textOf(page, ".caption"), /^Enter up with 0/);
  },
);

pageTest(
  "steps are typeset, with their rules and the redex",
  { view: "steps", language: "l1", source: "(\\x. x) (- 3 2)" },
  async (page) => {
    await reach(page, "done");
    assert.deepEqual(await textsOf(page, ".steps .term"), ["(λx. x) (− 3 2)", "(λx. x) 1", "1"]);
    assert.deepEqual(await textsOf(page, ".steps mark"), ["− 3 2", "(λx. x) 1"]);
    assert.deepEqual(await textsOf(page, ".steps .rule"), ["", "APP2 · OPARITH", "APP1"]);

    await page.getByLabel("Language").selectOption("reynolds");
    assert.deepEqual(await textsOf(page, "[role=tab]:visible"), [
      "Output",
      "Stages",
      "Graph",
      "Proof",
      "Profile",
    ]);
  },
);

pageTest(
  "a proof has its premises above its conclusion",
  { view: "proof", language: "reynolds", source: "1 < 2" },
  async (page) => {
    await reach(page, "done");
    assert.deepEqual(await textsOf(page, ".conclusion"), ["1 ⇒ 1", "2 ⇒ 2", "1 < 2 ⇒ True"]);
    const [left, right, below] = await Promise.all(
      (await page.locator(".conclusion").all()).map((each) => each.boundingBox()),
    );
    assert.ok(left.y === right.y && left.x < right.x && left.y < below.y);

    await page.getByLabel("Prove its").selectOption("typing");
    await page.locator(".rule", { hasText: "compare" }).waitFor();
    assert.deepEqual(await textsOf(page, ".conclusion"), [
      "⊢ 1 : Int",
      "⊢ 2 : Int",
      "⊢ 1 < 2 : Bool",
    ]);
  },
);

const FACTORIAL = { view: "proof", language: "reynolds", source: example("factorial.rey") };

pageTest("a wide proof is cut into parts, and loses no rule", FACTORIAL, async (page) => {
  await reach(page, "done");
  const inParts = await textsOf(page, ".rule");
  assert.ok(
    await page
      .locator(".tree")
      .evaluateAll((all) => all.every((tree) => tree.scrollWidth <= tree.clientWidth)),
  );
  await page.getByRole("button", { name: /^D ?1$/ }).click();
  assert.equal(await page.locator(".tree:focus").getAttribute("id"), "part-1");

  await page.getByLabel("Cut it").uncheck();
  assert.equal(await page.locator(".part").count(), 1);
  assert.deepEqual(inParts.sort(), (await textsOf(page, ".rule")).sort());
});

const LEAK =
  "def upto a b = if a > b then nil else a : upto (a + 1) b\ndef l = upto 1 1000000\n. length l + sum l";

pageTest(
  "the profile is a picture",
  { view: "profile", language: "sasl-lazy", source: LEAK, level: "0" },
  async (page) => {
    await reach(page, "done");
    assert.match((await textsOf(page, ".bar")).join(), /upto \d+%/);
    await page.waitForFunction(() => document.querySelector(".profile img").naturalWidth > 0);
    assert.match(await textOf(page, ".profile pre"), /1,000,001 .* upto/);
  },
);

pageTest(
  "a link carries the program, its settings, the view and the step",
  { language: "l1" },
  async (page) => {
    const source = "-- λ & # % + é 😀\n\\n. let x = * n n in + x x";
    await type(page, source);
    await page.getByLabel("Arguments").fill("3");
    await page.getByLabel("Input", { exact: true }).fill("a\nb");
    await page.getByLabel("Strategy").selectOption("lazy");
    await openTab(page, "Graph");
    await stepTo(page, "ArrowRight", 2);
    await stepTo(page, "ArrowRight", 3);
    await page.getByRole("button", { name: "Share" }).click();
    const link = new URL(await page.getByLabel("Link").inputValue());

    // A server that has never seen the program can open it.
    const other = await startServer();
    const opened = await browser.newPage();
    try {
      await opened.goto(other.url + link.hash);
      await opened.waitForSelector('.canvas[data-step="3"]');
      assert.equal((await textsOf(opened, ".cm-line")).join("\n"), source);
      assert.equal(await opened.locator("#input").inputValue(), "a\nb");
      assert.equal(await opened.locator("#strategy").inputValue(), "lazy");
      await openTab(opened, "Output");
      assert.equal(await textOf(opened, ".output"), "18\n");
    } finally {
      await opened.close();
      await other.stop();
    }
  },
);

pageTest(
  "a damaged link still opens",
  { language: "gone", view: "none", step: "x", level: "9", source: "7" },
  async (page) => {
    await reach(page, "done");
    assert.equal(await textOf(page, ".output"), "7\n");
  },
);

const MARKUP = "<b id=made>x</b>";

pageTest(
  "markup stays text in every view",
  { language: "sasl-lazy", source: `def same x = x . [same "${MARKUP}"]` },
  async (page) => {
    const shows = async (selector) => {
      await page.locator(selector, { hasText: MARKUP }).first().waitFor({ state: "attached" });
      assert.equal(await page.locator("#made").count(), 0);
    };
    await shows(".output");
    await openTab(page, "Stages");
    await shows(".listing");
    await openTab(page, "Graph");
    await page.locator(".canvas").press("End");
    await shows(".box");
    await shows(".printed");

    await type(page, `1 + ${MARKUP}`);
    await shows("#messages");
    await page.getByLabel("Arguments").fill(`'--${MARKUP}'`);
    await shows("#status");
  },
);
