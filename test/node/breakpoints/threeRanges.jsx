import { AspectBreakpoints } from 'r3f-responsive'

export const NAMES = ['tall', 'portrait', 'wide']
export const SIZES = [
  [390, 844],
  [600, 800],
  [1920, 1080],
]
export const Three = (props) => (
  <AspectBreakpoints useMin values={[0.5, 1]} names={NAMES} {...props} />
)
export const shown = (scene) => Object.keys(scene.layout())
