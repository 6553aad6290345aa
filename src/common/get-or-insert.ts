interface Keyed<Key, Value> {
  get(key: Key): Value | undefined
  set(key: Key, value: Value): unknown
}

/** As `Map.prototype.getOrInsertComputed`, which Node 24 lacks. */
export function getOrInsert<Key, Value>(map: Keyed<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  let value = map.get(key)
  if (value === undefined) map.set(key, (value = make()))
  return value
}
