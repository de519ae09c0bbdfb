// Draws a layout as SVG. A box that was in the last drawing keeps its element, so
// the style sheet can glide it to its new place and the eye can follow it.

import type { ElkPoint } from "elkjs/lib/elk-api";

import { html, svg } from "../dom";
import { LINE, middleOfRow, PADDING, type Arrow, type Layout, type Placed } from "./layout";
import type { Box } from "./picture";

/** A drawing is scaled to fit, but no smaller than can be read. Then it scrolls. */
const SMALLEST_SCALE = 0.66;
const LARGEST_SCALE = 1.3;
/** The size of the page's text for which those two are meant. */
const USUAL_TEXT = 15;
const CORNER = 8;
const DOT = 3.5;

function drawBox({ box, width, height }: Placed): SVGElement[] {
  const text = (name: string, x: number, y: number, words: string) =>
    svg("text", { class: name, x, y }, words);
  const right = width - PADDING;
  const rows = box.rows.flatMap((row, index) => {
    const y = middleOfRow(box, index);
    return [
      svg("line", { x1: 0, x2: width, y1: y - LINE / 2, y2: y - LINE / 2 }),
      text(row.isLink ? "name link" : "name", PADDING, y, row.name),
      row.target
        ? svg("circle", { cx: right - DOT, cy: y, r: DOT })
        : text("value", right, y, row.text),
    ];
  });
  return [
    svg("rect", { class: "halo", x: -4, y: -4, width: width + 8, height: height + 8, rx: 10 }),
    svg("rect", { class: "body", width, height, rx: 6 }),
    text("title", PADDING, LINE / 2 + 1, box.title),
    text("note", right, LINE / 2 + 1, box.note),
    text("expression", PADDING, 1.5 * LINE - 1, box.expression ?? ""),
    ...rows,
  ];
}

/** The point that is a corner's radius from `from`, or half of the way to `to`. */
function toward(from: ElkPoint, to: ElkPoint): string {
  const share = Math.min(CORNER / Math.hypot(to.x - from.x, to.y - from.y), 0.5);
  return `${from.x + share * (to.x - from.x)} ${from.y + share * (to.y - from.y)}`;
}

/** A path from the dot in its row, with round corners. */
function pathOf({ points }: Arrow): string {
  const parts = points.map((point, index) => {
    const before = points[index - 1];
    const after = points[index + 1];
    if (!before) {
      return `M ${point.x - PADDING - DOT} ${point.y}`;
    }
    if (!after) {
      return `L ${point.x - 2} ${point.y}`;
    }
    return `L ${toward(point, before)} Q ${point.x} ${point.y} ${toward(point, after)}`;
  });
  return parts.join(" ");
}

function arrowHead(id: string): SVGElement {
  const shape = { viewBox: "0 0 10 10", refX: 8, refY: 5, markerWidth: 10, markerHeight: 10 };
  return svg(
    "marker",
    { id, ...shape, markerUnits: "userSpaceOnUse" },
    svg("path", { d: "M0 0.5 L10 5 L0 9.5 Z" }),
  );
}

/** The elements of one layer, each known by a key from one drawing to the next. */
class Layer {
  readonly element = svg("g");
  private kept = new Map<string, SVGElement>();

  constructor(private readonly tag: "g" | "path") {}

  /** Has `draw` fill in an element for each item, and removes all other elements. */
  show<Item>(
    items: Item[],
    keyOf: (item: Item) => string,
    draw: (item: Item, element: SVGElement) => void,
  ): void {
    const old = this.kept;
    this.kept = new Map();
    for (const item of items) {
      const key = keyOf(item);
      const element = old.get(key) ?? this.element.appendChild(svg(this.tag));
      old.delete(key);
      this.kept.set(key, element);
      draw(item, element);
    }
    for (const element of old.values()) {
      element.remove();
    }
  }
}

export class Canvas {
  readonly element: HTMLElement;
  /** Told of the box that the mouse enters, and of none when it leaves. */
  onPoint?: (box?: Box) => void;
  /** It is scaled to fit, however small that makes it. */
  showsAll = false;

  private readonly boxes = new Layer("g");
  private readonly arrows = new Layer("path");
  private readonly stackLabel = svg("text", { class: "region" }, "stack");
  private readonly heapLabel = svg("text", { class: "region" }, "heap");
  private readonly scene = svg(
    "g",
    { class: "scene" },
    this.stackLabel,
    this.heapLabel,
    this.boxes.element,
    this.arrows.element,
  );
  private readonly drawing = svg(
    "svg",
    {},
    svg("defs", {}, arrowHead("head"), arrowHead("current-head")),
    this.scene,
  );
  private layout?: Layout;

  constructor() {
    const label = "The stack and the heap. The arrow keys step.";
    this.element = html(
      "div",
      { class: "canvas", tabindex: 0, role: "region", "aria-label": label },
      this.drawing,
    );
    new ResizeObserver(() => {
      this.fit();
    }).observe(this.element);
  }

  draw(layout: Layout): void {
    this.layout = layout;
    this.drawBoxes([...layout.stack, ...layout.heap]);
    this.drawArrows(layout);
    placeLabel(this.stackLabel, layout.stack);
    placeLabel(this.heapLabel, layout.heap);
    this.fit();
  }

  private drawBoxes(all: Placed[]): void {
    const keyOf = ({ box }: Placed) => box.id;
    this.boxes.show(all, keyOf, (placed, element) => {
      const { box, x, y } = placed;
      element.setAttribute("class", `box ${box.kind}${box.isCurrent ? " current" : ""}`);
      element.dataset.id = box.id;
      element.style.transform = `translate(${x}px, ${y}px)`;
      element.replaceChildren(...drawBox(placed));
      element.onmouseenter = () => {
        this.pointAt(box);
      };
      element.onmouseleave = () => {
        this.pointAt();
      };
    });
  }

  /** Makes the arrows from and to a box stand out. */
  private pointAt(box?: Box): void {
    for (const arrow of this.arrows.element.querySelectorAll("path")) {
      arrow.classList.toggle(
        "pointed-at",
        [arrow.dataset.from, arrow.dataset.to].includes(box?.id),
      );
    }
    this.onPoint?.(box);
  }

  /** An arrow whose route has changed is a new one, and fades in. */
  private drawArrows({ arrows, heap }: Layout): void {
    const current = heap.find(({ box }) => box.isCurrent)?.box.id;
    const keyOf = (arrow: Arrow) => arrow.id + pathOf(arrow);
    this.arrows.show(arrows, keyOf, (arrow, element) => {
      element.setAttribute("d", pathOf(arrow));
      element.setAttribute(
        "class",
        `arrow${arrow.isLink ? " link" : ""}${arrow.target === current ? " current" : ""}`,
      );
      element.dataset.from = arrow.source;
      element.dataset.to = arrow.target;
    });
  }

  /** Scales the drawing, and scrolls to what the step is about. */
  private fit(): void {
    if (!this.layout) {
      return;
    }
    const { width, height, stack, heap } = this.layout;
    const { clientWidth, clientHeight } = this.element;
    const zoom = parseFloat(getComputedStyle(document.body).fontSize) / USUAL_TEXT;
    const fitting = Math.min((clientWidth - 1) / width, (clientHeight - 1) / height);
    const scale = Math.min(
      Math.max(fitting, this.showsAll ? 0 : zoom * SMALLEST_SCALE),
      zoom * LARGEST_SCALE,
    );
    this.drawing.setAttribute("width", String(width * scale));
    this.drawing.setAttribute("height", String(height * scale));
    this.scene.style.transform = `scale(${scale})`;

    const current = [...heap, ...stack].find(({ box }) => box.isCurrent);
    if (current) {
      const left = (current.x + current.width + 2 * LINE) * scale - clientWidth;
      const top = (current.y + current.height + 2 * LINE) * scale - clientHeight;
      this.element.scrollTo(left, top);
    }
  }
}

/** Puts a label above the leftmost of some boxes. */
function placeLabel(label: SVGElement, boxes: Placed[]): void {
  label.style.display = boxes.length > 0 ? "" : "none";
  if (boxes.length > 0) {
    label.style.transform = `translate(${Math.min(...boxes.map(({ x }) => x))}px, 16px)`;
  }
}
