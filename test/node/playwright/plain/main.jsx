// Pages that do not use the library.
import { Html, Hud, OrthographicCamera, View } from '@react-three/drei'
import { Canvas, useFrame, useLoader } from '@react-three/fiber'
import { Suspense, useRef, useState } from 'react'
import { FileLoader, OrthographicCamera as Camera, WebGLRenderTarget } from 'three'
import { After, Flat, Panel, showOneOf, Square } from '../parts.jsx'

/** 30 px too far to the right for a canvas 400 px wide. */
const late = <Square name="late" x={180} />

/** Its x is a function of the seconds since its first frame. */
function Moving({ x }) {
  const square = useRef()
  const start = useRef()
  useFrame(() => {
    start.current ??= performance.now()
    square.current.position.x = x((performance.now() - start.current) / 1000)
  })
  return <Square ref={square} name="moving" />
}

function Loaded() {
  useLoader(FileLoader, '/model')
  return late
}

const target = new WebGLRenderTarget(8, 8)
const farAway = new Camera(-1, 1, 1, -1)
farAway.position.x = 5000

/** Draws as postprocessing does, to a texture, and then with another camera, as a mirror does. */
function Effects() {
  useFrame(({ gl, scene, camera }) => {
    gl.setRenderTarget(target)
    gl.render(scene, camera)
    gl.render(scene, farAway)
    gl.setRenderTarget(null)
  }, 1)
}

function Consent() {
  const [given, setGiven] = useState(localStorage.consent || document.cookie.includes('consent'))
  function give() {
    localStorage.consent = document.cookie = 'consent=yes'
    setGiven(true)
  }
  return (
    <>
      <Flat>
        <Square name="product" />
      </Flat>
      {!given && (
        <Panel as="button" box={[0, 180, 400, 120]} onClick={give}>
          Accept
        </Panel>
      )}
    </>
  )
}

function Views() {
  const [first, second] = [useRef(), useRef()]
  const view = (track, name) => (
    <View track={track}>
      <OrthographicCamera makeDefault position-z={5} />
      <Square name={name} x={70} />
    </View>
  )
  return (
    <div style={{ height: 2000 }}>
      <Panel ref={first} box={[10, 20, 200, 200]} style={{ background: 'none' }} />
      <Panel ref={second} box={[100, 1500, 180, 200]} style={{ background: 'none' }} />
      <Panel id="tag" box={[0, 1500, 400, 65]} />
      <Canvas style={{ position: 'fixed', inset: 0 }}>
        {view(first, 'first')}
        {view(second, 'second')}
      </Canvas>
    </div>
  )
}

showOneOf({
  hero: () => (
    <>
      <Flat frameloop="demand">
        <Square name="product" />
        <Square name="logo" x={180} y={60} />
        <Square name="badge" x={-50} y={-40} size={20} />
      </Flat>
      <Panel as="h1" className="title big" box={[0, 0, 400, 125]}>
        Meet the fox
      </Panel>
    </>
  ),
  harmless: () => (
    <>
      <Flat>
        <Square name="product" />
        <After seconds={0.1}>
          <Html>Follows the scene</Html>
        </After>
      </Flat>
      <Panel box={[0, 140, 400, 20]} style={{ background: 'none' }}>
        Short
      </Panel>
      <Panel box={[0, 140, 400, 20]} style={{ opacity: 0 }} />
      <Panel box={[0, 140, 400, 20]} data-layout="false" />
      <Panel box={[0, 0, '100%', '100%']} style={{ background: '#0002' }} />
    </>
  ),
  markup: () => (
    <>
      <Flat>
        <Square name={'<img src=x onerror="document.title=1">'} x={180} />
      </Flat>
      <Panel box={[300, 140, 100, 20]}>{'</title><script>alert(1)</script>&amp;'}</Panel>
    </>
  ),
  wideOnly: () => (
    <Flat frameloop="demand">{matchMedia('(min-width: 400px)').matches && late}</Flat>
  ),
  late: () => (
    <Flat>
      <After seconds={1.5}>{late}</After>
    </Flat>
  ),
  loaded: () => (
    <Flat>
      <Suspense>{innerWidth >= 400 && <Loaded />}</Suspense>
    </Flat>
  ),
  entrance: () => (
    <Flat>
      <Moving x={(seconds) => Math.min(-1000 + 500 * seconds, 160)} />
    </Flat>
  ),
  fadeIn: () => (
    <>
      <style>{'@keyframes fade { from { opacity: 0 } }'}</style>
      <Flat>
        <Square name="product" />
      </Flat>
      <Panel box={[0, 0, 400, 110]} style={{ animation: 'fade 0.1s 1.5s backwards' }} />
    </>
  ),
  swing: () => (
    <Flat>
      <Moving x={(seconds) => Math.min(400 * Math.abs(Math.sin(3 * seconds)), 190)} />
    </Flat>
  ),
  restless: () => (
    <Flat>
      {late}
      <Moving x={(seconds) => (50 * seconds) % 100} />
    </Flat>
  ),
  twins: () => (
    <Flat>
      <Square name="twin" />
      <Square name="twin" />
    </Flat>
  ),
  far: () => (
    <>
      <div style={{ height: 1000 }} />
      <Flat style={{ width: 200, height: 200, marginLeft: 50 }}>
        <Square name="first" x={60} />
      </Flat>
      <div style={{ height: 1000 }} />
      <Flat>{late}</Flat>
      <Panel as="nav" box={[0, 0, 400, 105]} style={{ position: 'fixed' }} />
    </>
  ),
  hud: () => (
    <Canvas>
      <Hud>
        <OrthographicCamera makeDefault position-z={5} />
        {late}
      </Hud>
    </Canvas>
  ),
  effects: () => (
    <Flat>
      {late}
      <Effects />
    </Flat>
  ),
  views: Views,
  consent: Consent,
  text: () => <h1>No canvas here</h1>,
  broken() {
    throw new Error('The shop is closed')
  },
})
