// A program with all its settings, and the ways to come by one: from a link,
// or from an example.

export interface Program {
  language: string;
  source: string;
  /** As they would be typed on a command line. */
  arguments: string;
  input: string;
  /** These two are empty where the user has made no choice. */
  strategy: string;
  level: string;
  untyped: boolean;
}

export interface Example {
  name: string;
  language: string;
  text: string;
}

/** All of the program is after the link's `#`, which no server is sent. */
export function toLink(program: Program, more: Record<string, string>): string {
  const fields = { ...more, ...program, untyped: program.untyped ? "yes" : "" };
  const given = Object.entries(fields).filter(([, value]) => value !== "");
  // Mail and chat programs would take a last full stop for the end of a sentence.
  return `#${new URLSearchParams(given).toString().replaceAll(".", "%2E").replaceAll("*", "%2A")}`;
}

export function fromLink(fields: URLSearchParams): Program {
  const field = (name: string) => fields.get(name) ?? "";
  return {
    language: field("language"),
    source: field("source"),
    arguments: field("arguments"),
    input: field("input"),
    strategy: field("strategy"),
    level: field("level"),
    untyped: field("untyped") !== "",
  };
}

/** An example's comments say how to run it, up to the first `prints:`. */
export function fromExample({ language, text }: Example): Program {
  const [firstRun = ""] = text.split(/^\W+prints: /m);
  const comment = (key: string) => new RegExp(`^\\W+${key}: (.*)$`, "m").exec(firstRun)?.[1] ?? "";
  return {
    language,
    source: text,
    arguments: comment("arguments"),
    input: comment("input").replaceAll("\\n", "\n"),
    strategy: "",
    level: "",
    untyped: comment("flags").includes("--untyped"),
  };
}

/** A string in double quotes, a whole word in single quotes, or any one character. */
const ARGUMENT_TOKEN = /"(?:\\.|[^"\\])*"|(?<!\S)'[^']*'(?!\S)|./gsu;

/**
 * Splits at spaces, except within brackets and double quotes, which stay.
 * Single quotes around a whole word are dropped, as a shell would drop them.
 */
export function splitArguments(line: string): string[] {
  const words: string[] = [];
  let word = "";
  let depth = 0;
  for (const [token] of line.matchAll(ARGUMENT_TOKEN)) {
    if ("([<".includes(token)) {
      depth += 1;
    } else if (")]>".includes(token)) {
      depth -= 1;
    }
    if (token.trim() === "" && depth <= 0) {
      words.push(word);
      word = "";
    } else {
      word += token;
    }
  }
  return [...words, word]
    .filter((each) => each !== "")
    .map((each) => each.replace(/^'(.*)'$/su, "$1"));
}
