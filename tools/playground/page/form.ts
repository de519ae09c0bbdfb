// The left half of the page and the choices above it: all that makes a Program.

import { analyse, describe, type Problem } from "./analysis";
import { button, byId, html } from "./dom";
import { Editor } from "./editor";
import { fromExample, type Program } from "./program";
import type { Catalogue, Language } from "./server";

/** How long the user must pause before l1c is asked, in milliseconds. */
const PAUSE = 250;

export class Form {
  readonly editor = new Editor(byId("editor", HTMLElement));
  /** Called at once on any change. */
  onChange?: () => void;
  /** Called once the changes have paused. */
  onSettled?: () => void;
  /** Called when the user has picked an example. */
  onExample?: () => void;

  private readonly languages = byId("language", HTMLSelectElement);
  private readonly examples = byId("example", HTMLSelectElement);
  private readonly strategies = byId("strategy", HTMLSelectElement);
  private readonly levels = byId("level", HTMLSelectElement);
  private readonly untyped = byId("untyped", HTMLInputElement);
  private readonly arguments = byId("arguments", HTMLInputElement);
  private readonly input = byId("input", HTMLTextAreaElement);
  private readonly problems = byId("problems", HTMLElement);
  private timer = 0;
  private checking = new AbortController();

  constructor(private readonly catalogue: Catalogue) {
    for (const { name } of catalogue.languages) {
      this.languages.append(new Option(name));
      const examples = catalogue.examples.filter((example) => example.language === name);
      if (examples.length > 0) {
        this.examples.append(
          html("optgroup", { label: name }, ...examples.map((each) => new Option(each.name))),
        );
      }
    }
    this.examples.addEventListener("change", () => {
      this.openExample(this.examples.value);
      this.onExample?.();
    });
    this.languages.addEventListener("input", () => {
      this.fitToLanguage();
    });
    for (const control of [
      this.languages,
      this.strategies,
      this.levels,
      this.untyped,
      this.arguments,
      this.input,
    ]) {
      control.addEventListener("input", () => {
        this.changed();
      });
    }
    this.editor.onEdit = () => {
      this.examples.value = "";
      this.changed();
    };
    this.editor.describe = (place) =>
      describe(this.program, place, this.checking.signal).catch(() => "");
  }

  get language(): Language {
    const found = this.catalogue.languages[this.languages.selectedIndex];
    if (!found) {
      throw new Error("no language is chosen");
    }
    return found;
  }

  get program(): Program {
    return {
      language: this.languages.value,
      source: this.editor.text,
      arguments: this.arguments.value,
      input: this.input.value,
      strategy: this.strategies.value,
      level: this.levels.value,
      untyped: this.untyped.checked,
    };
  }

  set program(program: Program) {
    choose(this.languages, program.language);
    this.untyped.checked = program.untyped;
    this.fitToLanguage();
    choose(this.strategies, program.strategy);
    choose(this.levels, program.level);
    this.arguments.value = program.arguments;
    this.input.value = program.input;
    this.editor.text = program.source;
    this.changed();
  }

  /** With no name, opens the first. */
  openExample(name?: string): void {
    const example = this.catalogue.examples.find(
      (each) => name === undefined || each.name === name,
    );
    if (example) {
      this.program = fromExample(example);
      this.examples.value = example.name;
    }
  }

  /** Offers only the choices that the language has. */
  private fitToLanguage(): void {
    const { strategies, options } = this.language;
    const chosen = this.strategies.value;
    const hasChoice = strategies.length > 1;
    const first = new Option(hasChoice ? "default" : strategies[0], "");
    this.strategies.replaceChildren(
      first,
      ...(hasChoice ? strategies.map((name) => new Option(name)) : []),
    );
    this.strategies.disabled = !hasChoice;
    choose(this.strategies, chosen);

    const mayBeUntyped = options.includes("--untyped");
    byId("untyped-choice", HTMLElement).hidden = !mayBeUntyped;
    this.untyped.checked &&= mayBeUntyped;
  }

  private changed(): void {
    this.checking.abort();
    this.checking = new AbortController();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      void this.check(this.checking.signal);
      this.onSettled?.();
    }, PAUSE);
    this.onChange?.();
  }

  private async check(signal: AbortSignal): Promise<void> {
    try {
      const analysis = await analyse(this.program, signal);
      this.editor.showAnalysis(analysis);
      this.problems.replaceChildren(
        ...analysis.problems.map((problem) => this.showProblem(problem)),
      );
    } catch (error) {
      if (!signal.aborted) {
        this.problems.replaceChildren(
          html("li", {}, `The program was not checked. ${(error as Error).message}`),
        );
      }
    }
  }

  private showProblem({ range, severity, message }: Problem): HTMLElement {
    const link = button(`Line ${range.start.line + 1}`, () => {
      this.editor.moveTo(range.start);
    });
    return html(
      "li",
      { class: severity === 1 ? "error" : "warning" },
      link,
      html("span", {}, message),
    );
  }
}

/** A value that the list lacks, as from an old link, chooses its first. */
function choose(list: HTMLSelectElement, value: string): void {
  list.value = value;
  list.selectedIndex = Math.max(list.selectedIndex, 0);
}
