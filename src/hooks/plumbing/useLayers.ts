import { readLayers } from '../../props/readProps.js'
import type { Schema } from '../../props/readProps.js'
import { useScope } from './contexts.js'

/** Checks a component's layout props. It reads the range, and so renders on a crossing, only for `at`. */
export function useLayers<Values>(
  schema: Schema<Values>,
  props: { at?: unknown },
): [Values, ...Partial<Values>[]] {
  return readLayers(schema, props, useScope(props.at !== undefined))
}
