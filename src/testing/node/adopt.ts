/**
 * A deep copy of plain data, made with the global array types. three tells arrays apart by
 * `instanceof`, which fails for a worker's arrays, and under jsdom for Node's own.
 */
export function adopt<T>(value: T): T {
  const type = Object.prototype.toString.call(value).slice('[object '.length, -1)
  if (type === 'ArrayBuffer')
    return new Uint8Array(new Uint8Array(value as ArrayBuffer)).buffer as T
  if (type === 'Array') return Array.from(value as unknown[], adopt) as T
  if (type.endsWith('Array')) return new (Reflect.get(globalThis, type))(value)
  if (type !== 'Object') return value
  const entries = Object.entries(value as object).map(([key, each]) => [key, adopt(each)])
  return Object.fromEntries(entries)
}
