// Gives each box of a picture its place, and each arrow its route. The Eclipse
// Layout Kernel does the work, with Sugiyama's layered method. To it, the whole
// stack is one node in the first layer, and each row that points is a port.

import type { ELK, ElkExtendedEdge, ElkNode, ElkPoint, ElkPort } from "elkjs/lib/elk-api";

import type { Box, Picture } from "./picture";

/** In pixels, at a scale of 1. The text is of fixed width, and 14 pixels high. */
export const LINE = 24;
export const PADDING = 9;
const LETTER = 8.45;
const BETWEEN_FRAMES = 6;
const NARROWEST_STACK = 130;

const OPTIONS = {
  "elk.algorithm": "layered",
  "elk.direction": "RIGHT",
  "elk.padding": "[top=34,left=16,bottom=16,right=24]",
  "elk.separateConnectedComponents": "false",
  "elk.spacing.nodeNode": "22",
  "elk.spacing.edgeNode": "14",
  "elk.spacing.nodeSelfLoop": "16",
  "elk.layered.spacing.nodeNodeBetweenLayers": "28",
  "elk.layered.spacing.edgeNodeBetweenLayers": "14",
  // The arrow that closes a cycle is then the one that runs backward.
  "elk.layered.cycleBreaking.strategy": "DEPTH_FIRST",
  "elk.layered.nodePlacement.strategy": "NETWORK_SIMPLEX",
  // Of two orders that cross no more arrows, that of the rows is taken. It keeps
  // the picture much the same from one step to the next.
  "elk.layered.considerModelOrder.strategy": "PREFER_EDGES",
};

export interface Placed extends ElkPoint {
  box: Box;
  width: number;
  height: number;
}

export interface Arrow {
  id: string;
  /** The ids of the two boxes. */
  source: string;
  target: string;
  isLink: boolean;
  points: ElkPoint[];
}

export interface Layout {
  width: number;
  height: number;
  stack: Placed[];
  heap: Placed[];
  arrows: Arrow[];
}

/** How far the middle of a row is from the top of its box. */
export function middleOfRow(box: Box, row: number): number {
  const linesAbove = box.expression === undefined ? 1 : 2;
  return (linesAbove + row + 0.5) * LINE;
}

function measure(box: Box): Placed {
  const lines = [
    box.note ? `${box.title} ${box.note}` : box.title,
    box.expression ?? "",
    ...box.rows.map(({ name, text }) => `${name}  ${text || "•"}`),
  ];
  const width = 2 * PADDING + LETTER * Math.max(...lines.map((line) => Array.from(line).length));
  return { box, x: 0, y: 0, width, height: middleOfRow(box, box.rows.length) - LINE / 2 };
}

/** Puts the frames one below another, all as wide as the widest. */
function pileUp(frames: Box[]): Placed[] {
  const pile = frames.map(measure);
  const width = Math.max(NARROWEST_STACK, ...pile.map((frame) => frame.width));
  let y = 0;
  for (const frame of pile) {
    Object.assign(frame, { y, width });
    y += frame.height + BETWEEN_FRAMES;
  }
  return pile;
}

/** Each row of a box that points to another, with the port that its arrow leaves by. */
function pointersOf({ box, y, width }: Placed) {
  return box.rows.flatMap(({ target, isLink = false }, row) => {
    const port: ElkPort = {
      id: `${box.id}/${row}`,
      x: width,
      y: y + middleOfRow(box, row),
      layoutOptions: { "elk.port.side": "EAST" },
    };
    return target ? [{ port, source: box.id, target, isLink }] : [];
  });
}

/** `parts` are the boxes that make up the node, from the top down. */
function nodeOf(id: string, parts: Placed[], options: Record<string, string> = {}): ElkNode {
  const last = parts.at(-1) ?? { y: 0, width: 0, height: 0 };
  const height = last.y + last.height;
  const entrance = {
    id: `${id}/in`,
    x: 0,
    y: height / 2,
    layoutOptions: { "elk.port.side": "WEST" },
  };
  return {
    id,
    width: last.width,
    height,
    ports: [entrance, ...parts.flatMap(pointersOf).map(({ port }) => port)],
    layoutOptions: { "elk.portConstraints": "FIXED_POS", ...options },
  };
}

/** Puts a box where the library has put the node that it is part of. */
function move(placed: Placed, node?: ElkNode): Placed {
  return { ...placed, x: node?.x ?? 0, y: placed.y + (node?.y ?? 0) };
}

function routeOf(edge?: ElkExtendedEdge): ElkPoint[] {
  const section = edge?.sections?.[0];
  return section ? [section.startPoint, ...(section.bendPoints ?? []), section.endPoint] : [];
}

/** The library is large, so it is loaded only once a graph is wanted. */
let engine: Promise<ELK> | undefined;

export function loadEngine(): Promise<ELK> {
  engine ??= import("elkjs/lib/elk.bundled.js").then((library) => new library.default());
  return engine;
}

export async function layOut(picture: Picture): Promise<Layout> {
  const stack = pileUp(picture.stack);
  const heap = picture.heap.map(measure);
  const pointers = [...stack, ...heap].flatMap(pointersOf);
  const edges = pointers.map(({ port, target }) => ({
    id: `${port.id}/arrow`,
    sources: [port.id],
    targets: [`${target}/in`],
  }));
  const children = [
    nodeOf("stack", stack, { "elk.layered.layering.layerConstraint": "FIRST" }),
    ...heap.map((placed) => nodeOf(placed.box.id, [placed])),
  ];

  const elk = await loadEngine();
  const done: ElkNode = await elk.layout({ id: "all", layoutOptions: OPTIONS, children, edges });

  return {
    width: done.width ?? 0,
    height: done.height ?? 0,
    stack: stack.map((placed) => move(placed, done.children?.[0])),
    heap: heap.map((placed, index) => move(placed, done.children?.[index + 1])),
    arrows: pointers.map(({ port, ...ends }, index) => ({
      id: port.id,
      ...ends,
      points: routeOf(done.edges?.[index]),
    })),
  };
}
