import { Fit } from 'r3f-responsive'
import { mount, Square } from '../../support/scene.jsx'

export const card = <Square name="m" />
/** The mock renderer cannot draw shadows into a target. */
const onCreated = ({ gl }) => {
  let target = null
  gl.setRenderTarget = (next) => (target = next)
  gl.getRenderTarget = () => target
}
export const fit = (children, options) =>
  mount(
    <Fit name="fit" margin="16px">
      {children}
    </Fit>,
    400,
    300,
    { onCreated, ...options },
  )
