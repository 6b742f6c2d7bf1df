// Scenes as people build them, each against the same objects in plain groups.
import { Anchor, Fit, FitCamera, Tether } from 'r3f-responsive'
import * as THREE from 'three'
import { compare } from './compare.jsx'

const solid = new THREE.MeshStandardMaterial()
const flat = new THREE.MeshBasicMaterial()
const plane = new THREE.PlaneGeometry()
export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i))

/** Never culled, so that every contender draws as much wherever its layout puts things. */
const mesh = (geometry, material, props) => (
  <mesh geometry={geometry} material={material} frustumCulled={false} {...props} />
)
export const label = mesh(plane, flat)

/** 373,000 vertices. The knots overlap, so every one of them may reach any edge of the outline. */
export const knots = () =>
  times(44, (i) => ({
    geometry: new THREE.TorusKnotGeometry(1, 0.3, 256, 32),
    rotation: [i, 2 * i, 0],
  }))

const smallParts = (count, geometryOf = () => new THREE.SphereGeometry(0.1, 19, 19)) =>
  times(count, (i) => ({
    geometry: geometryOf(),
    position: [Math.sin(i), Math.sin(2.3 * i), Math.sin(3.7 * i)],
  }))

/** @param children What goes inside each part. */
export const model = (parts, children) =>
  parts.map(({ geometry, ...pose }, key) => (
    <group key={key}>{mesh(geometry, solid, { ...pose, children })}</group>
  ))

const orbit = (title, elements, calls) => compare(title, elements, ['orbiting camera'], calls)

function framed(title, parts, calls, more) {
  const content = model(parts)
  const elements = {
    'plain groups': <group>{content}</group>,
    FitCamera: <FitCamera margin="16px">{content}</FitCamera>,
    Fit: <Fit margin="16px">{content}</Fit>,
    ...more?.(content),
  }
  return orbit(title, elements, calls)
}

function labelled(title, parts, calls) {
  const tether = (
    <Tether y="top" margin="8px" unit="24px">
      {label}
    </Tether>
  )
  const elements = {
    'plain groups': model(parts, <group>{label}</group>),
    Tether: model(parts, tether),
  }
  return orbit(title, elements, calls)
}

function anchored(title, count, calls) {
  const spot = (i) => ({ x: `${(i * 7) % 101}%`, y: `${(i * 13) % 101}%` })
  const elements = {
    'plain groups': times(count, (i) => <group key={i}>{label}</group>),
    Anchor: times(count, (i) => (
      <Anchor key={i} {...spot(i)} margin="16px" align="inside" unit="48px">
        {label}
      </Anchor>
    )),
  }
  return orbit(title, elements, calls)
}

export async function scenes() {
  await framed('44 knots', knots(), 40, (content) => ({
    'Fit billboard={false}': <Fit billboard={false}>{content}</Fit>,
  }))
  await framed('a model of 960 parts', smallParts(960), 4)
  await anchored('a HUD of 20 anchors', 20, 200)
  await labelled('a label on each of 44 knots', knots(), 20)
  await anchored('1000 aligned anchors', 1000, 5)
  const box = new THREE.BoxGeometry(0.1, 0.1, 0.1)
  await labelled(
    'a label on each of 1000 boxes',
    smallParts(1000, () => box),
    3,
  )
}
