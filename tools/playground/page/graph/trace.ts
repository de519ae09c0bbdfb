// The machine's trace, as docs/trace.md describes its JSON.

import type { Span } from "../editor";

export type Range = Span & { file: string };

/** It has either the id of a node, or the text of a value that holds no others. */
export interface Value {
  name?: string;
  id?: string;
  text?: string;
}

export interface HeapNode {
  id: string;
  kind:
    | "thunk"
    | "black-hole"
    | "indirection"
    | "cell"
    | "tuple"
    | "alternative"
    | "node"
    | "closure"
    | "partial";
  tag?: number;
  code?: string;
  range?: Range;
  fields: Value[];
}

export interface CodeEvent {
  event:
    | "enter"
    | "loop"
    | "build"
    | "push-update"
    | "update"
    | "force"
    | "reuse"
    | "call"
    | "tail-call"
    | "return";
  depth: number;
  printed: number;
  code: string;
  range?: Range;
  values: Value[];
  variables: Value[];
  heap: HeapNode[];
}

export interface Collection {
  event: "collect";
  depth: number;
  printed: number;
  major: boolean;
  kept: number;
}

export type TraceEvent = CodeEvent | Collection;

/** Standard error has the events, and after them any message of a failure. */
export function readTrace(text: string): { events: TraceEvent[]; message: string } {
  const lines = text.split("\n");
  const events: TraceEvent[] = [];
  for (const line of lines) {
    try {
      if (!line.startsWith('{"event":')) {
        break;
      }
      events.push(JSON.parse(line) as TraceEvent);
    } catch {
      // A limit has cut the trace short in this line.
      return { events, message: lines.slice(events.length + 1).join("\n") };
    }
  }
  return { events, message: lines.slice(events.length).join("\n") };
}
