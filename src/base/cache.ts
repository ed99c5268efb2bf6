interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** What `store` has for `key`. The first time, `find` works it out. */
export function cached<Key, Value>(store: Store<Key, Value>, key: Key, find: () => Value): Value {
  const known = store.get(key);
  if (known !== undefined) return known;
  const found = find();
  store.set(key, found);
  return found;
}

/** `find`, run once for each list of arguments. They are told apart by their texts. */
export function memoized<K extends unknown[], V>(find: (...key: K) => V): (...key: K) => V {
  const known = new Map<string, { value: V }>();
  return (...key) => cached(known, key.join(), () => ({ value: find(...key) })).value;
}

/** One item for each key, in the order in which the keys first come. */
export function distinctBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}
