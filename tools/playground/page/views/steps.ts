// A term's small steps, set as in a paper: each arrow has the rules that it uses,
// and the part of a term that changes next is marked.

import { html, typeset, type Pieces } from "../dom";
import { parseLines } from "../server";
import type { Outcome, Request, View } from "./view";

interface Step {
  rules: string[];
  before: Pieces;
  redex: Pieces;
  after: Pieces;
}

function showStep({ rules, before, redex, after }: Step): HTMLElement {
  const marked = redex.length > 0 ? [html("mark", {}, ...typeset(redex))] : [];
  return html(
    "li",
    {},
    html("span", { class: "rule" }, rules.join(" · ")),
    html("span", { class: "arrow" }, rules.length > 0 ? "⟶" : ""),
    html("span", { class: "term" }, ...typeset(before), ...marked, ...typeset(after)),
  );
}

export class StepsView implements View {
  readonly name = "steps";
  readonly title = "Steps";
  readonly needs = "--step";
  readonly followsEdits = true;
  readonly element = html("ol", { class: "steps typeset", tabindex: 0, "aria-label": "Steps" });

  async show({ ask }: Request): Promise<Outcome> {
    const reply = await ask("step");
    this.element.replaceChildren(...parseLines<Step>(reply.output).map(showStep));
    return reply;
  }
}
