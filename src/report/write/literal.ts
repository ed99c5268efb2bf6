/** A result's data as a nested literal. JSON and Python differ only in their leaves. */

/** The object and the key that a value stands under, in however many lists. */
export interface Place {
  readonly holder: object;
  readonly key: string;
}

/** The text of a leaf, or undefined for a list or an object. */
type LeafWriter = (value: unknown, place?: Place) => string | undefined;

/** Unlike `join`, adding strings copies nothing, so a long answer is not copied once for each level. */
function linked(parts: readonly string[], separator: string): string {
  return parts.reduce((text, part) => text + separator + part);
}

/** A list of leaves stays on one line, so that a matrix reads as its rows. */
export function writeLiteral(
  value: unknown,
  writeLeaf: LeafWriter,
  indent = '',
  place?: Place,
): string {
  const leaf = writeLeaf(value, place);
  if (leaf !== undefined) return leaf;
  const inner = `${indent}  `;
  if (Array.isArray(value)) {
    const items = value.map((item) => writeLiteral(item, writeLeaf, inner, place));
    if (items.length === 0 || writeLeaf(value[0]) !== undefined) return `[${items.join(', ')}]`;
    return `[\n${inner}${linked(items, `,\n${inner}`)}\n${indent}]`;
  }
  const members = Object.entries(value as object)
    .filter(([, member]) => member !== undefined)
    .map(
      ([key, member]) =>
        `${inner}${JSON.stringify(key)}: ${writeLiteral(member, writeLeaf, inner, { holder: value as object, key })}`,
    );
  return members.length === 0 ? '{}' : `{\n${linked(members, ',\n')}\n${indent}}`;
}
