/** Throws for the value being read, with what is wrong and how to fix it. */
export type Reject = (problem: string, options?: ErrorOptions) => never

/** A value as it would be written in JSX, cut short if it is long. */
export function show(value: unknown): string {
  const text = Array.isArray(value)
    ? `[${value.map((item) => (Array.isArray(item) ? '[…]' : show(item))).join(', ')}]`
    : typeof value === 'string'
      ? `"${value}"`
      : typeof value === 'function'
        ? '(a function)'
        : value && typeof value === 'object'
          ? `{ ${Object.keys(value).join(', ')} }`
          : String(value)
  return text.length > 120 ? `${text.slice(0, 120)}…` : text
}

/** @param owner `<Component>` or `useHook()`. */
export function fail(
  owner: string,
  prop: string,
  value: unknown,
  problem: string,
  options?: ErrorOptions,
): never {
  throw new Error(`${owner} ${prop} ${show(value)} ${problem}.`, options)
}

export function invalid(expected: string): string {
  return `is not valid: use ${expected}`
}
