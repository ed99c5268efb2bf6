/**
 * Where the states of a diagram go, and how its arrows curve. Lengths are in ems. Graphviz, which
 * lays out the SVG, can only be loaded asynchronously, and a result's `toLatex` is synchronous.
 */
import type { StateDiagram } from '../../figure.js';

export type Point = readonly [x: number, y: number];

/** Half the width and half the height. */
export type Size = readonly [x: number, y: number];

export interface Place {
  readonly centre: Point;
  /** The direction, in degrees, in which there is room for a loop. */
  readonly outward: number;
}

/** A longer path is bent into a ring. */
const LONGEST_ROW = 7;

export function towards([x, y]: Point, degrees: number, distance: number): Point {
  const angle = (degrees * Math.PI) / 180;
  return [x + distance * Math.cos(angle), y + distance * Math.sin(angle)];
}

/** The distance from the centre of an ellipse to its edge, in the given direction. */
export function radiusAt([a, b]: Size, degrees: number): number {
  const [x, y] = towards([0, 0], degrees, 1);
  return 1 / Math.hypot(x / a, y / b);
}

/**
 * A row if each state leads only to its neighbours, and otherwise a ring with each class together.
 * Neighbours are `gap` apart, edge to edge.
 */
export function placesOf(
  { states, classes, edges }: StateDiagram,
  size: Size,
  gap: number,
): Place[] {
  const count = states.length;
  if (count <= LONGEST_ROW && edges.every(({ from, to }) => Math.abs(from - to) <= 1)) {
    return states.map((_, i) => ({ centre: [i * (2 * size[0] + gap), 0], outward: 90 }));
  }
  const order = classes.flatMap((members) => members.states);
  const chord = 2 * Math.sin(Math.PI / count);
  const [across, up] = size.map((half) => (2 * half + gap) / chord);
  return states.map((_, i) => {
    const outward = 90 + 180 / count - (360 * order.indexOf(i)) / count;
    const [x, y] = towards([0, 0], outward, 1);
    // A loop sits well on a wide ellipse only at the end of an axis.
    const isWide = size[0] > 1.3 * size[1];
    return {
      centre: [across * x, up * y],
      outward: isWide ? 90 * Math.round(outward / 90) : outward,
    };
  });
}

/** The control point of an arrow that bulges to its left by `bend` of its length. */
export function controlPoint([ax, ay]: Point, [bx, by]: Point, bend: number): Point {
  return [(ax + bx) / 2 - bend * (by - ay), (ay + by) / 2 + bend * (bx - ax)];
}

/** The point at `t` of the cubic curve from `a` to `b` that has `c` for both control points. */
export function alongCurve(a: Point, c: Point, b: Point, t: number): Point {
  const at = (k: 0 | 1): number => (1 - t) ** 3 * a[k] + 3 * t * (1 - t) * c[k] + t ** 3 * b[k];
  return [at(0), at(1)];
}

/** Where the line from the centre of an ellipse to `target` leaves it. */
export function edgePoint(centre: Point, size: Size, target: Point): Point {
  const degrees = (Math.atan2(target[1] - centre[1], target[0] - centre[0]) * 180) / Math.PI;
  return towards(centre, degrees, radiusAt(size, degrees));
}

export interface Area {
  readonly centre: Point;
  readonly size: Size;
}

/** The gap between two rectangles, negative if they overlap. */
export function clearance(a: Area, b: Area): number {
  const along = (k: 0 | 1): number => Math.abs(a.centre[k] - b.centre[k]) - a.size[k] - b.size[k];
  return Math.max(along(0), along(1));
}
