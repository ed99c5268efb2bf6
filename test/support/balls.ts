import * as ball from '../../src/algebra/numeric/ball.js';

/** Whether the fraction lies in the ball, by exact comparison. */
export function holds(enclosure, value) {
  const [low, high] = ball.ends(enclosure).map(ball.midpoint);
  return low.compare(value) <= 0 && value.compare(high) <= 0;
}
