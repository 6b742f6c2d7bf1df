import type { Finding, PageProblem } from '../audit/problems.js'
import { fail } from '../props/reject.js'
import { GENERATOR, indexHtml } from './indexHtml.js'
import type { Picture } from './indexHtml.js'
import { OWNER } from './options.js'
import type { AuditablePage } from './Page.js'

/** The part of `node:fs` that is used. Typed here, so that the package needs no `@types/node`. */
interface Files {
  existsSync(path: string): boolean
  mkdirSync(path: string, options: { recursive: true }): void
  readFileSync(path: string, encoding: 'utf8'): string
  writeFileSync(path: string, text: string): void
}

const FILES_MODULE = 'node:fs'

/** The folder that `pictures` names. */
export class Album {
  private readonly pictures: Picture[] = []

  /** Makes the folder. Refuses one that holds an `index.html` of the user's, such as an app's root. */
  static async open(folder: string): Promise<Album> {
    const files: Files = await import(/* @vite-ignore */ FILES_MODULE)
    const index = `${folder}/index.html`
    if (files.existsSync(index) && !files.readFileSync(index, 'utf8').includes(GENERATOR))
      fail(OWNER, 'pictures', folder, 'has an index.html that no audit wrote: name another folder')
    try {
      files.mkdirSync(folder, { recursive: true })
    } catch (cause) {
      fail(OWNER, 'pictures', folder, `cannot be a folder: ${(cause as Error).message}`, { cause })
    }
    return new Album(folder, files)
  }

  private constructor(
    private readonly folder: string,
    private readonly files: Files,
  ) {}

  /** Takes a screenshot. A size has several if its canvases lie far apart on the page. */
  async add(
    page: AuditablePage,
    [width, height]: readonly [number, number],
    findings: Finding[],
  ): Promise<void> {
    const earlier = this.pictures.filter((each) => each.width === width && each.height === height)
    const file = `${width}x${height}${earlier.length ? `-${earlier.length + 1}` : ''}.png`
    await page.screenshot({ path: `${this.folder}/${file}`, scale: 'css' })
    this.pictures.push({ file, width, height, findings })
  }

  writeIndex(url: string, problems: PageProblem[]): void {
    this.files.writeFileSync(`${this.folder}/index.html`, indexHtml(url, problems, this.pictures))
  }
}
