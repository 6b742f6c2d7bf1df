type Method = (...args: never[]) => unknown

/**
 * Stands in front of a method of `owner`, if it has that method.
 *
 * @param wrap Is given the original, bound to `owner`.
 * @returns How to stop. If somebody has wrapped the method again since, the wrapper stays in their chain.
 */
export function wrapMethod<Owner extends Record<Key, Method>, Key extends keyof Owner>(
  owner: Owner | undefined,
  key: Key,
  wrap: (original: Owner[Key]) => Owner[Key],
): () => void {
  const original = owner?.[key]
  if (!owner || typeof original !== 'function') return () => {}
  const wrapped = (owner[key] = wrap(original.bind(owner) as Owner[Key]))
  return () => {
    if (owner[key] === wrapped) owner[key] = original
  }
}
