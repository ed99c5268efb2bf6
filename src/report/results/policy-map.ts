/** From the regions along some upright lines to the areas of a map. */
import { cached } from '../../base/cache.js';
import { listed } from '../../base/words.js';
import type { Model } from '../../model/model.js';
import { type Chart, MOST_ACTIONS_NAMED, type Point } from '../figure.js';
import { scaleOf } from '../pictures/scale.js';

type PolicyMap = NonNullable<Chart['map']>;

/** The regions along one line, rising, with their ends in decimals. */
export interface Slice {
  readonly x: number;
  readonly regions: readonly {
    readonly from: string;
    readonly to: string;
    readonly policy: readonly string[];
  }[];
}

/** An area gets its number if there is this much room about it, as a share of the axes. */
const ROOM = 0.012;

function keyOf({ policy }: Slice['regions'][number]): string {
  return JSON.stringify(policy);
}

/** Whether two lines meet the same policies in the same order. */
export function areAlike(a: Slice, b: Slice): boolean {
  return a.regions.map(keyOf).join() === b.regions.map(keyOf).join();
}

/** Runs of lines that are alike. Each reaches half way to its neighbours. */
function stripsOf(slices: readonly Slice[]): Slice[][] {
  const strips: Slice[][] = [[slices[0]]];
  slices.slice(1).forEach((slice, k) => {
    if (!areAlike(slices[k], slice)) {
      const x = (slices[k].x + slice.x) / 2;
      strips[strips.length - 1].push({ ...slices[k], x });
      strips.push([{ ...slice, x }]);
    }
    strips[strips.length - 1].push(slice);
  });
  return strips;
}

/** Where two strips meet, the stretches that have one policy to the left and another to the right. */
function uprightBorders(left: Slice, right: Slice): Point[][] {
  return left.regions.flatMap((a) =>
    right.regions.flatMap((b) => {
      const ends = [Math.max(+a.from, +b.from), Math.min(+a.to, +b.to)];
      return keyOf(a) !== keyOf(b) && ends[0] < ends[1]
        ? [ends.map((y): Point => [left.x, y])]
        : [];
    }),
  );
}

/** The point of an area that is furthest from its borders and from the frame. */
function middleOf(
  candidates: readonly Point[],
  borders: readonly Point[],
  placed: (point: Point) => Point,
): Point | undefined {
  const edges = borders.map(placed);
  const rooms = candidates
    .map(placed)
    .map(([x, y]) =>
      edges.reduce(
        (least, [a, b]) => Math.min(least, Math.hypot(a - x, b - y)),
        Math.min(x, y, 1 - x, 1 - y),
      ),
    );
  const most = Math.max(...rooms);
  return most >= ROOM ? candidates[rooms.indexOf(most)] : undefined;
}

export function mapOf(
  { states }: Model<unknown>,
  slices: readonly Slice[],
  corners: PolicyMap['corners'],
  log: NonNullable<Chart['log']>,
): { map: PolicyMap; legend: string } {
  const mean = (a: number, b: number): number => (log.y ? Math.sqrt(a * b) : (a + b) / 2);
  const strips = stripsOf(slices);
  const found = new Map<
    string,
    { policy: readonly string[]; polygons: Point[][]; spine: Point[] }
  >();
  const uprights = strips
    .slice(1)
    .flatMap((strip, k) => uprightBorders(strips[k][strips[k].length - 1], strip[0]));
  const borders = [...uprights];
  for (const strip of strips) {
    strip[0].regions.forEach((region, k) => {
      const [floor, roof] = (['from', 'to'] as const).map((end) =>
        strip.map(({ x, regions }): Point => [x, Number(regions[k][end])]),
      );
      const area = cached(found, keyOf(region), () => ({
        policy: region.policy,
        polygons: [],
        spine: [],
      }));
      area.polygons.push([...floor, ...roof.toReversed()]);
      area.spine.push(...floor.map(([x, y], j): Point => [x, mean(y, roof[j][1])]));
      if (k > 0) borders.push(floor);
    });
  }
  const [x, y] = [log.x, log.y].map((isLog, k) =>
    scaleOf(
      corners.map((corner) => corner[k]),
      { isLog },
    ),
  );
  const placed = ([a, b]: Point): Point => [x.place(a), y.place(b)];
  const edges = [
    ...borders.flat(),
    ...uprights.map(([[a, low], [, high]]): Point => [a, mean(low, high)]),
  ];
  // Numbered from the bottom up.
  const height = ({ spine }: { spine: Point[] }): number =>
    spine.reduce((sum, [, b]) => sum + y.place(b), 0) / spine.length;
  const all = [...found.values()].sort((a, b) => height(a) - height(b));
  const varying = [...states.keys()].filter((i) =>
    all.some(({ policy }) => policy[i] !== all[0].policy[i]),
  );
  const named = varying.length > 0 ? varying : [...states.keys()];
  const isNamed = named.length <= MOST_ACTIONS_NAMED;
  const areas = all.map(({ policy, polygons, spine }) => ({
    name: isNamed ? named.map((i) => policy[i]).join(', ') : 'policy',
    polygons,
    middle: middleOf(spine, edges, placed),
  }));
  const rest = named.length < states.length ? '; in the other states it never changes' : '';
  const legend = isNamed
    ? `The key gives the action in ${named.length > 1 ? 'states' : 'state'} ${listed(named.map((i) => states[i]))}${rest}.`
    : 'The policies are too long for the key; the table of the map has them.';
  return { map: { corners, areas, borders }, legend };
}
