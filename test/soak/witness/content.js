// What counts as content, by the manual, from the vertices themselves.
import { Box3, Matrix4, Vector3 } from 'three'
import { isPlaced } from '../vocabulary.js'

const TURNS = 48
const corners = new Map()

function cornersOf(geometry) {
  if (!corners.has(geometry)) {
    const { position } = geometry.attributes
    const all = Array.from({ length: position.count }, (_, i) =>
      new Vector3().fromBufferAttribute(position, i),
    )
    corners.set(geometry, [...new Map(all.map((it) => [`${it.toArray()}`, it])).values()])
  }
  return corners.get(geometry)
}

function sweep(points, spin) {
  const turn = new Matrix4()[`makeRotation${spin.toUpperCase()}`]((2 * Math.PI) / TURNS)
  const swept = [...points]
  // A sweep of a sweep would be millions of points: those on the outside are among the first.
  for (let i = 0; i < points.length * (TURNS - 1); i++)
    swept.push(swept[i].clone().applyMatrix4(turn))
  return swept
}

/** The descendant of this name, and then its ancestors below `parent`. */
function pathTo(name, parent, shown) {
  for (const child of parent.children) {
    if (!child.visible || isPlaced(shown.get(child.name) ?? {})) continue
    const path = child.name === name ? [] : pathTo(name, child, shown)
    if (path) return [...path, child]
  }
}

/**
 * The points of the content of `root`, in its coordinates.
 *
 * @param asDrawn Takes the root's own geometry and every pose as it is. With `'all'`, it also takes
 * what is unmeasured.
 * @returns Also whether any are `swept`, and so known only to 2 %.
 */
export function contentOf(root, shown, { subject, bounds, asDrawn } = {}) {
  let swept = false

  function pointsOf(object, path) {
    const own = object.isMesh && !path?.length && (asDrawn || object !== root)
    const points = own ? cornersOf(object.geometry).map((point) => point.clone()) : []
    for (const child of path?.length ? path.slice(-1) : object.children) {
      const entry = shown.get(child.name) ?? {}
      if (!child.visible || isPlaced(entry)) continue
      if (entry.kind === 'Unmeasured' && asDrawn !== 'all' && !path?.length) continue
      let below = pointsOf(child, path?.slice(0, -1))
      if (entry.kind !== 'AnimatedGroup' || asDrawn)
        for (const point of below) point.applyMatrix4(child.matrix)
      else if (entry.props.spin && below.length) {
        below = sweep(below, entry.props.spin)
        swept = true
      }
      for (const point of below) points.push(point)
    }
    return points
  }

  const paths = [subject ?? []].flat().map((name) => pathTo(name, root, shown))
  let points = paths.filter(Boolean).flatMap((path) => pointsOf(root, path))
  if (!points.length) points = pointsOf(root)
  const box = new Box3().setFromPoints(points)
  const isEmpty = !points.length
  if (bounds === 'box' && !isEmpty) points = boxCorners(box)
  if (bounds === 'sphere' && !isEmpty) points = sphereAround(points, box)
  return { points, box, isEmpty, swept: swept || bounds === 'sphere' }
}

function boxCorners({ min, max }) {
  return [0, 1, 2, 3, 4, 5, 6, 7].map(
    (i) => new Vector3((i & 1 ? max : min).x, (i & 2 ? max : min).y, (i & 4 ? max : min).z),
  )
}

/** Spread evenly, along a spiral of golden angles. */
const DIRECTIONS = Array.from({ length: 600 }, (_, i) =>
  new Vector3().setFromSphericalCoords(1, Math.acos(1 - (2 * i + 1) / 600), i * 2.399963),
)

function sphereAround(points, box) {
  const centre = box.getCenter(new Vector3())
  const radius = points.reduce((most, point) => Math.max(most, point.distanceTo(centre)), 0)
  return DIRECTIONS.map((direction) => centre.clone().addScaledVector(direction, radius))
}
