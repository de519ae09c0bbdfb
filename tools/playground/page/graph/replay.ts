// Turns the trace's events into the machine's state at each step, so that the
// user can go back as easily as forward. The steps share what does not change:
// a stack is a linked list, and the heap keeps the history of each node.

import type { CodeEvent, HeapNode, Range, TraceEvent, Value } from "./trace";

export interface Frame {
  /** The frame that waits for this one. */
  caller?: Frame;
  depth: number;
  /** The step that pushed it, which tells it from other frames of its depth. */
  pushedAt: number;
  code: string;
  /** For an update frame, the thunk that will get its value. */
  updates?: Value;
  /** Those that its code still needs. */
  variables: Value[];
  /** The expression that it has reached. */
  range?: Range;
}

export interface Step {
  /** The last step has none: the program is over. */
  event?: TraceEvent;
  top?: Frame;
  /** For the entry to a function, the call that led to it. */
  call?: CodeEvent;
  /** What the program has given to be printed, once it has. */
  result?: Value;
}

export class Replay {
  readonly steps: Step[] = [];
  private readonly histories = new Map<string, { since: number; node: HeapNode }[]>();

  private top?: Frame;
  private call?: CodeEvent;
  private result?: Value;

  /** `isWhole` says that the program ended well after these events. */
  constructor(events: TraceEvent[], isWhole: boolean) {
    for (const event of events) {
      if (event.event === "collect") {
        this.steps.push({ event, top: this.top, result: this.result });
      } else {
        this.apply(event);
      }
    }
    if (isWhole) {
      this.steps.push({ result: this.result });
    }
  }

  nodeAt(id: string | undefined, step: number): HeapNode | undefined {
    return this.histories.get(id ?? "")?.findLast(({ since }) => since <= step)?.node;
  }

  private apply(event: CodeEvent): void {
    for (const node of event.heap) {
      this.record(node);
    }
    const { depth, code, variables, range } = event;
    if (event.event === "enter" || event.event === "push-update") {
      const updates = event.event === "push-update" ? event.values[0] : undefined;
      this.top = {
        caller: this.top,
        depth,
        pushedAt: this.steps.length,
        code,
        updates,
        variables,
        range,
      };
    } else if (this.top) {
      this.top = { ...this.top, variables, range };
    }

    // The result was a function, and is now applied to an argument of the program.
    if (event.event === "enter" && depth === 1) {
      this.result = undefined;
    }

    // A call is no step of its own. It is shown with the entry that follows it.
    if (event.event === "call" || event.event === "tail-call") {
      this.call = event;
    } else {
      const call = event.event === "enter" ? this.call : undefined;
      this.steps.push({ event, top: this.top, call, result: this.result });
      this.call = undefined;
    }

    if (event.event === "return" && depth === 1) {
      this.result = event.values[0];
    }
    if (event.event === "return" || event.event === "tail-call" || event.event === "update") {
      this.top = this.top?.caller;
    }
  }

  private record(node: HeapNode): void {
    const history = this.histories.get(node.id) ?? [];
    // An updated thunk no longer knows its expression, but the reader wants to.
    history.push({ since: this.steps.length, node: { ...history.at(-1)?.node, ...node } });
    this.histories.set(node.id, history);
  }
}
