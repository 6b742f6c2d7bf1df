import { Square } from './scene.jsx'

/** A module for `React.lazy` to import. It outlasts any timer of the test runner's own. */
await new Promise((resolve) => setTimeout(resolve, 300).unref())

export default function Lazy() {
  return <Square name="late" />
}
