// A proof tree, set as in a paper: premises above a line, and their conclusion
// below it. Pressing the name of a rule folds its premises away, or shows them.

import { button, html, typeset, type Pieces } from "../dom";
import { parseLines } from "../server";
import type { Outcome, Request, View } from "./view";

type Line = { rule: string; depth: number; judgement: Pieces } | { definition: Pieces };

interface Inference {
  rule: string;
  judgement: Pieces;
  premises: Inference[];
}

/** How many levels are unfolded at a time, at most. */
const MOST_LEVELS = 12;
/** As multiples of the size of the page's text. */
const SMALLEST_TYPE = 0.75;
const LARGEST_TYPE = 1.4;

/** Each line comes before those of its premises, which are one deeper. */
function buildTree(lines: Line[]): Inference | undefined {
  const path: Inference[] = [];
  for (const line of lines) {
    if ("rule" in line) {
      const inference = { rule: line.rule, judgement: line.judgement, premises: [] };
      path[line.depth - 1]?.premises.push(inference);
      path[line.depth] = inference;
    }
  }
  return path[0];
}

function showInference({ rule, judgement, premises }: Inference, levels: number): HTMLElement {
  const above = html("div", { class: "premises" });
  const name = button(rule, toggle, { class: "rule", title: "Fold or unfold the premises" });
  name.disabled = premises.length === 0;

  function unfold(depth: number): void {
    name.setAttribute("aria-expanded", String(depth > 0));
    if (depth > 0 || premises.length === 0) {
      above.replaceChildren(...premises.map((premise) => showInference(premise, depth - 1)));
    } else {
      above.replaceChildren(button("⋮", toggle, { class: "folded", title: "Unfold the premises", tabindex: -1 }));
    }
  }

  function toggle(): void {
    unfold(name.getAttribute("aria-expanded") === "true" ? 0 : 1);
    name.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  unfold(levels);
  const conclusion = html("div", { class: "conclusion" }, ...typeset(judgement));
  return html("div", { class: "inference" }, above, conclusion, name);
}

export class ProofView implements View {
  readonly name = "proof";
  readonly title = "Proof";
  readonly needs = "--derive";
  readonly followsEdits = true;
  readonly element: HTMLElement;

  private readonly judgement = html("select", {}, new Option("evaluation", "eval"), new Option("typing", "type"));
  private readonly tree = html("div", { class: "tree typeset", tabindex: 0, role: "region", "aria-label": "Proof" });
  private readonly definitions = html("div", { class: "definitions typeset" });
  private root?: Inference;

  constructor(showAgain: () => void) {
    this.judgement.addEventListener("change", showAgain);
    const toolbar = html(
      "div",
      { class: "toolbar" },
      html("label", {}, "Prove its", this.judgement),
      button("Fit", () => {
        this.fit();
      }),
      button("Unfold", () => {
        this.unfold(MOST_LEVELS);
      }),
      html("span", { class: "hint" }, "Press a rule to fold or unfold its premises."),
    );
    this.element = html("div", { class: "proof" }, toolbar, this.tree, this.definitions);
  }

  async show({ ask }: Request): Promise<Outcome> {
    const reply = await ask(`derive-${this.judgement.value}`);
    const lines = parseLines<Line>(reply.output);
    const definitions = lines.flatMap((line) => ("definition" in line ? [line.definition] : []));
    this.definitions.replaceChildren(...definitions.map((pieces) => html("div", {}, ...typeset(pieces))));
    this.root = buildTree(lines);
    this.fit();
    return reply;
  }

  /** Unfolds as many levels as fit in small type, and then sets them as large as fits. */
  private fit(): void {
    const overflows = () => this.tree.scrollWidth > this.tree.clientWidth;
    this.tree.style.fontSize = `${SMALLEST_TYPE}rem`;
    let levels = 1;
    for (; levels < MOST_LEVELS; levels += 1) {
      this.unfold(levels + 1);
      if (overflows()) {
        break;
      }
    }
    this.unfold(levels);
    for (let size = LARGEST_TYPE; size >= SMALLEST_TYPE; size -= 0.05) {
      this.tree.style.fontSize = `${size}rem`;
      if (!overflows()) {
        break;
      }
    }
  }

  private unfold(levels: number): void {
    this.tree.replaceChildren(...(this.root ? [showInference(this.root, levels)] : []));
    // The conclusion is at the bottom, in the middle.
    this.tree.scrollTo((this.tree.scrollWidth - this.tree.clientWidth) / 2, this.tree.scrollHeight);
  }
}
