// Table D.4 of the book: the best output of three lathes, for several rates of work.
//
// Parts of type 1 arrive at rate 1, and take a free lathe or are lost. They are finished at rate μ.
// Parts of type 2 wait in stock, and are finished at rate ν. Just after each part is finished, with
// i and j parts of the two types still in work, the operator may start one part of type 2.
// A step costs the mean time to the next finished part, so the output is 1/gain.
//
// Run it with: node examples/lathe-table.js
import console from 'node:console';
import Fraction from 'fraction.js';
import { solve } from 'howard-markov';

const LATHES = 3;
const STATES = ['00', '01', '10', '02', '11', '20'];

/** From i and j parts in work: the state after the next finished part, and the mean time to it. */
function nextFinish(i, j, mu, nu) {
  const transitions = {};
  let time = new Fraction(0);
  // `reached` is the chance that the parts of type 1 grow to this number before any part is finished.
  for (let reached = new Fraction(1); i + j <= LATHES; i++) {
    const arrivals = i + j < LATHES ? 1 : 0;
    const stay = reached.div(mu.mul(i).add(nu.mul(j)).add(arrivals));
    if (i > 0) transitions[`${i - 1}${j}`] = stay.mul(mu).mul(i);
    if (j > 0) transitions[`${i}${j - 1}`] = stay.mul(nu).mul(j);
    time = time.add(stay);
    reached = stay.mul(arrivals);
  }
  return { transitions, rewards: time };
}

export function latheModel(mu, nu) {
  const actions = STATES.flatMap((state) =>
    ['wait', 'start'].map((name, started) => {
      const [i, j] = [...state].map(Number);
      return { state, name, ...nextFinish(i, j + started, new Fraction(mu), new Fraction(nu)) };
    }),
  );
  return { objective: 'minimize', states: STATES, actions };
}

const MUS = ['0.25', '1', '2.5'];
const NUS = ['0.1', '0.16', '0.25'];
const line = (cells) => cells.map((cell) => cell.padStart(9)).join('');

console.log(line(['ν \\ μ', ...MUS]));
for (const nu of NUS) {
  const outputs = MUS.map((mu) => solve(latheModel(mu, nu)).gain[0].inverse());
  console.log(line([nu, ...outputs.map((output) => output.round(5).valueOf().toFixed(5))]));
}
