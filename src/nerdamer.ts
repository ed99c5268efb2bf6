/** The entry `howard-markov/nerdamer`. Loading nerdamer adds to `Math`, so no other entry does. */
export { fromNerdamer, toNerdamer } from './library/nerdamer.js';
