// Renders a world. Each node listens for its own changes, so an edit renders that node alone.
import { CameraControls, OrbitControls } from '@react-three/drei'
import { createPortal, useFrame, useThree } from '@react-three/fiber'
import * as library from 'r3f-responsive'
import { memo, Suspense, useState, useSyncExternalStore } from 'react'
import * as THREE from 'three'
import { OUTER } from './model.js'
import { FUNCTIONS, GEOMETRIES, hasObject, isPlain, RANGE_NAMES } from './vocabulary.js'

const material = new THREE.MeshBasicMaterial()
const PLAIN = { position: [0, 0, 0], rotation: [0, 0, 0], scale: 1, visible: true }
const NEVER = { then() {} }

const CONTROLS = {
  OrbitControls: <OrbitControls makeDefault enableDamping={false} />,
  CameraControls: <CameraControls makeDefault />,
}

function Loader({ pending, children }) {
  if (pending) throw NEVER
  return children
}

const OWN = {
  root: ({ children }) => children,
  mesh: 'mesh',
  group: 'group',

  Suspense: (props) => (
    <Suspense>
      <Loader {...props} />
    </Suspense>
  ),

  /** Into an object of the same scene. fiber keeps the camera that a portal began with. */
  Portal({ stage, name, children }) {
    const [holder] = useState(() => new THREE.Group())
    const camera = useThree((state) => state.camera)
    return (
      <primitive object={holder} name={name} ref={stage.refTo(name)}>
        <Fresh key={camera.uuid}>{createPortal(children, holder)}</Fresh>
      </primitive>
    )
  },

  /** Into a scene with a camera of its own, which is drawn into a texture. */
  Hud({ stage, name, children }) {
    const [scene] = useState(() => new THREE.Scene())
    useFrame(() => stage.drawHud(name, scene))
    return createPortal(children, scene, { camera: stage.hudCamera })
  },
}
const Fresh = OWN.root

/** Swaps names for what they stand for. */
function realProps(data, stage) {
  const props = { ...data }
  for (const key of ['position', 'scale'])
    if (typeof data[key] === 'string') props[key] = FUNCTIONS[data[key]]
  if (data.geometry) Object.assign(props, { geometry: GEOMETRIES[data.geometry], material })
  if (data.to) props.to = stage.refTo(data.to)
  if (data.track !== undefined) props.track = stage.elements[data.track]
  for (const range in data.at) props.at = { [range]: realProps(data.at[range], stage) }
  return props
}

const Node = memo(function Node({ node, stage }) {
  useSyncExternalStore(stage.subscribe, () => node.revision)
  const { name, kind } = node
  const Type = OWN[kind] ?? library[kind]
  const props = realProps(isPlain(node) ? { ...PLAIN, ...node.props } : node.props, stage)
  if (kind === 'Portal' || kind === 'Hud') Object.assign(props, { name, stage })
  else if (hasObject(node)) Object.assign(props, { name, ref: stage.refTo(name) })
  if (kind in RANGE_NAMES) props.names = RANGE_NAMES[kind]
  const children = node.children.map((child) => (
    <Node key={`${child.name} ${child.remounts}`} node={child} stage={stage} />
  ))
  if (stage.cameraIsGiven && kind === 'ResponsiveCamera') return null
  if (stage.cameraIsGiven && kind === 'FitCamera')
    return (
      <group name={name} ref={props.ref}>
        {children}
      </group>
    )
  return kind === 'ResponsiveCamera' ? <Type {...props} /> : <Type {...props}>{children}</Type>
})

function EachFrame({ stage }) {
  useFrame(() => stage.runJobs('useFrame'))
  return null
}

/** @param values The boundaries of the outer providers, if they are to stand in for hysteresis. */
export function Scene({ world, stage, values }) {
  return OUTER.reduceRight(
    (children, { kind, ...outer }, i) => {
      const Provider = library[kind]
      const hysteresis = world.hysteresis && !values ? outer.hysteresis : 0
      const props = { values: values?.[i] ?? outer.values, names: RANGE_NAMES[kind], hysteresis }
      return <Provider {...props}>{children}</Provider>
    },
    <>
      <Node node={world.root} stage={stage} />
      {!stage.cameraIsGiven && CONTROLS[world.controls]}
      {world.usesFrame && <EachFrame stage={stage} />}
    </>,
  )
}
