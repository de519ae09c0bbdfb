// A proof tree, set as in a paper: premises above a line, and their conclusion
// below it. A tree that is too wide is cut into parts called D1, D2 and so on.

import { button, html, typeset, type Pieces } from "../dom";
import { parseLines } from "../server";
import type { Outcome, Request, View } from "./view";

type Line = { rule: string; depth: number; judgement: Pieces } | { definition: Pieces };

interface Inference {
  rule: string;
  judgement: Pieces;
  premises: Inference[];
}

/** The height of a part, at most. A browser cannot nest elements without end. */
const MOST_LEVELS = 40;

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

function nameOfPart(number: number): Pieces {
  return [
    ["abbreviation", "D"],
    ["subscript", String(number)],
  ];
}

/** A button that leads to a part. */
function linkToPart(number: number): HTMLElement {
  const link = button("", () => document.getElementById(`part-${number}`)?.focus(), {
    class: "cut",
  });
  link.append(...typeset(nameOfPart(number)));
  return link;
}

/** Sets so many levels of rules. What lies above those is added to `parts`. */
function setInference(inference: Inference, levels: number, parts: Inference[]): HTMLElement {
  const { rule, judgement, premises } = inference;
  const conclusion = html("div", { class: "conclusion" }, ...typeset(judgement));
  if (levels === 0 && premises.length > 0) {
    parts.push(inference);
    return html("div", { class: "inference is-cut" }, linkToPart(parts.length - 1), conclusion);
  }
  const above = premises.map((premise) => setInference(premise, levels - 1, parts));
  const name = html("span", { class: "rule" }, rule);
  return html(
    "div",
    { class: "inference" },
    html("div", { class: "premises" }, ...above),
    conclusion,
    name,
  );
}

export class ProofView implements View {
  readonly name = "proof";
  readonly title = "Proof";
  readonly needs = "--derive";
  readonly followsEdits = true;
  readonly element: HTMLElement;

  private readonly judgement = html(
    "select",
    {},
    new Option("evaluation", "eval"),
    new Option("typing", "type"),
  );
  private readonly isCut = html("input", { type: "checkbox", checked: "" });
  private readonly parts = html("div", {
    class: "parts typeset",
    tabindex: 0,
    role: "region",
    "aria-label": "Proof",
  });
  private readonly definitions = html("div", { class: "definitions typeset" });
  private root?: Inference;

  constructor(showAgain: () => void) {
    this.judgement.addEventListener("change", showAgain);
    this.isCut.addEventListener("change", () => {
      this.setParts();
    });
    const toolbar = html(
      "div",
      { class: "toolbar" },
      html("label", {}, "Prove its", this.judgement),
      html("label", {}, this.isCut, "Cut it into parts that fit"),
    );
    this.element = html("div", { class: "proof" }, toolbar, this.parts, this.definitions);
  }

  async show({ ask }: Request): Promise<Outcome> {
    const reply = await ask(`derive-${this.judgement.value}`);
    const lines = parseLines<Line>(reply.output);
    const definitions = lines.flatMap((line) => ("definition" in line ? [line.definition] : []));
    this.definitions.replaceChildren(
      ...definitions.map((pieces) => html("div", {}, ...typeset(pieces))),
    );
    this.root = buildTree(lines);
    this.setParts();
    return reply;
  }

  private setParts(): void {
    this.parts.replaceChildren();
    const parts = this.root ? [this.root] : [];
    // Setting a part may add more, which this loop then comes to.
    for (const [number, inference] of parts.entries()) {
      const tree = html("div", { class: "tree", id: `part-${number}`, tabindex: -1 });
      const name = html(
        "span",
        {},
        ...(number === 0 ? [] : [...typeset(nameOfPart(number)), " ="]),
      );
      this.parts.append(html("div", { class: "part" }, name, tree));
      const levels = this.isCut.checked ? levelsThatFit(inference, tree) : MOST_LEVELS;
      tree.replaceChildren(setInference(inference, levels, parts));
      tree.classList.toggle("wraps", this.isCut.checked && tree.scrollWidth > tree.clientWidth);
      // The conclusion is in the middle.
      tree.scrollLeft = (tree.scrollWidth - tree.clientWidth) / 2;
    }
  }
}

/** Tries ever more levels in `room`. Gives 1 even if that is too wide. */
function levelsThatFit(inference: Inference, room: HTMLElement): number {
  let levels = 1;
  for (; levels < MOST_LEVELS; levels += 1) {
    const cutOff: Inference[] = [];
    room.replaceChildren(setInference(inference, levels + 1, cutOff));
    if (room.scrollWidth > room.clientWidth) {
      return levels;
    }
    if (cutOff.length === 0) {
      return levels + 1;
    }
  }
  return levels;
}
