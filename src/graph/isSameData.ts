function isData(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || (value as object | undefined)?.constructor === Object
}

/** Compares arrays and plain objects by what they hold, and all else by identity. */
export function isSameData(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true
  // A ref is its identity, whatever it holds just now.
  if (!isData(a) || !isData(b) || 'current' in a) return false
  const keys = Object.keys(a)
  return keys.length === Object.keys(b).length && keys.every((key) => isSameData(a[key], b[key]))
}
