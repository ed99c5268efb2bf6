/** The book's automobile replacement problem. A state is the car's age in quarters. */
import type { ActionSpec, ModelSpec } from '../spec.js';

/** The age of a car that is worn out, or has broken down for good. */
const OLDEST = 40;

/**
 * For each age from 0: the price, the trade-in value, the expense of one quarter, and the chance
 * in thousandths to survive that quarter.
 */
const BY_AGE = [
  [2000, 1600, 50, 1000],
  [1840, 1460, 53, 999],
  [1680, 1340, 56, 998],
  [1560, 1230, 59, 997],
  [1300, 1050, 62, 996],
  [1220, 980, 65, 994],
  [1150, 910, 68, 991],
  [1080, 840, 71, 988],
  [900, 710, 75, 985],
  [840, 650, 78, 983],
  [780, 600, 81, 980],
  [730, 550, 84, 975],
  [600, 480, 87, 970],
  [560, 430, 90, 965],
  [520, 390, 93, 960],
  [480, 360, 96, 955],
  [440, 330, 100, 950],
  [420, 310, 103, 945],
  [400, 290, 106, 940],
  [380, 270, 109, 935],
  [360, 255, 112, 930],
  [345, 240, 115, 925],
  [330, 225, 118, 919],
  [315, 210, 121, 910],
  [300, 200, 125, 900],
  [290, 190, 129, 890],
  [280, 180, 133, 880],
  [265, 170, 137, 865],
  [250, 160, 141, 850],
  [240, 150, 145, 820],
  [230, 145, 150, 790],
  [220, 140, 155, 760],
  [210, 135, 160, 730],
  [200, 130, 167, 660],
  [190, 120, 175, 590],
  [180, 115, 182, 510],
  [170, 110, 190, 430],
  [160, 105, 205, 300],
  [150, 95, 220, 200],
  [140, 87, 235, 100],
  [130, 80, 250, 0],
];

/** Driving a car of this age for a quarter, after a deal that brought in `income`. */
function drive(state: number, name: string, age: number, income: number): ActionSpec {
  const [, , expense, survival] = BY_AGE[age];
  const transitions =
    age + 1 >= OLDEST
      ? { [OLDEST]: '1' }
      : { [age + 1]: `${survival}/1000`, [OLDEST]: `${1000 - survival}/1000` };
  return { state: String(state), name, transitions, rewards: String(income - expense) };
}

export function automobile(): ModelSpec {
  const ages = Array.from({ length: OLDEST }, (_, i) => i + 1);
  return {
    name: 'Automobile replacement',
    states: ages.map(String),
    actions: ages.flatMap((state) => [
      drive(state, 'keep', state, 0),
      ...BY_AGE.slice(0, OLDEST).map(([price], age) =>
        drive(state, `buy ${age}`, age, BY_AGE[state][1] - price),
      ),
    ]),
  };
}
