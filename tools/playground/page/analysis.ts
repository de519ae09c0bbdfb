// What the language server says of a program: its tokens, its errors, and what
// a name is. The server holds a short session with `l1c --lsp` for each request,
// and this file reads the messages of that session.

import type { Program } from "./program";
import { ask, succeeded } from "./server";

/** Both count from 0, and a character is a unit of UTF-16, as in JavaScript. */
export interface Position {
  line: number;
  character: number;
}

export interface Problem {
  range: { start: Position; end: Position };
  /** 1 for an error. */
  severity: number;
  message: string;
}

export interface Token {
  start: Position;
  length: number;
  type: string;
}

export interface Analysis {
  tokens: Token[];
  problems: Problem[];
}

/** The results that are used here, by their ids. */
interface Results {
  initialize: { capabilities: { semanticTokensProvider: { legend: { tokenTypes: string[] } } } };
  "textDocument/semanticTokens/full": { data: number[] };
  "textDocument/hover": { contents: { value: string } };
}

interface Message {
  id?: string;
  result?: unknown;
  method?: string;
  params?: { uri: string; diagnostics: Problem[] };
}

async function holdSession(program: Program, signal: AbortSignal, hover = ""): Promise<Message[]> {
  const { output, ending, errors } = await ask(
    "analyse",
    { ...program, arguments: "", input: "" },
    { signal },
    { hover },
  );
  if (!succeeded(ending)) {
    throw new Error(ending.state === "stopped" ? ending.reason : errors);
  }
  // JSON has no bare line end, so none of its text can look like a header.
  const bodies = output.split(/Content-Length: \d+\r\n\r\n/).slice(1);
  return bodies.map((body) => JSON.parse(body) as Message);
}

function resultOf<Id extends keyof Results>(messages: Message[], id: Id): Results[Id] | null {
  return (messages.find((message) => message.id === id)?.result ?? null) as Results[Id] | null;
}

/** Each token is five numbers, and its place is relative to the token before. */
function decodeTokens(data: number[], types: string[]): Token[] {
  const tokens: Token[] = [];
  let start = { line: 0, character: 0 };
  for (let index = 0; index < data.length; index += 5) {
    const [down = 0, across = 0, length = 0, type = 0] = data.slice(index, index + 4);
    start = { line: start.line + down, character: down === 0 ? start.character + across : across };
    tokens.push({ start, length, type: types[type] ?? "" });
  }
  return tokens;
}

export async function analyse(program: Program, signal: AbortSignal): Promise<Analysis> {
  const messages = await holdSession(program, signal);
  const types = resultOf(messages, "initialize")?.capabilities.semanticTokensProvider.legend
    .tokenTypes;
  const data = resultOf(messages, "textDocument/semanticTokens/full")?.data;
  const published = messages.find(
    (message) => message.method === "textDocument/publishDiagnostics",
  );
  return {
    tokens: decodeTokens(data ?? [], types ?? []),
    problems: published?.params?.diagnostics ?? [],
  };
}

/** What there is to say about the name at a place, as plain text. It may be empty. */
export async function describe(
  program: Program,
  place: Position,
  signal: AbortSignal,
): Promise<string> {
  const messages = await holdSession(program, signal, `${place.line}:${place.character}`);
  const markdown = resultOf(messages, "textDocument/hover")?.contents.value ?? "";
  return markdown
    .replace(/^```.*\n?/gm, "")
    .replaceAll("\n\n", "\n")
    .trim();
}
