// Builds the page's elements. A string is always added as text, and never read
// as markup, so nothing that a program prints can become part of the page.

type Child = Node | string;
type Attributes = Record<string, string | number>;

function fill<T extends Element>(made: T, attributes: Attributes, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, String(value));
  }
  made.append(...children);
  return made;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(
  label: string,
  onPress: () => void,
  attributes: Attributes = {},
): HTMLButtonElement {
  const made = html("button", { type: "button", ...attributes }, label);
  made.addEventListener("click", onPress);
  return made;
}

/** An element of index.html. */
export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) {
    throw new Error(`the page has no ${type.name} called ${id}`);
  }
  return found;
}

/** Text that l1c has cut into pieces, each with its kind. */
export type Pieces = [kind: string, text: string][];

export function showPieces(pieces: Pieces): Child[] {
  return pieces.map(([kind, text]) =>
    kind === "plain" ? text : html("span", { class: `is-${kind}` }, text),
  );
}

/** The same, for mathematics: with a true minus, and a star that sits in the middle. */
export function typeset(pieces: Pieces): Child[] {
  return showPieces(
    pieces.map(([kind, text]) => [kind, text.replaceAll("-", "−").replaceAll("*", "∗")]),
  );
}
