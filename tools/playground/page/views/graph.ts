// Graph reduction, drawn. The compiled program runs once, with its trace on. Then
// each step goes through the files of ../graph:
//
//     trace -> replay -> picture -> layout -> canvas
//                    \-> caption

import { button, html } from "../dom";
import type { Editor } from "../editor";
import { Canvas } from "../graph/canvas";
import { captionOf } from "../graph/caption";
import { layOut, loadEngine } from "../graph/layout";
import { pictureOf } from "../graph/picture";
import { Replay, type Frame } from "../graph/replay";
import { readTrace, type Range } from "../graph/trace";
import { succeeded } from "../server";
import { isOwnFile, type Outcome, type Request, type View } from "./view";

/** How long a step is shown while playing, in milliseconds. */
const PACE = 1100;

function own(range?: Range): Range | undefined {
  return isOwnFile(range?.file) ? range : undefined;
}

/** The nearest expression of the user's that waits for a value. */
function waitingIn(start?: Frame): Range | undefined {
  let frame = start;
  while (frame && !own(frame.range)) {
    frame = frame.caller;
  }
  return frame?.range;
}

export class GraphView implements View {
  readonly name = "graph";
  readonly title = "Graph";
  readonly followsEdits = true;
  readonly element: HTMLElement;
  /** Counted from 0. It is kept when the program is traced again. */
  step = 0;

  private replay = new Replay([], false);
  private output = new Uint8Array();
  private player = 0;
  private isDrawing = false;
  private needsDrawing = false;

  private readonly canvas = new Canvas();
  private readonly caption = html("p", { class: "caption", "aria-live": "polite" });
  private readonly slider = html("input", { type: "range", min: 0, max: 0, "aria-label": "Step" });
  private readonly counter = html("span", { class: "counter" });
  private readonly printed = html("code");
  private readonly skipsUpdated = html("input", { type: "checkbox" });
  private readonly showsAll = html("input", { type: "checkbox" });
  private readonly playButton = button("Play", () => {
    this.play(this.player === 0);
  });

  /** Where each key leads. */
  private readonly moves: Record<string, () => number> = {
    Home: () => 0,
    ArrowLeft: () => this.step - 1,
    ArrowRight: () => this.step + 1,
    ArrowDown: () => this.stepOver(),
    End: () => Infinity,
  };

  constructor(private readonly editor: Editor) {
    const mover = (label: string, key: string, title: string) =>
      button(label, () => this.move(key), { title });
    const controls = html(
      "div",
      { class: "toolbar" },
      mover("First", "Home", "The first step (Home)"),
      mover("← Back", "ArrowLeft", "One step back (←)"),
      mover("Next →", "ArrowRight", "One step forward (→)"),
      mover("Over", "ArrowDown", "On to this frame's next step, over what it calls (↓)"),
      this.playButton,
      this.slider,
      this.counter,
    );
    const footer = html(
      "div",
      { class: "toolbar footer" },
      html("span", { class: "printed" }, "Printed so far: ", this.printed),
      html("label", { title: "As the collector would" }, this.skipsUpdated, "Skip updated thunks"),
      html("label", {}, this.showsAll, "Shrink to fit"),
    );
    this.element = html(
      "div",
      { class: "graph" },
      controls,
      this.caption,
      this.canvas.element,
      footer,
    );

    this.element.addEventListener("keydown", (event) => {
      if (!event.altKey && !event.ctrlKey && !event.metaKey && this.move(event.key)) {
        event.preventDefault();
      }
    });
    this.slider.addEventListener("input", () => {
      this.play(false);
      this.goTo(this.slider.valueAsNumber);
    });
    this.skipsUpdated.addEventListener("change", () => void this.draw());
    this.showsAll.addEventListener("change", () => {
      this.canvas.showsAll = this.showsAll.checked;
      void this.draw();
    });
    this.canvas.onPoint = (box) => {
      this.lightSource(box?.range);
    };
  }

  async show({ ask }: Request): Promise<Outcome> {
    this.play(false);
    await loadEngine();
    const { ending, errors, output } = await ask("trace");
    const { events, message } = readTrace(errors);
    this.replay = new Replay(events, succeeded(ending));
    this.output = new TextEncoder().encode(output);
    this.slider.max = String(Math.max(this.replay.steps.length - 1, 0));
    if (events.length > 0) {
      this.goTo(this.step);
    } else {
      // The user is in the middle of an edit, and will want this step again.
      this.showStep();
    }
    if (ending.state === "stopped" && events.length > 0) {
      return {
        ending: { ...ending, reason: `These are its first ${this.replay.steps.length} steps.` },
        errors: message,
      };
    }
    return { ending, errors: message };
  }

  leave(): void {
    this.play(false);
  }

  /** Gives whether the key is one that moves. */
  private move(key: string): boolean {
    const destination = this.moves[key];
    if (destination) {
      this.play(false);
      this.goTo(destination());
    }
    return destination !== undefined;
  }

  private stepOver(): number {
    const { steps } = this.replay;
    const depth = steps[this.step]?.top?.depth ?? 0;
    const next = steps.findIndex(
      ({ top }, index) => index > this.step && (top?.depth ?? 0) <= depth,
    );
    return next < 0 ? Infinity : next;
  }

  private play(isOn: boolean): void {
    clearInterval(this.player);
    this.player = 0;
    this.playButton.textContent = isOn ? "Pause" : "Play";
    if (isOn) {
      const isAtEnd = () => this.step >= this.replay.steps.length - 1;
      this.goTo(isAtEnd() ? 0 : this.step + 1);
      this.player = setInterval(() => {
        this.goTo(this.step + 1);
        if (isAtEnd()) {
          this.play(false);
        }
      }, PACE);
    }
  }

  private goTo(step: number): void {
    this.step = Math.max(Math.min(step, this.replay.steps.length - 1), 0);
    this.showStep();
  }

  private showStep(): void {
    const { steps } = this.replay;
    this.slider.valueAsNumber = this.step;
    this.counter.textContent = steps.length > 0 ? `${this.step + 1} of ${steps.length}` : "";
    this.caption.replaceChildren(...captionOf(this.replay, this.step));
    const range = steps[this.step]?.top?.range;
    if (range && !own(range)) {
      this.caption.append(html("span", { class: "hint" }, " This is in the prelude."));
    }
    const printed = this.output.subarray(0, steps[this.step]?.event?.printed);
    this.printed.textContent = new TextDecoder().decode(printed).trimEnd().slice(-60);
    this.lightSource();
    void this.draw();
  }

  private lightSource(pointedAt?: Range): void {
    const { top, call, event } = this.replay.steps[this.step] ?? {};
    const current = own(call?.range) ?? (event?.event === "collect" ? undefined : own(top?.range));
    // On entry to a function, the call is current, and the function's name is marked too.
    const related = call ? (own(top?.range) ?? waitingIn(top)) : waitingIn(top?.caller);
    this.editor.lightSpans({ "pointed-at": own(pointedAt), current, related });
  }

  /** Laying out takes a while, so steps that are passed meanwhile are not drawn. */
  private async draw(): Promise<void> {
    this.needsDrawing = true;
    if (this.isDrawing) {
      return;
    }
    this.isDrawing = true;
    try {
      while (this.needsDrawing) {
        this.needsDrawing = false;
        const { step } = this;
        const picture = pictureOf(this.replay, step, {
          skipsUpdated: this.skipsUpdated.checked,
          textOf: (range) => own(range) && this.editor.textOf(range),
        });
        this.canvas.draw(await layOut(picture));
        this.canvas.element.dataset.step = String(step + 1);
      }
    } finally {
      this.isDrawing = false;
    }
  }
}
