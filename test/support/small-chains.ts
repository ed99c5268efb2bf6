import fc from 'fast-check';

/**
 * Chains of small whole weights with many zeros, which give periods, repeated roots and zero roots.
 * With `inLetters`, the weight 3 is the parameter r.
 */
export const smallChains = (most, inLetters = false) =>
  fc
    .integer({ min: 1, max: most })
    .chain((size) => {
      const list = (item) => fc.array(item, { minLength: size, maxLength: size });
      const weights = list(list(fc.constantFrom(0, 0, 0, 1, 1, 2, inLetters ? 'r' : 3)));
      return fc.tuple(weights, list(fc.integer({ min: -3, max: 3 })), fc.boolean());
    })
    .map(([weights, rewards, continuous]) => {
      const rows = weights.map((row, i) => {
        if (continuous) return row.with(i, 0);
        const own = row.some(Boolean) ? row : row.with((i + 1) % row.length, 1);
        return own.map((weight) => `${weight}/(${own.join(' + ')})`);
      });
      const parameters = rows.join().includes('r') ? { parameters: ['r'] } : {};
      return { [continuous ? 'rates' : 'transitions']: rows, rewards, ...parameters };
    });
