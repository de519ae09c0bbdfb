// The source, in CodeMirror. It is told what to colour and what to light, and
// knows no language itself.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { StateEffect, StateField, type Range } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  hoverTooltip,
  keymap,
  lineNumbers,
  type DecorationSet,
  type Tooltip,
  type ViewUpdate,
} from "@codemirror/view";

import type { Analysis, Position } from "./analysis";
import { html } from "./dom";

/** As l1c gives it: both count from 1, and a column counts whole characters. */
export interface Place {
  line: number;
  column: number;
}

export interface Span {
  start: Place;
  end: Place;
}

/** Decorations that are replaced all at once, and that move with the text. */
function layer() {
  const replace = StateEffect.define<Range<Decoration>[]>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(old, transaction) {
      const effect = transaction.effects.find((each) => each.is(replace));
      return effect ? Decoration.set(effect.value, true) : old.map(transaction.changes);
    },
    provide: (self) => EditorView.decorations.from(self),
  });
  return { replace, field };
}

/** The rest of a long line is indented beyond its start, so that it is not taken for a new one. */
const hangingIndent = EditorView.decorations.compute(["doc"], ({ doc }) => {
  const lines = Array.from({ length: doc.lines }, (_, index) => doc.line(index + 1));
  const hang = (text: string) => Math.min(text.search(/[^ ]|$/) + 3, 20);
  return Decoration.set(
    lines.map(({ from, text }) =>
      Decoration.line({ attributes: { style: `--hang: ${hang(text)}ch` } }).range(from),
    ),
  );
});

const colours = layer();
const lights = layer();

export class Editor {
  onEdit?: () => void;
  /** Told of the line under the mouse, and of the line that the cursor moves to. */
  onPoint?: (line: number) => void;
  describe?: (place: Position) => Promise<string>;

  private readonly view: EditorView;

  constructor(parent: HTMLElement) {
    // The page has its own use for Ctrl+Enter.
    const editing = defaultKeymap.filter((binding) => binding.key !== "Mod-Enter");
    this.view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        lintGutter(),
        history(),
        bracketMatching(),
        keymap.of([...editing, ...historyKeymap, ...lintKeymap]),
        colours.field,
        lights.field,
        hoverTooltip((_, offset) => this.tooltipAt(offset)),
        EditorView.lineWrapping,
        hangingIndent,
        EditorView.contentAttributes.of({ "aria-label": "Program" }),
        EditorView.updateListener.of((update) => {
          this.report(update);
        }),
        EditorView.domEventHandlers({
          mousemove: (event, view) => {
            this.onPoint?.(view.state.doc.lineAt(view.posAtCoords(event, false)).number);
          },
        }),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  set text(text: string) {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      effects: [colours.replace.of([]), lights.replace.of([]), EditorView.scrollIntoView(0)],
    });
  }

  showAnalysis({ tokens, problems }: Analysis): void {
    const marks = tokens.flatMap(({ start, length, type }) => {
      const from = this.offsetOf(start);
      const to = this.offsetOf({ line: start.line, character: start.character + length });
      return from < to ? [Decoration.mark({ class: `is-${type}` }).range(from, to)] : [];
    });
    const diagnostics = problems.map(({ range, severity, message }) => ({
      from: this.offsetOf(range.start),
      to: this.offsetOf(range.end),
      severity: severity === 1 ? ("error" as const) : ("warning" as const),
      message,
    }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics), {
      effects: colours.replace.of(marks),
    });
  }

  moveTo(position: Position): void {
    this.view.dispatch({ selection: { anchor: this.offsetOf(position) }, scrollIntoView: true });
    this.view.focus();
  }

  /** Lights each span that is given, with its key as its class, and shows the first. */
  lightSpans(spans: Record<string, Span | undefined>): void {
    const marks = Object.entries(spans).flatMap(([name, span]) => {
      const [from, to] = span ? this.offsetsOf(span) : [0, 0];
      return from < to ? [Decoration.mark({ class: name }).range(from, to)] : [];
    });
    // Whoever is typing wants to go on seeing the cursor.
    const toShow = this.view.hasFocus ? [] : marks.slice(0, 1);
    const scroll = toShow.map((first) => EditorView.scrollIntoView(first.from, { yMargin: 40 }));
    this.view.dispatch({ effects: [lights.replace.of(marks), ...scroll] });
  }

  lightLine(line: number): void {
    const start = this.offsetOf({ line: line - 1, character: 0 });
    this.view.dispatch({
      effects: lights.replace.of([Decoration.line({ class: "lit" }).range(start)]),
    });
  }

  textOf(span: Span): string {
    return this.view.state.sliceDoc(...this.offsetsOf(span));
  }

  /** A place that the text no longer has gives the nearest one. */
  private offsetOf({ line, character }: Position): number {
    const { doc } = this.view.state;
    const found = doc.line(Math.min(line + 1, doc.lines));
    return Math.min(found.from + character, found.to);
  }

  private offsetsOf({ start, end }: Span): [number, number] {
    const offsetOfPlace = ({ line, column }: Place) => {
      const { from, text } = this.view.state.doc.lineAt(
        this.offsetOf({ line: line - 1, character: 0 }),
      );
      const before = Array.from(text).slice(0, column - 1);
      return from + before.join("").length;
    };
    return [offsetOfPlace(start), offsetOfPlace(end)];
  }

  private report(update: ViewUpdate): void {
    if (update.docChanged) {
      this.onEdit?.();
    } else if (update.selectionSet) {
      this.onPoint?.(update.state.doc.lineAt(update.state.selection.main.head).number);
    }
  }

  private async tooltipAt(offset: number): Promise<Tooltip | null> {
    // Where pointing lights a line's code, a tooltip would cover that.
    const word = this.onPoint ? null : this.view.state.wordAt(offset);
    const line = this.view.state.doc.lineAt(offset);
    const text =
      word && (await this.describe?.({ line: line.number - 1, character: offset - line.from }));
    if (!word || !text) {
      return null;
    }
    return {
      pos: word.from,
      end: word.to,
      create: () => ({ dom: html("div", { class: "description" }, text) }),
    };
  }
}
