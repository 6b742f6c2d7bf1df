import { areaOf, edgesOf, intersect } from '../../../math/avoid/edges.js'
import type { Edges } from '../../../math/avoid/edges.js'
import type { Surface } from '../../viewport/Surface.js'
import { warnOnce } from '../../warnings/warnOnce.js'
import type { Obstacle } from './Avoidance.js'

/** As a selector would name it. */
function describe({ localName, id, classList }: Element): string {
  return [localName + (id && `#${id}`), ...[...classList].slice(0, 2)].join('.')
}

/** Names the elements that take the most of `bounds`. */
export function warnOfNoRoom(
  owner: string,
  surface: Surface,
  obstacles: readonly Obstacle[],
  bounds: Edges,
): void {
  const areas = new Map<string, number>()
  for (const obstacle of obstacles) {
    const name = describe(obstacle.element)
    const area = areaOf(intersect(edgesOf(obstacle), bounds))
    if (area) areas.set(name, area + (areas.get(name) ?? 0))
  }
  const names = [...areas.keys()].sort((a, b) => areas.get(b)! - areas.get(a)!).slice(0, 3)
  warnOnce(
    surface,
    `${owner} avoid finds no room, and lays out as if the page were empty. Most in the way: ${names.join(', ')}. ` +
      'Give data-layout="false" to what may be overlapped, name what to avoid, or use a smaller margin.',
    `${owner} no room`,
  )
}

export function warnOfCrowd(owner: string, surface: Surface, count: number, most: number): void {
  warnOnce(
    surface,
    `${owner} avoid finds ${count} lines and boxes over the canvas. Above ${most} they are merged on a coarse grid, so the room may be smaller than it could be. ` +
      'Name what to avoid, as in avoid="h1, nav", or give data-layout="false" to the rest.',
    `${owner} crowd`,
  )
}
