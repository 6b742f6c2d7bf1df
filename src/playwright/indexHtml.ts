import type { Finding, PageProblem } from '../audit/problems.js'
import type { Rect } from '../math/rect.js'

export interface Picture {
  file: string
  width: number
  height: number
  findings: Finding[]
}

/** Marks an `index.html` as an audit's, which the next audit may replace. */
export const GENERATOR = '<meta name="generator" content="r3f-responsive auditPage">'

/** Pictures are shown this high, unless they would then be wider than the window. */
const HEIGHT_PX = 340

const STYLE = `
  :root { color-scheme: light dark; font: 14px/1.4 system-ui, sans-serif }
  body { margin: 24px; overflow-wrap: anywhere }
  h1 { margin: 0; font-size: 20px }
  main { display: flex; flex-wrap: wrap; align-items: start; gap: 32px 24px; margin-top: 24px }
  figure { margin: 0; max-width: 100% }
  figure a { display: block; position: relative; outline: 1px solid #8888 }
  img { display: block; width: 100%; height: auto }
  svg { position: absolute; inset: 0; width: 100%; height: 100% }
  rect { fill: currentColor; fill-opacity: 0.06; stroke: currentColor; stroke-width: 2px; vector-effect: non-scaling-stroke }
  .elsewhere rect { fill: none; stroke-dasharray: 6 4 }
  figcaption { margin-top: 6px }
  ul { margin: 0; padding: 0; list-style: none }
  figure li { margin-top: 4px; font-size: 12px }
  .clipped, .missing { color: #e5484d }
  .overlap { color: #d97706 }
  .covered { color: #c026d3 }
`

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (letter) => `&#${letter.charCodeAt(0)};`)
}

function sentenceOf({ kind, names, pixels, element, isOnOtherPage }: Finding): string {
  const verb = { clipped: 'is clipped', overlap: 'overlap', covered: `is covered by ${element},` }
  const where = isOnOtherPage ? ', when its section is in view' : ''
  return escapeHtml(`${names.join(' and ')} ${verb[kind]} by ${Math.round(pixels)} px${where}`)
}

function outline(finding: Finding): string {
  const rect = ({ left, top, width, height }: Rect): string =>
    `<rect x="${Math.round(left)}" y="${Math.round(top)}" width="${Math.round(width)}" height="${Math.round(height)}"/>`
  const classes = finding.kind + (finding.isOnOtherPage ? ' elsewhere' : '')
  return `<g class="${classes}"><title>${sentenceOf(finding)}</title>${finding.rects.map(rect).join('')}</g>`
}

function figure({ file, width, height, findings }: Picture): string {
  const size = `${width} × ${height}`
  const items = findings.map((finding) => `<li class="${finding.kind}">${sentenceOf(finding)}</li>`)
  return `<figure style="width: ${Math.round((HEIGHT_PX * width) / height)}px">
  <a href="${file}">
    <img src="${file}" width="${width}" height="${height}" alt="The page at ${size}">
    <svg viewBox="0 0 ${width} ${height}">${findings.map(outline).join('')}</svg>
  </a>
  <figcaption><b>${size}</b><ul>${items.join('')}</ul></figcaption>
</figure>`
}

/** A page that shows the pictures side by side. It has no script, and needs no server. */
export function indexHtml(url: string, problems: PageProblem[], pictures: Picture[]): string {
  const count = `${problems.length || 'No'} problem${problems.length === 1 ? '' : 's'}`
  const missing = problems
    .filter(({ kind }) => kind === 'missing')
    .map(({ names }) => `<li class="missing">${escapeHtml(names[0]!)} appears at no size</li>`)
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
${GENERATOR}
<title>${count} in ${escapeHtml(url)}</title>
<style>${STYLE}</style>
<h1>${count}</h1>
<div>${escapeHtml(url)}</div>
<ul>${missing.join('')}</ul>
<main>
${pictures.map(figure).join('\n')}
</main>
</html>
`
}
