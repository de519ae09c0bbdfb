// Chooses what to draw at a step. Each frame of the stack is a box, and so is each
// node of the heap that the frames lead to. A row of a box holds a value, or
// points to another box.

import type { Frame, Replay, Step } from "./replay";
import type { HeapNode, Range, Value } from "./trace";

/** More than this could not be read. The nearest to the top of the stack are kept. */
const MOST_FRAMES = 7;
const MOST_NODES = 32;
const MOST_ROWS = 8;
const LONGEST_TEXT = 26;

export interface Row {
  name: string;
  text: string;
  /** The id of the box that it points to. */
  target?: string;
  /** It is no variable or field, but a link of the machine's own. */
  isLink?: boolean;
}

export interface Box {
  id: string;
  /** A kind of node, or "frame", "result" or "gap". */
  kind: string;
  title: string;
  /** A word or two to the right of the title. */
  note: string;
  /** A thunk's expression. */
  expression?: string;
  range?: Range;
  rows: Row[];
  /** The step is about this box. */
  isCurrent: boolean;
}

export interface Picture {
  /** The oldest frame comes first. */
  stack: Box[];
  heap: Box[];
}

export interface Style {
  /** Arrows go straight to the value of an updated thunk, as after a collection. */
  skipsUpdated: boolean;
  /** The text of a range, if it is in the user's own file. */
  textOf: (range: Range) => string | undefined;
}

function shorten(text: string): string {
  const letters = Array.from(text.replace(/\s+/g, " "));
  return letters.length > LONGEST_TEXT
    ? `${letters.slice(0, LONGEST_TEXT - 1).join("")}…`
    : letters.join("");
}

export function titleOf({ id, kind, code, tag }: HeapNode): string {
  switch (kind) {
    case "thunk":
    case "black-hole":
    case "indirection":
      return id;
    case "closure":
      return code ? `λ ${code}` : "closure";
    case "partial":
      return "partial application";
    case "alternative":
      return `alternative @${tag ?? 0}`;
    default:
      return kind;
  }
}

const NOTES: Partial<Record<HeapNode["kind"], string>> = {
  thunk: "thunk",
  "black-hole": "black hole",
  indirection: "updated",
};

class Painter {
  /** The nodes to draw, in the order in which they were reached. */
  private readonly reached = new Map<string, HeapNode>();
  private readonly subject?: string;

  constructor(
    private readonly replay: Replay,
    private readonly index: number,
    private readonly step: Step,
    private readonly style: Style,
  ) {
    const { event } = step;
    if (event && event.event !== "collect" && event.event !== "enter" && event.event !== "loop") {
      this.subject = event.values[0]?.id;
    }
  }

  paint(): Picture {
    const stack = this.paintStack();
    const heap: Box[] = [];
    // Painting a node may reach more, which this loop then comes to.
    for (const node of this.reached.values()) {
      heap.push(this.paintNode(node));
    }
    return { stack, heap };
  }

  private paintStack(): Box[] {
    const boxes: Box[] = [];
    let frame = this.step.top;
    for (; frame && boxes.length < MOST_FRAMES; frame = frame.caller) {
      boxes.unshift(this.paintFrame(frame));
    }
    const plain = { note: "", rows: [], isCurrent: false };
    if (frame) {
      const title = frame.depth === 1 ? "1 older frame" : `${frame.depth} older frames`;
      boxes.unshift({ ...plain, id: "gap", kind: "gap", title });
    }
    if (this.step.result) {
      const rows = this.rowsOf([this.unfinishedPartOf(this.step.result)]);
      boxes.unshift({ ...plain, id: "result", kind: "result", title: "result", rows });
    }
    return boxes;
  }

  /** While a list is printed, its finished cells would only crowd the picture. */
  private unfinishedPartOf(result: Value): Value {
    const whole = { ...result, name: "value" };
    const passed = new Set<HeapNode>();
    let rest = result;
    while (this.step.top) {
      const cell = this.replay.nodeAt(rest.id, this.index);
      const tail = cell && this.tailIfFinished(cell);
      if (!cell || !tail) {
        break;
      }
      if (passed.has(cell)) {
        // It is a cycle, which is worth seeing whole.
        return whole;
      }
      passed.add(cell);
      rest = tail;
    }
    return passed.size === 0 ? whole : { ...rest, name: `after ${passed.size}` };
  }

  /** A cell is finished if its head is a plain value, and its tail is another cell. */
  private tailIfFinished(node: HeapNode): Value | undefined {
    const [head, tail] = node.fields.map((field) => this.settled(field));
    const goesOn = this.replay.nodeAt(tail?.id, this.index)?.kind === "cell";
    return node.kind === "cell" && head?.text !== undefined && goesOn ? tail : undefined;
  }

  /** The value of an updated thunk, unless the step is about that thunk. */
  private settled(value: Value): Value {
    const node = this.replay.nodeAt(value.id, this.index);
    return node?.kind === "indirection" && node.id !== this.subject
      ? (node.fields[0] ?? value)
      : value;
  }

  private paintFrame(frame: Frame): Box {
    const { event, top } = this.step;
    const returned = frame === top && event?.event === "return" ? event.values : [];
    const links = [
      ...(frame.updates ? [{ ...frame.updates, name: "updates" }] : []),
      ...returned.map((value) => ({ ...value, name: "returns" })),
    ];
    return {
      id: `frame-${frame.pushedAt}`,
      kind: "frame",
      title: frame.updates ? "update frame" : shorten(frame.code),
      note: "",
      range: frame.range,
      rows: [
        ...this.rowsOf(links).map((row) => ({ ...row, isLink: true })),
        ...this.rowsOf(frame.variables),
      ],
      isCurrent: frame === top,
    };
  }

  private paintNode(node: HeapNode): Box {
    const isSuspended = node.kind === "thunk" || node.kind === "black-hole";
    const source = node.range && this.style.textOf(node.range);
    return {
      id: node.id,
      kind: node.kind,
      title: shorten(titleOf(node)),
      note: NOTES[node.kind] ?? "",
      expression: isSuspended ? shorten(source ?? node.code ?? "") : undefined,
      range: node.range,
      rows: this.rowsOf(node.fields),
      isCurrent: node.id === this.subject,
    };
  }

  private rowsOf(values: Value[]): Row[] {
    const shown = values.length > MOST_ROWS ? values.slice(0, MOST_ROWS - 1) : values;
    const rows = shown.map((value, position) => ({
      name: shorten(value.name ?? String(position + 1)),
      ...this.reach(value),
    }));
    return shown === values
      ? rows
      : [...rows, { name: `${values.length - shown.length} more`, text: "" }];
  }

  private reach(value: Value): Omit<Row, "name"> {
    const { id, text } = this.style.skipsUpdated ? this.settled(value) : value;
    const node = this.replay.nodeAt(id, this.index);
    if (!node) {
      return { text: shorten(text ?? "…") };
    }
    // A function that has captured nothing is static data, and not in the heap.
    if (node.kind === "closure" && node.fields.length === 0) {
      return { text: shorten(titleOf(node)) };
    }
    if (this.reached.size === MOST_NODES && !this.reached.has(node.id)) {
      return { text: "…" };
    }
    this.reached.set(node.id, node);
    return { text: "", target: node.id };
  }
}

export function pictureOf(replay: Replay, index: number, style: Style): Picture {
  return new Painter(replay, index, replay.steps[index] ?? {}, style).paint();
}
