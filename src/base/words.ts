/** Pieces of messages and prose. */

/** A user's text inside a message: quoted, on one line, and cut if it is long. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

/** "1 state", "3 states". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

/** "a, b and c"; a long list ends in a count of the rest. */
export function listed(items: readonly string[], conjunction = 'and', most = 12): string {
  const shown =
    items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  if (shown.length < 2) return shown.join('');
  return `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown[shown.length - 1]}`;
}

/** Edits that turn `a` into `b`, with a swap of neighbours counted as one. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(
        previous[j] + 1,
        row[j - 1] + 1,
        previous[j - 1] + Number(a[i - 1] !== b[j - 1]),
      );
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], older[j - 2] + 1);
      }
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}

/** The candidate that `typed` is most likely a slip for, if any is near. */
export function nearestName(typed: string, candidates: Iterable<string>): string | undefined {
  if (typed.length > 60) return undefined;
  let nearest: string | undefined;
  let bound = Math.max(1, Math.floor(typed.length / 3)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) >= bound) continue;
    const distance = editDistance(typed.toLowerCase(), candidate.toLowerCase());
    if (distance < bound && distance < typed.length) [nearest, bound] = [candidate, distance];
  }
  return nearest;
}

/** The sentence that follows "there is no such name": the near name, or else the choices. */
export function suggestion(typed: string, candidates: readonly string[]): string {
  const nearest = nearestName(typed, candidates);
  if (nearest !== undefined) return `Did you mean ${quoted(nearest)}?`;
  return candidates.length === 0
    ? 'There are none.'
    : `Use ${listed(candidates.map(quoted), 'or')}.`;
}

/** A name in camelCase as a flag has it: "discount-rate". */
export function dashed(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}
