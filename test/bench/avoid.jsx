import { readObstacles } from '../../src/host/avoid/readObstacles.ts'
import { race, report } from './harness.jsx'

/** A page of cards, five elements each, with a canvas fixed over it. */
function createPage(elements) {
  const card =
    '<div><h3>A title</h3><p>Some text, and <a href="#">a link</a></p><button>Buy</button></div>'
  const page = document.body.appendChild(document.createElement('main'))
  page.innerHTML = `<canvas style="position:fixed;inset:0;width:100%;height:100%"></canvas>${card.repeat(elements / 5)}`
  return page
}

export async function avoid() {
  for (const elements of [2000, 20_000]) {
    const page = createPage(elements)
    const read = (section) => () => readObstacles(page.firstChild, true, { section })
    const jobs = { 'whole page': read(), 'in a Section': read({ page: 1 }) }
    report(`reading ${elements} elements`, await race(jobs, { rounds: 21, calls: 1 }))
    page.remove()
  }
}
