import type { Avoidance } from '../../layout/placing/avoid/Avoidance.js'
import type { Guide } from '../collectGuides.js'

/** What a component keeps clear of, and the room that it took. */
export function avoidGuides(avoidance: Avoidance | undefined): Guide[] {
  if (!avoidance) return []
  const { avoided, room } = avoidance
  const guides = avoided.map((rect): Guide => ({ ...rect, kind: 'avoided' }))
  return room ? [...guides, { ...room, kind: 'room' }] : guides
}
