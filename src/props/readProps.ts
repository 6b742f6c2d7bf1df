import type { Scope } from '../layout/viewport/Surface.js'
import { isInRange, NO_PROVIDER, toRangeKey } from './ranges.js'
import type { Reader } from './readers.js'
import { fail, invalid, show } from './reject.js'

/** A component's own layout props, each with its reader. */
export type Readers<Values> = { [Key in keyof Values]: Reader<Values[Key]> }

export interface Schema<Values> {
  /** `<Component>`, for error messages. */
  owner: string
  readers: Readers<Values>
}

type Props = Record<string, unknown>

function readProp<Values>(
  { owner, readers }: Schema<Values>,
  key: string,
  value: unknown,
  prefix = '',
): unknown {
  return readers[key as keyof Values](value, (problem, options) =>
    fail(owner, prefix + key, value, problem, options),
  )
}

const defaults = /* @__PURE__ */ new WeakMap<object, Props>()

function defaultsOf<Values>(schema: Schema<Values>): Props {
  let values = defaults.get(schema)
  if (!values) {
    values = Object.fromEntries(
      Object.keys(schema.readers).map((key) => [key, readProp(schema, key, undefined)]),
    )
    defaults.set(schema, values)
  }
  return values
}

/**
 * The base props, then each entry of `at` that matches. Entries that don't match are checked too,
 * so that a mistake shows on the author's screen and not first on somebody's phone.
 */
export function readLayers<Values>(
  schema: Schema<Values>,
  props: object,
  scope: Scope | undefined,
): [Values, ...Partial<Values>[]] {
  const { owner, readers } = schema
  const { at } = props as Props
  const base = Object.assign({}, defaultsOf(schema))
  for (const key in props) {
    const value = (props as Props)[key]
    if (value !== undefined && key in readers) base[key] = readProp(schema, key, value)
  }
  const layers = [base]

  if (at !== undefined) {
    if (!at || typeof at !== 'object')
      return fail(owner, 'at', at, invalid('an object or an array'))
    if (!scope) fail(owner, 'at', at, NO_PROVIDER)
    for (const [range, entry] of Object.entries(at as Props)) {
      const matches = isInRange(owner, 'at', toRangeKey(range), scope)
      if (entry === null || entry === undefined) continue
      if (typeof entry !== 'object')
        fail(owner, `at.${range}`, entry, invalid('an object of props, or null'))
      const layer: Props = {}
      for (const [key, value] of Object.entries(entry)) {
        if (!Object.hasOwn(readers, key))
          fail(
            owner,
            `at.${range}`,
            key,
            `is not a prop that at can set: use ${show(Object.keys(readers))}`,
          )
        if (value !== undefined) layer[key] = readProp(schema, key, value, `at.${range}.`)
      }
      if (matches) layers.push(layer)
    }
  }
  return layers as [Values]
}

export function mergeLayers<Values>(layers: [Values, ...Partial<Values>[]]): Values {
  return layers.length > 1 ? (Object.assign({}, ...layers) as Values) : layers[0]
}

/** The props that are not the schema's, for the group to take. */
export function otherProps<Values>({ readers }: Schema<Values>, props: object): Props {
  const rest: Props = {}
  for (const key in props) if (!(key in readers) && key !== 'at') rest[key] = (props as Props)[key]
  return rest
}

/** For a component that makes no group to take them. `data-` props come from tools, and pass. */
export function rejectOtherProps<Values>(schema: Schema<Values>, props: object): void {
  for (const [key, value] of Object.entries(otherProps(schema, props))) {
    if (value !== undefined && !key.startsWith('data-'))
      fail(schema.owner, key, value, `would be ignored: use ${show(Object.keys(schema.readers))}`)
  }
}
