import * as THREE from 'three'

export const draw = ({ gl, scene, camera }) => gl.render(scene, camera)

/** Lets the mock renderer draw into targets. */
function mockTargets(gl) {
  let target = null
  gl.setRenderTarget = (next) => (target = next)
  gl.getRenderTarget = () => target
}
export const withTargets = { onCreated: ({ gl }) => mockTargets(gl) }

export function renderToTexture({ gl, scene }, camera) {
  gl.setRenderTarget(new THREE.WebGLRenderTarget())
  gl.render(scene, camera)
  gl.setRenderTarget(null)
}

/** Does `extra` with the object named "big" hidden, as shadows, mirrors and refractions do. */
export function whileHidden(state, extra) {
  const big = state.scene.getObjectByName('big')
  big.visible = false
  extra(state)
  big.visible = true
}
