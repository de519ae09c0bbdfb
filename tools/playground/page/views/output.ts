// What the program prints, as it prints it.

import { html } from "../dom";
import type { Outcome, Request, View } from "./view";

export class OutputView implements View {
  readonly name = "output";
  readonly title = "Output";
  readonly followsEdits = false;
  readonly element = html("pre", { class: "output", tabindex: 0, "aria-label": "Output" });

  show({ ask }: Request): Promise<Outcome> {
    this.element.replaceChildren();
    return ask("run", {}, (stream, text) => {
      if (stream === "output") {
        this.append(text);
      }
    });
  }

  /** Follows the end of the output, unless the user has scrolled away from it. */
  private append(text: string): void {
    const { scrollTop, clientHeight, scrollHeight } = this.element;
    const wasAtEnd = scrollTop + clientHeight >= scrollHeight - 1;
    this.element.append(text);
    if (wasAtEnd) {
      this.element.scrollTop = this.element.scrollHeight;
    }
  }
}
