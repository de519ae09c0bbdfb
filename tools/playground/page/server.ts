// Talks to l1c-playground. docs/playground.md describes the requests.

import { splitArguments, type Example, type Program } from "./program";

export interface Language {
  name: string;
  extensions: string[];
  /** The default comes first. */
  strategies: string[];
  /** The options of l1c that only some languages have. */
  options: string[];
}

export interface Catalogue {
  languages: Language[];
  examples: Example[];
}

export type Stream = "output" | "errors" | "stacks" | "chart";

export type Ending = { state: "exited"; status: number } | { state: "stopped"; reason: string };

export type Reply = Record<Stream, string> & { ending: Ending };

type Message =
  Ending | { state: "waiting" } | { state: "running" } | { stream: Stream; text: string };

export interface Listener {
  /** Aborting it stops the program, and makes ask() throw. */
  signal: AbortSignal;
  onState?: (state: "waiting" | "running") => void;
  onText?: (stream: Stream, text: string) => void;
}

export function succeeded(ending: Ending): boolean {
  return ending.state === "exited" && ending.status === 0;
}

export async function fetchCatalogue(): Promise<Catalogue> {
  const response = await fetch("catalogue.json");
  return (await response.json()) as Catalogue;
}

async function* linesOf(body: ReadableStream<BufferSource>): AsyncGenerator<string> {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    const lines = (rest + next.value).split("\n");
    rest = lines.pop() ?? "";
    yield* lines.filter((line) => line !== "");
  }
}

/** Has l1c do something with a program. A refusal is thrown, as a sentence. */
export async function ask(
  action: string,
  program: Program,
  listener: Listener,
  more: Record<string, string> = {},
): Promise<Reply> {
  const { arguments: line, untyped, ...rest } = program;
  const form = new URLSearchParams({ action, ...rest, untyped: untyped ? "yes" : "", ...more });
  for (const word of splitArguments(line)) {
    form.append("argument", word);
  }
  const response = await fetch("run", { method: "POST", body: form, signal: listener.signal });
  if (!response.ok || !response.body) {
    const isOurs = response.headers.get("Content-Type")?.startsWith("text/plain");
    throw new Error(
      isOurs
        ? (await response.text()).trim()
        : `The server answered with status ${response.status}.`,
    );
  }

  const streams = { output: "", errors: "", stacks: "", chart: "" };
  for await (const text of linesOf(response.body)) {
    listener.signal.throwIfAborted();
    const message = JSON.parse(text) as Message;
    if ("stream" in message) {
      streams[message.stream] += message.text;
      listener.onText?.(message.stream, message.text);
    } else if (message.state === "waiting" || message.state === "running") {
      listener.onState?.(message.state);
    } else {
      return { ...streams, ending: message };
    }
  }
  throw new Error("The connection to the server was lost.");
}

/** Reads one JSON value from each line. A last line that was cut short is dropped. */
export function parseLines<T>(text: string): T[] {
  const lines = text.split("\n").slice(0, -1);
  return lines.map((line) => JSON.parse(line) as T);
}
