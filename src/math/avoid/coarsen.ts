import type { Edges } from './edges.js'

/** The grid has this many rows, and as many columns. */
const CELLS = 48

/**
 * Covers any number of obstacles with a bounded number of rectangles: the runs of cells that they
 * touch in each row of a grid.
 *
 * @param obstacles Cut to the bounds.
 */
export function coarsen(bounds: Edges, obstacles: readonly Edges[]): Edges[] {
  const width = (bounds.right - bounds.left) / CELLS
  const height = (bounds.bottom - bounds.top) / CELLS
  // Each row ends in a cell that stays empty, and so ends the last run.
  const rows = Array.from({ length: CELLS }, () => new Uint8Array(CELLS + 1))
  for (const { left, top, right, bottom } of obstacles) {
    const from = Math.floor((left - bounds.left) / width)
    const to = Math.min(Math.ceil((right - bounds.left) / width), CELLS)
    const end = Math.ceil((bottom - bounds.top) / height)
    for (let row = Math.floor((top - bounds.top) / height); row < end; row++)
      rows[row]?.fill(1, from, to)
  }

  return rows.flatMap((cells, row) => {
    const runs: Edges[] = []
    for (let from = cells.indexOf(1), to; from >= 0; from = cells.indexOf(1, to)) {
      to = cells.indexOf(0, from)
      runs.push({
        left: bounds.left + from * width,
        top: bounds.top + row * height,
        right: bounds.left + to * width,
        bottom: bounds.top + (row + 1) * height,
      })
    }
    return runs
  })
}
