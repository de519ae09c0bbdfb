// Says in a sentence or two what the machine does at a step.

import { html } from "../dom";
import { titleOf } from "./picture";
import type { Replay, Step } from "./replay";
import type { CodeEvent, Value } from "./trace";

type Words = (string | Node)[];

const code = (text: string) => html("code", {}, text);

class Caption {
  constructor(
    private readonly replay: Replay,
    private readonly index: number,
  ) {}

  describe({ event, call }: Step): Words {
    if (!event) {
      return ["The program is over, and its result has been printed."];
    }
    if (event.event === "collect") {
      const which = event.major ? "all the objects" : "the young objects";
      return [`The collector goes over ${which}, and keeps ${event.kept} bytes.`];
    }
    return event.event === "enter" ? this.describeEntry(event, call) : this.describeWork(event);
  }

  private describeEntry(event: CodeEvent, call?: CodeEvent): Words {
    const given = event.values.length > 0 ? [" with ", ...this.list(event.values)] : [];
    const replaces =
      call?.event === "tail-call"
        ? [" It is a tail call, so the frame of ", code(call.code), " is gone."]
        : [];
    return ["Enter ", code(event.code), ...given, ".", ...replaces];
  }

  private describeWork(event: CodeEvent): Words {
    const [first = {}, second = {}] = event.values;
    const subject = this.name(first);
    switch (event.event) {
      case "build":
        return this.replay.nodeAt(first.id, this.index)?.kind === "thunk"
          ? ["Build the thunk ", subject, ". Its expression waits until its value is needed."]
          : ["Build ", subject, "."];
      case "force":
        return this.replay.nodeAt(first.id, this.index)?.kind === "black-hole"
          ? [subject, " is needed, but it is a black hole: its value needs itself."]
          : [subject, " is needed, and has no value yet."];
      case "push-update":
        return [
          event.depth === 1 ? "Printing needs " : "Enter ",
          subject,
          ". It becomes a black hole, and an update frame waits for its value.",
        ];
      case "update":
        return [
          "Update ",
          subject,
          " with ",
          this.name(second),
          ". All that point to it now share this value.",
        ];
      case "reuse": {
        const value = this.replay.nodeAt(first.id, this.index)?.fields[0] ?? {};
        return [
          subject,
          " is needed again. Its value is there already: ",
          this.name(value),
          ". Nothing is computed.",
        ];
      }
      case "loop":
        return ["The loop in ", code(event.code), " goes round again."];
      default:
        return [code(event.code), " returns ", ...this.list(event.values), "."];
    }
  }

  private list(values: Value[]): Words {
    return values.flatMap((value, position) => {
      const separator = position === values.length - 1 ? " and " : ", ";
      return [position === 0 ? "" : separator, this.name(value)];
    });
  }

  private name({ id, text }: Value): string | Node {
    const node = this.replay.nodeAt(id, this.index);
    if (!node || node.id.startsWith("t")) {
      return code(text ?? id ?? "");
    }
    if (node.kind === "closure" && node.code) {
      return html("span", {}, "the function ", code(node.code));
    }
    return `${node.kind === "alternative" ? "the" : "a"} ${titleOf(node)}`;
  }
}

export function captionOf(replay: Replay, index: number): Words {
  const step = replay.steps[index];
  return step
    ? new Caption(replay, index).describe(step)
    : ["There is nothing to draw until the program runs."];
}
