import { useStore } from '@react-three/fiber'
import { surfaceOf } from '../../host/surfaceOf.js'
import { otherProps } from '../../props/readProps.js'
import type { Schema } from '../../props/readProps.js'
import { warnOfProps } from '../../props/warnOfProps.js'

/** The props that go to a component's group. In development, it warns of any that do nothing. */
export function useGroupProps<Values>(
  schema: Schema<Values>,
  props: object,
): Record<string, unknown> {
  if (process.env.NODE_ENV !== 'production') {
    const names = [...Object.keys(schema.readers), 'at']
    // eslint-disable-next-line react-hooks/rules-of-hooks -- the condition is a constant
    warnOfProps(surfaceOf(useStore()), schema.owner, props, { names, group: true })
  }
  return otherProps(schema, props)
}
