// The compiler's stages side by side. l1c says which line of the source each of
// their lines comes from, so pointing at any line lights the others.

import { html, showPieces, type Pieces } from "../dom";
import type { Editor } from "../editor";
import { parseLines, succeeded } from "../server";
import { isOwnFile, type Outcome, type Request, type View } from "./view";

const STAGES = {
  core: "Core",
  lifted: "Supercombinators",
  gcode: "G-code",
  llvm: "LLVM IR",
  asm: "Assembly",
};

interface ListingLine {
  pieces: Pieces;
  file?: string;
  line?: number;
}

class Column {
  readonly listing: HTMLElement;
  readonly element: HTMLElement;
  readonly choice = html("input", { type: "checkbox", checked: "" });

  constructor(
    readonly stage: string,
    readonly title: string,
  ) {
    this.listing = html("div", {
      class: "listing",
      tabindex: 0,
      role: "region",
      "aria-label": title,
    });
    this.element = html("section", { class: "stage" }, html("h2", {}, title), this.listing);
    this.choice.addEventListener("change", () => {
      this.element.hidden = !this.choice.checked;
    });
  }

  show(lines: ListingLine[]): void {
    const code = html("div");
    for (const { pieces, file, line = 0 } of lines) {
      code.append(html("div", isOwnFile(file) ? { "data-line": line } : {}, ...showPieces(pieces)));
    }
    this.listing.replaceChildren(code);
  }

  light(line: number, scrolls: boolean): void {
    for (const row of this.listing.querySelectorAll(".lit")) {
      row.classList.remove("lit");
    }
    const rows = [...this.listing.querySelectorAll<HTMLElement>(`[data-line="${line}"]`)];
    for (const row of rows) {
      row.classList.add("lit");
    }
    if (scrolls && rows[0]) {
      this.listing.scrollTop = rows[0].offsetTop - this.listing.clientHeight / 6;
    }
  }
}

export class StagesView implements View {
  readonly name = "stages";
  readonly title = "Stages";
  readonly followsEdits = true;
  readonly element: HTMLElement;

  private readonly columns = Object.entries(STAGES).map(
    ([stage, title]) => new Column(stage, title),
  );
  private readonly hint = html("span", { class: "hint" });
  private litLine = 0;

  constructor(private readonly editor: Editor) {
    const choices = this.columns.map(({ choice, title }) => html("label", {}, choice, title));
    this.element = html(
      "div",
      { class: "stages" },
      html("div", { class: "toolbar" }, ...choices, this.hint),
      html("div", { class: "columns" }, ...this.columns.map((column) => column.element)),
    );
    for (const column of this.columns) {
      column.listing.addEventListener("mousemove", ({ target }) => {
        const row = (target as Element).closest<HTMLElement>("[data-line]");
        if (row) {
          this.light(Number(row.dataset.line), column);
        }
      });
    }
  }

  async show({ program, ask }: Request): Promise<Outcome> {
    // Unoptimised code keeps the shape of the source, so it is the one to start with.
    const level = program.level || "0";
    this.hint.textContent = `At -O${level}. Point at a line to light its code.`;
    this.editor.onPoint = (line) => {
      this.light(line);
    };
    this.litLine = 0;

    // The stages are asked for in turn, so that a class does not fill the queue.
    let outcome: Outcome = { ending: { state: "exited", status: 0 }, errors: "" };
    for (const column of this.columns) {
      if (succeeded(outcome.ending)) {
        const reply = await ask(`emit-${column.stage}`, { level });
        column.show(parseLines<ListingLine>(reply.output));
        column.light(this.litLine, true);
        outcome = reply;
      } else {
        column.show([]);
      }
    }
    return outcome;
  }

  leave(): void {
    this.editor.onPoint = undefined;
  }

  /** The column that the user points at stays where it is. */
  private light(line: number, pointedAt?: Column): void {
    if (line === this.litLine) {
      return;
    }
    this.litLine = line;
    this.editor.lightLine(line);
    for (const column of this.columns) {
      column.light(line, column !== pointedAt);
    }
  }
}
