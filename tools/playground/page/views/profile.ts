// Where the time and the memory went: a flame graph of the folded stacks, the
// runtime's own chart of the heap, and its report.

import { html } from "../dom";
import type { Outcome, Request, View } from "./view";

interface Call {
  name: string;
  /** With those of its callees. */
  microseconds: number;
  callees: Map<string, Call>;
}

/** Each line is a chain of calls and its time, as in `main;mean;sum 1520`. */
function readStacks(folded: string): Call {
  const root: Call = { name: "all", microseconds: 0, callees: new Map() };
  for (const [, chain = "", time] of folded.matchAll(/^(.*) (\d+)$/gm)) {
    let call = root;
    root.microseconds += Number(time);
    for (const name of chain.split(";")) {
      const callee = call.callees.get(name) ?? {
        name,
        microseconds: 0,
        callees: new Map<string, Call>(),
      };
      call.callees.set(name, callee);
      callee.microseconds += Number(time);
      call = callee;
    }
  }
  return root;
}

/** A function has the same warm colour wherever it appears. */
function hueOf(name: string): number {
  return 10 + Array.from(name).reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 45, 0);
}

function showCall(
  { name, microseconds, callees }: Call,
  caller: number,
  total: number,
): HTMLElement {
  const share = `${((100 * microseconds) / total).toFixed(0)}%`;
  const title = `${name}: ${(microseconds / 1000).toFixed(1)} ms, ${share}`;
  const bar = html("div", { class: "bar", title }, name, " ", html("small", {}, share));
  bar.style.setProperty("--hue", String(hueOf(name)));

  const costliestFirst = [...callees.values()].sort((a, b) => b.microseconds - a.microseconds);
  const below = costliestFirst.map((callee) => showCall(callee, microseconds, total));
  const call = html("div", { class: "call" }, bar, html("div", { class: "callees" }, ...below));
  call.style.width = `${(100 * microseconds) / caller}%`;
  return call;
}

function showTime(folded: string): HTMLElement {
  const root = readStacks(folded);
  if (root.microseconds === 0) {
    return html(
      "p",
      { class: "hint" },
      "The program ended before its time could be sampled. Give it more to do.",
    );
  }
  return html("div", { class: "flames" }, showCall(root, root.microseconds, root.microseconds));
}

/** As an image, the chart can run no script and load nothing. */
function showHeap(chart: string): HTMLElement {
  if (!chart.includes("<polygon")) {
    return html("p", { class: "hint" }, "The heap stayed too small to be drawn.");
  }
  return html("img", {
    src: `data:image/svg+xml,${encodeURIComponent(chart)}`,
    alt: "The live heap over time",
  });
}

export class ProfileView implements View {
  readonly name = "profile";
  readonly title = "Profile";
  readonly followsEdits = false;
  readonly element = html("div", {
    class: "profile",
    tabindex: 0,
    role: "region",
    "aria-label": "Profile",
  });

  async show({ ask }: Request): Promise<Outcome> {
    this.element.replaceChildren();
    const { ending, errors, stacks, chart } = await ask("profile");
    // The report comes last, after any warning or run-time error.
    const start = errors.search(/^profile at -O/m);
    if (start < 0) {
      return { ending, errors };
    }
    this.element.append(
      html(
        "h2",
        {},
        "Time",
        html("span", { class: "hint" }, "Each function is below its caller, as wide as its share."),
      ),
      showTime(stacks),
      html(
        "h2",
        {},
        "Heap",
        html("span", { class: "hint" }, "What is alive, by where it was allocated."),
      ),
      showHeap(chart),
      html("h2", {}, "Counts"),
      html("pre", {}, errors.slice(start)),
    );
    return { ending, errors: errors.slice(0, start) };
  }
}
