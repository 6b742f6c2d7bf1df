/** x, y and z, where null keeps the value of an earlier layer. */
export type Axes = readonly (number | null)[]

/** A user's function, with its result checked. */
export type Computed<Info, Value> = (info: Info) => Value | undefined

/** The layers of a vector prop: the base value first, then each matching entry of `at`. */
export type AxesRule<Info> = readonly (Axes | Computed<Info, Axes> | undefined)[]

/** Lays the layers over `defaults`. A layer is not evaluated if later ones set all three axes. */
export function evaluateAxes<Info, Default>(
  layers: AxesRule<Info>,
  info: Info,
  defaults: readonly Default[],
): (number | Default)[] {
  let axes: Axes = [null, null, null]
  for (let i = layers.length - 1; i >= 0 && axes.includes(null); i--) {
    const layer = layers[i]
    const values = typeof layer === 'function' ? layer(info) : layer
    axes = axes.map((value, axis) => value ?? values?.[axis] ?? null)
  }
  return axes.map((value, axis) => value ?? defaults[axis]!)
}
