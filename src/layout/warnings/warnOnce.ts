import type { Surface } from '../viewport/Surface.js'

const said = /* @__PURE__ */ new WeakMap<Surface, Set<string>>()

/**
 * Warns once per canvas. Callers test `process.env.NODE_ENV` themselves, so that a production
 * bundle loses their text too.
 *
 * @param topic What makes two warnings the same one.
 */
export function warnOnce(surface: Surface, message: string, topic = message): void {
  if (surface.parent) return warnOnce(surface.parent, message, topic)
  const topics = said.get(surface) ?? new Set()
  if (!topics.has(topic)) console.warn(message)
  said.set(surface, topics.add(topic))
}
