/** PRISM takes only identifiers as the names of actions, labels and rewards. */

const KEYWORDS = new Set(
  (
    'A C E F G I P R S U W X array bool clock const ctmc double dtmc endinit endinvariant ' +
    'endmodule endobservables endrewards endsystem false filter formula func global init int ' +
    'invariant label max maxmax maxmin mdp min minmax minmin module nondeterministic observable ' +
    'observables of Pmax Pmaxmax Pmaxmin Pmin Pminmax Pminmin pomdp popta prob probabilistic pta ' +
    'rate rewards Rmax Rmaxmax Rmaxmin Rmin Rminmax Rminmin stochastic system true'
  ).split(' '),
);

function isIdentifier(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name) && !KEYWORDS.has(name);
}

/** A different identifier for each name: the name itself if it is one, or else something like it. */
export function identifiersFor(names: Iterable<string>): Map<string, string> {
  const distinct = [...new Set(names)];
  const taken = new Set(distinct.filter(isIdentifier));
  const counts = new Map<string, number>();
  const invented = (name: string): string => {
    const plain = name.normalize('NFD').replace(/\p{M}/gu, '').replace(/\W+/g, '_');
    const stem = /^\d/.test(plain) ? `_${plain}` : KEYWORDS.has(plain) ? `${plain}_` : plain;
    let identifier = stem;
    while (taken.has(identifier)) {
      const count = (counts.get(stem) ?? 1) + 1;
      counts.set(stem, count);
      identifier = `${stem}${count}`;
    }
    taken.add(identifier);
    return identifier;
  };
  return new Map(distinct.map((name) => [name, isIdentifier(name) ? name : invented(name)]));
}
