// What each tab of the page has in common.

import type { Program } from "../program";
import type { Listener, Reply } from "../server";

export interface Request {
  program: Program;
  /** Asks the server about the program, with some of its settings changed. */
  ask: (action: string, changes?: Partial<Program>, onText?: Listener["onText"]) => Promise<Reply>;
}

/** How a request ended, and the messages to show below the view. */
export type Outcome = Pick<Reply, "ending" | "errors">;

export interface View {
  /** As a link spells it. */
  readonly name: string;
  readonly title: string;
  /** An option of l1c that the language must have. */
  readonly needs?: string;
  /** Whether it is shown again after each edit, unasked. */
  readonly followsEdits: boolean;
  readonly element: HTMLElement;

  show(request: Request): Promise<Outcome>;
  /** Called when another view takes its place. */
  leave?(): void;
}

/** The file that the server puts the source in. Any other is a prelude. */
export function isOwnFile(name: string | undefined): boolean {
  return name?.startsWith("program.") ?? false;
}
