import type { BookOptions } from '../../questions/book.js';
import { OPTIONS } from '../../questions/declarations.js';
import type { Command } from '../command.js';
import { flagsOf } from '../flags.js';

export const book: Command<BookOptions> = {
  name: 'book',
  summary: 'the built-in examples, and a check of figures that the book prints',
  operands: [],
  flags: flagsOf(OPTIONS.book),
  examples: ['howard book', 'howard book --verify'],
  async run({ flags, compute }) {
    const { askBook } = await import('../../questions/book.js');
    return compute(() => askBook(flags));
  },
};
