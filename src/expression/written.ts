import type { Expression } from './tree.js';

/** An expression among the data of a result. JSON has it as text, and the library as a `Formula`. */
export class WrittenValue {
  constructor(readonly expression: Expression) {}
}
