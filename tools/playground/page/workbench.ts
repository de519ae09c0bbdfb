// The right half of the page: the tabs, Run and Stop, and the line that says how
// the last request ended. Only one request of a view is under way at a time.

import { button, byId } from "./dom";
import type { Form } from "./form";
import { ask, succeeded, type Ending } from "./server";
import type { Outcome, View } from "./views/view";

/** l1c's status for a limit. Its message then names an option, which is of no use here. */
const LIMIT_REACHED = 3;
const FIXED_LIMITS =
  "note: the playground's limits are fixed; those options are for l1c on your own machine";

function describeEnding(ending: Ending): string {
  if (ending.state === "stopped") {
    return `Stopped. ${ending.reason}`;
  }
  const meanings = [
    "Done.",
    "Failed.",
    "Wrong arguments or options.",
    "Stopped at one of the playground's limits.",
  ];
  return meanings[ending.status] ?? `Ended with status ${ending.status}.`;
}

export class Workbench {
  current: View;
  onSwitch?: () => void;

  private readonly tabs = new Map<View, HTMLButtonElement>();
  private readonly stopButton = byId("stop", HTMLButtonElement);
  private readonly status = byId("status", HTMLElement);
  private readonly messages = byId("messages", HTMLElement);
  private request = new AbortController();
  /** The program that the current view was last asked to show, as JSON. */
  private shown = "";

  constructor(
    private readonly form: Form,
    private readonly views: [View, ...View[]],
  ) {
    this.current = views[0];
    const list = byId("tabs", HTMLElement);
    for (const view of views) {
      const open = () => {
        this.open(view.name);
      };
      const tab = button(view.title, open, { role: "tab", id: `tab-${view.name}` });
      this.tabs.set(view, tab);
      list.append(tab);
    }
    list.addEventListener("keydown", (event) => {
      this.moveAmongTabs(event);
    });
    byId("run", HTMLButtonElement).addEventListener("click", () => void this.run());
    this.stopButton.addEventListener("click", () => {
      this.stop();
    });
    document.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
        event.preventDefault();
        void this.run();
      } else if (event.key === "Escape") {
        this.stop();
      }
    });
  }

  /** A name that no available view has opens the first. */
  open(name: string): void {
    this.current.leave?.();
    this.current = this.available().find((view) => view.name === name) ?? this.views[0];
    for (const [view, tab] of this.tabs) {
      tab.setAttribute("aria-selected", String(view === this.current));
      tab.tabIndex = view === this.current ? 0 : -1;
    }
    const panel = byId("panel", HTMLElement);
    panel.replaceChildren(this.current.element);
    panel.setAttribute("aria-labelledby", `tab-${this.current.name}`);
    document.body.dataset.view = this.current.name;
    this.form.editor.lightSpans({});
    this.onSwitch?.();
    void this.run();
  }

  /** Hides the views that the language lacks. */
  fitToLanguage(): void {
    const available = this.available();
    for (const [view, tab] of this.tabs) {
      tab.hidden = !available.includes(view);
    }
    if (!available.includes(this.current)) {
      this.open("");
    }
  }

  /** Brings the view up to date, or says that it is not. */
  followEdits(): void {
    if (this.shown === JSON.stringify(this.form.program)) {
      return;
    }
    if (this.current.followsEdits) {
      void this.run();
    } else if (this.stopButton.disabled) {
      this.setStatus("stale", "The program has changed. Run it with Ctrl+Enter.");
    }
  }

  async run(): Promise<void> {
    this.request.abort();
    this.request = new AbortController();
    const { signal } = this.request;
    const { program } = this.form;
    this.shown = JSON.stringify(program);
    this.messages.textContent = "";
    const onState = (state: string) => {
      this.setStatus("busy", state === "waiting" ? "Waiting for a turn…" : "Running…");
    };
    onState("running");
    try {
      const outcome = await this.current.show({
        program,
        ask: (action, changes, onText) =>
          ask(action, { ...program, ...changes }, { signal, onState, onText }),
      });
      if (!signal.aborted) {
        this.finish(outcome);
      }
    } catch (error) {
      if (!signal.aborted) {
        // A view may have other requests under way.
        this.request.abort();
        const isNetwork = error instanceof TypeError;
        this.setStatus(
          "failed",
          isNetwork ? "The server cannot be reached." : (error as Error).message,
        );
      }
    }
  }

  private stop(): void {
    if (!this.stopButton.disabled) {
      this.request.abort();
      this.setStatus("stopped", "Stopped.");
    }
  }

  private finish({ ending, errors }: Outcome): void {
    const isAtLimit = ending.state === "exited" && ending.status === LIMIT_REACHED;
    this.messages.textContent = isAtLimit ? errors + FIXED_LIMITS : errors.trimEnd();
    const otherwise = ending.state === "stopped" ? "stopped" : "failed";
    this.setStatus(succeeded(ending) ? "done" : otherwise, describeEnding(ending));
  }

  private setStatus(state: "busy" | "done" | "failed" | "stopped" | "stale", text: string): void {
    byId("workbench", HTMLElement).dataset.state = state;
    this.status.textContent = text;
    this.stopButton.disabled = state !== "busy";
  }

  private available(): View[] {
    return this.views.filter(
      (view) => !view.needs || this.form.language.options.includes(view.needs),
    );
  }

  private moveAmongTabs(event: KeyboardEvent): void {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const available = this.available();
    const next = step && available.at((available.indexOf(this.current) + step) % available.length);
    if (next) {
      this.open(next.name);
      this.tabs.get(next)?.focus();
    }
  }
}
